//! Points as they are printed: decimals, disjoint boxes and polynomials.

use std::time::Duration;

use context::{Phase, par_map, phase};
use ralgnum::internal::RadicalSearch;
use ralgnum::{FactorBudget, RealAlgebraic, minimal_polynomials};
use serde::Serialize;

use super::Format;
use super::boxes::{self, Side};
use super::exact::Writer;
use super::radical;
use crate::{Coordinate, ProblemError};

/// Once refinement has taken this long, the other points are shared among threads.
const PARALLEL_AFTER: Duration = Duration::from_millis(1);

/// Each list has an entry for each coordinate, or none if the format does not ask for it.
#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Printed {
    #[serde(rename = "box", skip_serializing_if = "Vec::is_empty")]
    sides: Vec<[String; 2]>,
    pub(super) approx: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    defining: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    minimal: Vec<bool>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    closed_form: Vec<Option<String>>,
}

/// One number, with the keys of a point.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Single {
    #[serde(rename = "box", skip_serializing_if = "Option::is_none")]
    side: Option<[String; 2]>,
    pub(super) approx: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    defining: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    closed_form: Option<Option<String>>,
    /// For people, if the format is exact.
    #[serde(skip)]
    pub(super) polynomial: Option<String>,
}

impl Printed {
    /// Works out what `format` asks of a number. Its polynomial is in the variable `name`.
    pub(super) fn single(
        number: Coordinate,
        name: &str,
        format: &Format,
    ) -> Result<Single, ProblemError> {
        let mut own = Self::all(&[&[number]], &[name.into()], format)?.remove(0);
        let polynomial = own.polynomials().next();
        Ok(Single {
            side: own.sides.pop(),
            approx: own.approx.remove(0),
            defining: own.defining.pop(),
            minimal: own.minimal.pop(),
            closed_form: own.closed_form.pop(),
            polynomial,
        })
    }

    /// Works out what `format` asks of `points`, which must be distinct.
    pub(super) fn all(
        points: &[&[Coordinate]],
        variables: &[String],
        format: &Format,
    ) -> Result<Vec<Self>, ProblemError> {
        let axes = if format.exact { eliminated(points, variables)? } else { Vec::new() };
        let boxed = |index: usize, bits: u32| -> Vec<Side> {
            let side = |(axis, value): (usize, &Coordinate)| match axes
                .get(axis)
                .and_then(|numbers| numbers[index].to_rational())
            {
                Some(rational) => (rational.clone(), rational),
                None => value.bounds(bits),
            };
            points[index].iter().enumerate().map(side).collect()
        };
        let describe = |&index: &usize| {
            context::checkpoint();
            let sides = format.bits.map_or_else(Vec::new, |bits| boxed(index, bits));
            let decimal = |value: &Coordinate| value.to_decimal(format.digits).to_string();
            (sides, Self { approx: points[index].iter().map(decimal).collect(), ..Self::default() })
        };
        phase(Phase::Refinement, || {
            let (start, indices) = (context::now(), Vec::from_iter(0..points.len()));
            let early = indices
                .iter()
                .take_while(|_| start.is_none_or(|start| start.elapsed() < PARALLEL_AFTER));
            let mut described: Vec<_> = early.map(describe).collect();
            described.extend(par_map(&indices[described.len()..], describe));
            let (mut all, mut printed): (Vec<Vec<Side>>, Vec<Self>) = described.into_iter().unzip();
            if let Some(bits) = format.bits {
                boxes::separate(&mut all, bits, boxed);
                let mut writer = Writer::default();
                for (point, sides) in printed.iter_mut().zip(all) {
                    let ends = |(lower, upper)| [lower, upper].map(|end| writer.text(&end));
                    point.sides = sides.into_iter().map(ends).collect();
                }
            }
            let mut search = RadicalSearch::default();
            for (numbers, name) in axes.iter().zip(variables) {
                let polynomials = minimal_polynomials(numbers, FactorBudget::default());
                for ((point, number), least) in printed.iter_mut().zip(numbers).zip(polynomials) {
                    point.defining.push(least.polynomial().display(name).to_string());
                    point.minimal.push(least.is_minimal());
                    let form = search.find(number, least.polynomial());
                    point.closed_form.push(form.as_ref().map(radical::text));
                }
            }
            Ok(printed)
        })
    }

    /// Appends the ends of the box and then the decimals, each followed by a space.
    pub(super) fn push_words(&self, text: &mut String) {
        self.sides.iter().flatten().chain(&self.approx).for_each(|word| text.extend([word, " "]));
    }

    /// Makes the box the point itself, whose coordinates are rational, however long they are.
    pub(super) fn pin(&mut self, point: &[Coordinate]) {
        for (side, coordinate) in self.sides.iter_mut().zip(point) {
            let value = coordinate.to_algebraic().ok().and_then(|number| number.to_rational());
            let value = value.expect("the coordinate is rational");
            let text = Writer::default().text(&value);
            *side = [text.clone(), text];
        }
    }

    /// If the format is exact, a cell for each coordinate.
    pub(super) fn polynomials(&self) -> impl Iterator<Item = String> {
        let cells = self.defining.iter().zip(&self.minimal).zip(&self.closed_form);
        cells.map(|((polynomial, minimal), closed)| {
            let caveat = if *minimal { "" } else { " (square-free, not factored)" };
            // A rational is plain from its polynomial.
            match closed.as_ref().filter(|text| text.contains('(')) {
                Some(text) => format!("{polynomial}{caveat}: {text}"),
                None => format!("{polynomial}{caveat}"),
            }
        })
    }
}

/// For each variable, its values as roots of polynomials in that variable alone.
fn eliminated(
    points: &[&[Coordinate]],
    variables: &[String],
) -> Result<Vec<Vec<RealAlgebraic>>, ProblemError> {
    let axis = |(axis, name): (usize, &String)| {
        let numbers = points.iter().map(|point| point[axis].to_algebraic());
        numbers.collect::<Result<_, _>>().map_err(|e| ProblemError::Elimination(name.clone(), e))
    };
    // The last variable tends to have the highest degree, so a refusal comes soonest from there.
    let backwards = || variables.iter().enumerate().rev().map(axis).collect::<Result<Vec<_>, _>>();
    Ok(phase(Phase::Projection, backwards)?.into_iter().rev().collect())
}
