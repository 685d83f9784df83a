//! Equations whose constants stay symbols, so that no field is built.
//!
//! Resultants give a polynomial in each unknown, whose roots are isolated with interval coefficients.
//! Each point of their grid is ruled out by intervals, or proved by Newton's interval test. Only what
//! is left after both takes an exact test.

use context::{CompactSort, Phase, checkpoint, phase};
use mpoly::{Limits, MPoly, Sign};
use point::internal::enclose;
use point::{Coordinate, Interval, Point, PointError};
use upoly::FactorBudget;

use crate::newton::holds_one_zero;
use crate::{FIRST_BITS, FieldError};

/// The accuracies at which intervals try to decide a point of the grid.
const TRIES: [i64; 3] = [128, 512, 2048];

/// Polynomials whose first variables stand for the coordinates of a point. The unknowns follow.
#[derive(Clone, Debug)]
pub struct Symbols<'a> {
    constants: &'a Point,
    limits: Limits,
}

/// The unknowns at a real solution, and its multiplicity if that was found.
pub type Zero = (Vec<Coordinate>, Option<usize>);

impl<'a> Symbols<'a> {
    /// The symbols have the values of `constants`.
    pub fn new(constants: &'a Point, limits: Limits) -> Self {
        Self { constants, limits }
    }

    /// `f` without the terms in the unknowns whose coefficients are zero.
    pub fn trimmed(&self, f: &MPoly) -> Result<MPoly, FieldError> {
        Ok(self.constants.trimmed(f)?)
    }

    /// Whether `f` holds no unknown.
    pub fn is_constant(&self, f: &MPoly) -> bool {
        f.main_variable().is_none_or(|last| last < self.constants.dimension())
    }

    /// Whether two [trimmed](Self::trimmed) polynomials, neither zero, have no common factor.
    pub fn are_coprime(&self, f: &MPoly, g: &MPoly) -> Result<bool, FieldError> {
        for &unknown in f.variables().intersection(&g.variables()) {
            if unknown >= self.constants.dimension() && self.resultant(f, g, unknown)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sorted real solutions of trimmed, nonzero `equations` in `count` unknowns. `None` if
    /// resultants do not show the complex ones to be finitely many.
    pub fn solve(
        &self,
        equations: &[MPoly],
        count: usize,
    ) -> Result<Option<Vec<Zero>>, FieldError> {
        let (first, mut axes) = (self.constants.dimension(), Vec::new());
        for unknown in first..first + count {
            let found = phase(Phase::Projection, || self.eliminant(equations, unknown, count))?;
            let Some(eliminant) = found else { return Ok(None) };
            let factors = eliminant.rename(|k| k.min(first)).factor_within(FactorBudget::default());
            let factors = factors.irreducible().iter().chain(factors.unfinished()).map(|(f, _)| f);
            let roots = phase(Phase::Isolation, || self.constants.merged_fibre(factors))?;
            axes.push(Vec::from_iter(roots.sections().iter().map(point::Section::root)));
        }
        let grid = Grid { constants: self.constants, equations, axes };
        let mut zeros = Vec::new();
        phase(Phase::Lifting, || grid.search(&mut Vec::new(), &mut zeros))?;
        Ok(Some(zeros))
    }

    fn resultant(&self, f: &MPoly, g: &MPoly, unknown: usize) -> Result<MPoly, FieldError> {
        self.trimmed(&prs::internal::resultant_within(f, g, unknown, &self.limits)?)
    }

    /// A nonzero polynomial in the unknown `kept` alone that vanishes at all solutions.
    fn eliminant(
        &self,
        equations: &[MPoly],
        kept: usize,
        count: usize,
    ) -> Result<Option<MPoly>, FieldError> {
        let (first, mut rest) = (self.constants.dimension(), equations.to_vec());
        for unknown in (first..first + count).rev().filter(|&unknown| unknown != kept) {
            let mut holding = Vec::from_iter(rest.extract_if(.., |f| f.highest_power(unknown) > 0));
            holding.compact_sort_by_key(|f| (f.highest_power(unknown), f.terms().len()));
            for other in holding.iter().skip(1) {
                let resultant = self.resultant(&holding[0], other, unknown)?;
                if !resultant.is_zero() {
                    rest.push(self.essential(&resultant)?);
                }
            }
        }
        Ok(rest.into_iter().min_by_key(|f| f.highest_power(kept)))
    }

    /// The nonzero `f` without repeated factors and those in the constants alone.
    fn essential(&self, f: &MPoly) -> Result<MPoly, FieldError> {
        let coefficients = f.coefficients_from(self.constants.dimension()).into_iter();
        let content = coefficients.fold(MPoly::zero(), |gcd, (_, c)| gcd.gcd(&c));
        self.trimmed(&f.div_exact(&content).expect("the content divides").square_free_part())
    }
}

/// The points whose coordinates are roots of the eliminants. All solutions are among them.
struct Grid<'a> {
    constants: &'a Point,
    equations: &'a [MPoly],
    axes: Vec<Vec<Coordinate>>,
}

impl Grid<'_> {
    /// Adds the solutions whose first coordinates are at the `places` of their axes.
    fn search(&self, places: &mut Vec<usize>, zeros: &mut Vec<Zero>) -> Result<(), PointError> {
        checkpoint();
        if self.is_ruled_out(&self.sides(places, FIRST_BITS), FIRST_BITS) {
            return Ok(());
        }
        let Some(axis) = self.axes.get(places.len()) else {
            zeros.extend(self.decide(places)?);
            return Ok(());
        };
        for place in 0..axis.len() {
            places.push(place);
            self.search(places, zeros)?;
            places.pop();
        }
        Ok(())
    }

