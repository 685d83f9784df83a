//! Points as they are printed: decimals, disjoint boxes and polynomials.

use std::time::{Duration, Instant};

use context::{Phase, par_map, phase};
use ralgnum::{BigRational, Decimal, FactorBudget, RealAlgebraic, UPoly, minimal_polynomials};

use super::boxes::{self, Side};
use crate::arguments::Options;
use crate::output::json;

/// Once refinement has taken this long, the other points are shared among threads.
const PARALLEL_AFTER: Duration = Duration::from_millis(1);

/// An exact real number, from any solver. Boxes and decimals depend on the number alone.
pub(crate) trait Coordinate: Sync {
    /// A closed interval around it, at most `2^-bits` wide.
    fn bounds(&self, bits: u32) -> Side;
    fn to_decimal(&self, digits: u32) -> Decimal;
    fn to_rational(&self) -> Option<BigRational>;
    /// The number in the form that pictures take. With `--svg` and two variables it has one.
    fn to_algebraic(&self) -> Option<RealAlgebraic>;
    /// For each value, a square-free polynomial with that root, and whether it is known to be the
    /// minimal one. Values come together since they share the work of factoring.
    fn polynomials(values: &[&Self]) -> Vec<(UPoly, bool)>;
}

impl Coordinate for &RealAlgebraic {
    fn bounds(&self, bits: u32) -> Side {
        RealAlgebraic::bounds(self, bits.into())
    }

    fn to_decimal(&self, digits: u32) -> Decimal {
        RealAlgebraic::to_decimal(self, digits)
    }

    fn to_rational(&self) -> Option<BigRational> {
        RealAlgebraic::to_rational(self)
    }

    fn to_algebraic(&self) -> Option<RealAlgebraic> {
        Some(RealAlgebraic::clone(self))
    }

    fn polynomials(values: &[&Self]) -> Vec<(UPoly, bool)> {
        let found =
            minimal_polynomials(values.iter().map(|value| **value), FactorBudget::default());
        found.iter().map(|least| (least.polynomial().clone(), least.is_minimal())).collect()
    }
}

struct Defining {
    text: String,
    minimal: bool,
}

pub(crate) struct Point {
    decimals: Vec<String>,
    /// Empty unless JSON is asked for.
    sides: Vec<Side>,
    /// Empty without `--exact`.
    polynomials: Vec<Defining>,
    /// Empty without `--svg`.
    pub(crate) numbers: Vec<RealAlgebraic>,
}

impl Point {
    /// Works out what `options` ask of `points`, which must be distinct.
    pub(crate) fn describe_all<C: Coordinate>(
        points: &[impl AsRef<[C]> + Sync],
        variables: &[String],
        options: &Options,
    ) -> Vec<Self> {
        phase(Phase::Refinement, || {
            let (start, mut described) = (Instant::now(), Vec::with_capacity(points.len()));
            let describe = |point: &_| Self::describe(AsRef::as_ref(point), options);
            described.extend(
                points.iter().take_while(|_| start.elapsed() < PARALLEL_AFTER).map(describe),
            );
            described.extend(par_map(&points[described.len()..], describe));
            if options.json {
                let mut boxes: Vec<_> =
                    described.iter_mut().map(|p| std::mem::take(&mut p.sides)).collect();
                boxes::separate(&mut boxes, options.bits, |index, bits| {
                    sides(points[index].as_ref(), bits, options.exact)
                });
                described.iter_mut().zip(boxes).for_each(|(point, sides)| point.sides = sides);
            }
            for (axis, name) in variables.iter().enumerate().filter(|_| options.exact) {
                let values: Vec<&C> = points.iter().map(|point| &point.as_ref()[axis]).collect();
                for (point, (polynomial, minimal)) in
                    described.iter_mut().zip(C::polynomials(&values))
                {
                    let text = polynomial.display(name).to_string();
                    point.polynomials.push(Defining { text, minimal });
                }
            }
            described
        })
    }

    fn describe(point: &[impl Coordinate], options: &Options) -> Self {
        context::checkpoint();
        let sides =
            if options.json { sides(point, options.bits, options.exact) } else { Vec::new() };
        let decimals = point.iter().map(|value| value.to_decimal(options.digits).to_string());
        let drawn = point.iter().filter(|_| options.curve.svg.is_some());
        let numbers = drawn.filter_map(Coordinate::to_algebraic).collect();
        Self { decimals: decimals.collect(), sides, polynomials: Vec::new(), numbers }
    }

    /// A cell for each coordinate.
    pub(crate) fn decimals(&self) -> impl Iterator<Item = &str> {
        self.decimals.iter().map(String::as_str)
    }

    /// With `--exact`, a cell for each coordinate.
    pub(crate) fn polynomials(&self) -> impl Iterator<Item = String> {
        self.polynomials.iter().map(|Defining { text, minimal }| {
            if *minimal { text.clone() } else { format!("{text} (square-free, not factored)") }
        })
    }

    /// Writes `box` and `approx`, and with `--exact` also `defining` and `minimal`.
    pub(crate) fn write_members(&self, object: &mut json::Object) {
        json::array(object.key("box"), &self.sides, |out, (lower, upper)| {
            json::array(out, [lower, upper], json::rational);
        });
        json::array(object.key("approx"), self.decimals(), json::string);
        if !self.polynomials.is_empty() {
            json::array(object.key("defining"), &self.polynomials, |out, p| {
                json::string(out, &p.text)
            });
            json::array(object.key("minimal"), &self.polynomials, |out, p| {
                json::literal(out, p.minimal)
            });
        }
    }
}

fn sides(point: &[impl Coordinate], bits: u32, exact: bool) -> Vec<Side> {
    let side = |value| match exact.then(|| Coordinate::to_rational(value)).flatten() {
        Some(rational) => (rational.clone(), rational),
        None => Coordinate::bounds(value, bits),
    };
    point.iter().map(side).collect()
}
