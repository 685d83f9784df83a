//! Answers in a form that does not depend on how they were found, and a second way to find them.

use std::fmt::Debug;

use bivsolve::{BPoly, RealAlgebraic, Solution, UPoly};
use inputs::Pair;
use serde_json::Value;
use topology::Topology;

use crate::error::Fault;

/// Significant digits to which timed answers are compared: the command's default.
pub(crate) const DIGITS: u32 = 16;

/// A solution: correctly rounded coordinates.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub(crate) coordinates: Vec<String>,
    pub(crate) multiplicity: Option<usize>,
}

impl Point {
    pub(crate) fn of_root((root, multiplicity): &(RealAlgebraic, usize)) -> Self {
        let coordinates = vec![root.to_decimal(DIGITS).to_string()];
        Self { coordinates, multiplicity: Some(*multiplicity) }
    }
}

pub(crate) fn points(solutions: &[Solution], digits: u32) -> Vec<Point> {
    let point = |solution: &Solution| Point {
        coordinates: [solution.x(), solution.y()].map(|c| c.to_decimal(digits).to_string()).into(),
        multiplicity: solution.multiplicity(),
    };
    solutions.iter().map(point).collect()
}

pub(crate) fn same<T: PartialEq + Debug>(found: &T, expected: &T) -> Result<(), Fault> {
    let differs =
        || Fault::Differs { found: format!("{found:?}"), expected: format!("{expected:?}") };
    (found == expected).then_some(()).ok_or_else(differs)
}

pub(crate) fn same_count(found: usize, expected: usize) -> Result<(), Fault> {
    (found == expected).then_some(()).ok_or(Fault::Count { found, expected })
}

/// Compares two lists, and names the first difference.
pub(crate) fn same_list<T: PartialEq + Debug>(found: &[T], expected: &[T]) -> Result<(), Fault> {
    same_count(found.len(), expected.len())?;
    found.iter().zip(expected).try_for_each(|(found, expected)| same(found, expected))
}

/// The solutions of a system, as found from its mirror image: by other resultants, roots and boxes
/// than a timed run meets.
#[derive(Clone, Debug)]
pub(crate) struct Expected(Vec<Point>);

impl Expected {
    /// Solves with the variables swapped.
    pub(crate) fn of_pair(pair: &Pair) -> Result<Self, Fault> {
        let [f, g] = pair.each_ref().map(BPoly::swap_variables);
        let mut points = points(&bivsolve::intersect(&f, &g).map_err(Fault::failed)?, DIGITS);
        points.iter_mut().for_each(|point| point.coordinates.reverse());
        Ok(Self::sorted(points))
    }

    /// Solves `f(-x)`.
    pub(crate) fn of_polynomial(f: &UPoly) -> Result<Self, Fault> {
        let roots = ralgnum::real_roots(&f.reflect()).map_err(Fault::failed)?;
        let mut points: Vec<Point> = roots.iter().map(Point::of_root).collect();
        for text in points.iter_mut().flat_map(|point| &mut point.coordinates) {
            if text != "0" {
                *text = text.strip_prefix('-').map_or_else(|| format!("-{text}"), String::from);
            }
        }
        Ok(Self::sorted(points))
    }

    fn sorted(mut points: Vec<Point>) -> Self {
        points.sort();
        Self(points)
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn count_with_multiplicity(&self) -> usize {
        self.0.iter().filter_map(|point| point.multiplicity).sum()
    }

    pub(crate) fn without_multiplicities(&self) -> Self {
        Self(self.0.iter().map(|point| Point { multiplicity: None, ..point.clone() }).collect())
    }

    pub(crate) fn check_points(&self, found: Vec<Point>) -> Result<(), Fault> {
        same_list(&Self::sorted(found).0, &self.0)
    }

    pub(crate) fn check(&self, solutions: &[Solution]) -> Result<(), Fault> {
        self.check_points(points(solutions, DIGITS))
    }
}

/// The counts that any change of coordinates leaves a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Invariants([u64; 4]);

impl Invariants {
    const KEYS: [&str; 4] = ["components", "isolated_points", "unbounded_ends", "regions"];

    pub(crate) fn new(curve: &Topology) -> Self {
        let counts =
            [curve.components(), curve.isolated_points(), curve.unbounded_ends(), curve.regions()];
        Self(counts.map(|count| count as u64))
    }

    pub(crate) fn of_curve(f: &BPoly) -> Result<Self, Fault> {
        Ok(Self::new(&Topology::new(f).map_err(Fault::failed)?))
    }

    pub(crate) fn from_json(answer: &Value) -> Option<Self> {
        let [a, b, c, d] = Self::KEYS.map(|key| answer[key].as_u64());
        Some(Self([a?, b?, c?, d?]))
    }

    pub(crate) fn to_json(self) -> String {
        let entries = Self::KEYS.iter().zip(self.0).map(|(key, count)| format!("{key:?}: {count}"));
        format!("{{{}}}", entries.collect::<Vec<_>>().join(", "))
    }

    pub(crate) fn regions(self) -> usize {
        self.0[3] as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lost_solution_a_moved_one_and_a_wrong_multiplicity_are_caught() {
        let pair = |f: &str, g: &str| [f, g].map(|text| text.parse::<BPoly>().unwrap());
        let expected = Expected::of_pair(&pair("x^2 - 2", "y - 3x")).unwrap();
        let check = |[f, g]: Pair| expected.check(&bivsolve::intersect(&f, &g).unwrap());
        assert!(check(pair("y - 3x", "y^2 - 18")).is_ok());
        assert!(matches!(check(pair("x - 2", "y - 3x")), Err(Fault::Count { .. })));
        assert!(matches!(check(pair("x^2 - 2", "y + 3x")), Err(Fault::Differs { .. })));
        assert!(matches!(check(pair("x^2 - 2", "(y - 3x)^2")), Err(Fault::Differs { .. })));
    }
}