    fn coordinates(&self, places: &[usize]) -> Vec<Coordinate> {
        self.axes.iter().zip(places).map(|(axis, &place)| axis[place].clone()).collect()
    }

    fn sides(&self, places: &[usize], bits: i64) -> Vec<Interval> {
        let mut sides = self.constants.enclosure(bits);
        sides.extend(self.coordinates(places).iter().map(|value| value.enclosure(bits)));
        sides
    }

    fn is_ruled_out(&self, sides: &[Interval], bits: i64) -> bool {
        let mut known = self.equations.iter().filter(|f| f.main_variable() < Some(sides.len()));
        known.any(|f| matches!(enclose(f, sides, bits).sign(), Some(Sign::Minus | Sign::Plus)))
    }

    fn decide(&self, places: &[usize]) -> Result<Option<Zero>, PointError> {
        let (count, mut is_simple) = (places.len(), false);
        for bits in TRIES {
            let sides = self.sides(places, bits);
            if self.is_ruled_out(&sides, bits) {
                return Ok(None);
            } else if self.equations.len() == count && self.is_simple_zero(places, &sides, bits) {
                is_simple = true;
                break;
            }
        }
        let coordinates = self.coordinates(places);
        if is_simple {
            return Ok(Some((coordinates, Some(1))));
        }
        let point =
            Point::of_coordinates(&[self.constants.coordinates(), coordinates.clone()].concat());
        // One equation in one unknown is its own eliminant.
        for f in self.equations.iter().filter(|_| self.equations.len() > 1) {
            if point.sign_of(f)? != Sign::NoSign {
                return Ok(None);
            }
        }
        Ok(Some((coordinates, self.multiplicity(&point)?)))
    }

    /// True only if a box around this point of the grid holds a simple solution, and no other point.
    fn is_simple_zero(&self, places: &[usize], sides: &[Interval], bits: i64) -> bool {
        let first = self.constants.dimension();
        let Some(found) = holds_one_zero(self.equations, sides, first, bits) else { return false };
        self.axes.iter().zip(places).zip(found).all(|((axis, &own), side)| {
            let is_apart = |other: usize| other == own || !axis[other].enclosure(bits).meets(&side);
            (0..axis.len()).all(is_apart)
        })
    }

    /// That of one unknown is the least order of the equations. In the plane it is the order of one
    /// equation along the curve of the other, if that is smooth.
    fn multiplicity(&self, point: &Point) -> Result<Option<usize>, PointError> {
        let x = self.constants.dimension();
        if self.axes.len() == 1 {
            return order_along(point, self.equations.to_vec(), |f| f.derivative(x)).map(Some);
        }
        let ([f, g], 2) = (self.equations, self.axes.len()) else { return Ok(None) };
        for (curve, other) in [(f, g), (g, f)] {
            let [along_x, along_y] = [x, x + 1].map(|unknown| curve.derivative(unknown));
            if point.sign_of(&along_x)? != Sign::NoSign || point.sign_of(&along_y)? != Sign::NoSign
            {
                let derivative =
                    |h: &MPoly| &along_x * h.derivative(x + 1) - &along_y * h.derivative(x);
                return order_along(point, vec![other.clone()], derivative).map(Some);
            }
        }
        Ok(None)
    }
}

/// How often a `derivative` must be taken of `polynomials`, which are zero at `point`, until one is
/// not. That is finite, since the point is an isolated solution.
fn order_along(
    point: &Point,
    mut polynomials: Vec<MPoly>,
    derivative: impl Fn(&MPoly) -> MPoly,
) -> Result<usize, PointError> {
    let mut order = 0;
    loop {
        order += 1;
        for f in &mut polynomials {
            *f = derivative(f);
            if point.sign_of(f)? != Sign::NoSign {
                return Ok(order);
            }
        }
    }
}
