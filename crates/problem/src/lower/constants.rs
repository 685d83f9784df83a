//! The atoms that hold no variable, as the coordinates of one point.

use std::collections::{BTreeMap, BTreeSet};

use mpoly::internal::{Atom, Atoms};
use mpoly::{BigInt, BigRational, MPoly, Sign};
use num_traits::ToPrimitive;
use numfield::Field;
use point::{Coordinate, Point};
use ralgnum::AlgebraicError;

use super::argument;
use crate::ProblemError;
use crate::evaluate::extended_by;

/// Up to this degree, arithmetic in the field of the constants is quicker than keeping them as symbols.
pub(crate) const SMALL_FIELD: usize = 8;
/// The highest order of a root of a constant.
const MAX_ORDER: u32 = 1 << 16;
/// An angle with a larger denominator has a field that is not small.
const MAX_COUNTED_DENOMINATOR: usize = 1 << 12;
/// Half a degree. Cosines are long polynomials in that of a finer angle, which slow every test.
const MAX_COMMON_DENOMINATOR: usize = 360;

#[derive(Clone, Debug, Default)]
pub(crate) struct Constants {
    pub(crate) point: Point,
    /// By variable: its coordinate of the point, or why it has no real value.
    levels: BTreeMap<usize, Result<usize, AlgebraicError>>,
    /// By their angles, the cosines that rest on one number.
    cosines: Vec<(BigRational, Coordinate)>,
}

impl Constants {
    pub(crate) fn new(atoms: &Atoms) -> Result<Self, ProblemError> {
        Self::default().with_all_of(atoms)
    }

    /// With the cosines of unrelated angles as polynomials in that of a common fraction of them. Then
    /// the degree of a number that holds several is not taken for the product of theirs.
    pub(crate) fn on_one_angle(atoms: &Atoms) -> Result<Self, ProblemError> {
        let mut angles: Vec<BigRational> = Vec::new();
        for (_, atom) in atoms.iter() {
            if let Atom::Cosine(turns) = atom
                && !angles.iter().any(|other| is_sine_of(turns, other))
            {
                angles.push(turns.clone());
            }
        }
        let mut constants = Self::default();
        let common = upoly::common_multiple(angles.iter().map(BigRational::denom));
        if angles.len() > 1 && common <= MAX_COMMON_DENOMINATOR.into() {
            let (field, cosines) = Field::of_cosines(&angles)?;
            let theta = Point::new().extended(field.theta().clone());
            for (turns, cosine) in angles.into_iter().zip(cosines) {
                let above = MPoly::from_univariate(cosine.numerator(), 0);
                let below = MPoly::constant(cosine.denominator().clone());
                let point = theta.extended_by_root(&above, &below, 1)?;
                constants.cosines.push((turns, point.expect("it is a quotient").coordinate(1)));
            }
        }
        constants.with_all_of(atoms)
    }

    fn with_all_of(self, atoms: &Atoms) -> Result<Self, ProblemError> {
        let mut constants = self;
        for (variable, atom) in atoms.iter() {
            let mut inner = argument(atom).map(|f| f.numerator().variables()).unwrap_or_default();
            inner.remove(&atoms.spare());
            if !inner.iter().all(|&other| constants.contains(other)) {
                continue;
            }
            let failure = inner.iter().find_map(|other| constants.levels[other].clone().err());
            let level = match failure {
                Some(error) => Err(error),
                None => constants.push(atom, atoms)?,
            };
            // A root that does not exist is no mistake: it is undefined, as one of variables is.
            if level.is_err() && matches!(atom, Atom::RootOf(..)) {
                continue;
            }
            constants.levels.insert(variable, level);
        }
        Ok(constants)
    }

    /// Adds a coordinate for `atom`, whose argument has a value.
    fn push(
        &mut self,
        atom: &Atom,
        atoms: &Atoms,
    ) -> Result<Result<usize, AlgebraicError>, ProblemError> {
        let level = |variable| self.level(variable).expect("the argument has a value");
        let longer = match atom {
            Atom::Cosine(turns) => Some(self.with_cosine(turns, atoms)?),
            Atom::Root(_, order) if *order > MAX_ORDER => {
                return Err(AlgebraicError::TooLarge.into());
            }
            _ => extended_by(&self.point, (atom, atoms), level)?,
        };
        Ok(match (longer, atom) {
            (Some(longer), _) => Ok(std::mem::replace(&mut self.point, longer).dimension()),
            (None, Atom::Reciprocal(_)) => Err(AlgebraicError::DivisionByZero),
            (None, _) => Err(AlgebraicError::EvenRootOfNegative),
        })
    }

    /// The sine of an angle rests on its cosine, so that an identity between them is a short test.
    fn with_cosine(&self, turns: &BigRational, atoms: &Atoms) -> Result<Point, ProblemError> {
        let (half, one) = (BigRational::new_raw(BigInt::ONE, 2.into()), MPoly::constant(1));
        let partner = atoms.iter().find_map(|(variable, atom)| match atom {
            Atom::Cosine(other) if is_sine_of(turns, other) => self.level(variable),
            _ => None,
        });
        if let Some(level) = partner {
            let square = &one - MPoly::variable(level).pow(2);
            let f = MPoly::variable(self.point.dimension()).pow(2) - square;
            let roots = self.point.merged_fibre([&f])?;
            let root =
                if *turns < half { roots.sections().last() } else { roots.sections().first() };
            return Ok(root.expect("a cosine is within one").point().clone());
        } else if let Some((_, cosine)) = self.cosines.iter().find(|(own, _)| own == turns) {
            return Ok(Point::of_coordinates(
                &[self.point.coordinates(), vec![cosine.clone()]].concat(),
            ));
        }
        Ok(self.point.extended(numfield::cosine(turns)?))
    }

    /// Why some constant has no real value.
    pub(crate) fn check(&self) -> Result<(), ProblemError> {
        self.levels.values().try_for_each(|level| level.clone().map(drop)).map_err(Into::into)
    }

    /// Whether `variable` is an atom that holds no variable of the user's.
    pub(crate) fn contains(&self, variable: usize) -> bool {
        self.levels.contains_key(&variable)
    }

    /// The coordinate of the point that a constant is; `None` if it has no value.
    pub(crate) fn level(&self, variable: usize) -> Option<usize> {
        self.levels.get(&variable)?.clone().ok()
    }

    /// The variable of each coordinate of the point.
    pub(crate) fn variables(&self) -> Vec<usize> {
        self.levels.iter().filter(|(_, level)| level.is_ok()).map(|(&v, _)| v).collect()
    }

    pub(crate) fn value(&self, variable: usize) -> Option<Coordinate> {
        self.level(variable).map(|level| self.point.coordinate(level))
    }

    /// The sign of a polynomial in constants that have values.
    pub(crate) fn sign_of(&self, f: &MPoly) -> Result<Sign, ProblemError> {
        Ok(self.point.sign_of(&self.raised(f, &[]))?)
    }

    /// `f` with the coordinates of the point as its first variables, and then the `unknowns`.
    pub(crate) fn raised(&self, f: &MPoly, unknowns: &[usize]) -> MPoly {
        f.rename(|variable| match unknowns.iter().position(|&unknown| unknown == variable) {
            Some(place) => self.point.dimension() + place,
            None => self.level(variable).expect("any other variable is a constant with a value"),
        })
    }

    /// A bound on the degree of the field of the constants among `variables`.
    pub(crate) fn degree(&self, atoms: &Atoms, variables: &BTreeSet<usize>) -> usize {
        let (mut degree, mut angles) = (1usize, Vec::new());
        for (variable, atom) in atoms.iter().filter(|(variable, _)| variables.contains(variable)) {
            match (atom, self.value(variable)) {
                (Atom::Cosine(turns), _) => angles.push(turns.clone()),
                (Atom::RootOf(f, _), Some(_)) => {
                    degree = degree.saturating_mul(f.numerator().highest_power(atoms.spare()));
                }
                (Atom::Root(_, order), Some(value)) if value.to_short_rational().is_none() => {
                    degree = degree.saturating_mul(*order as usize);
                }
                _ => {}
            }
        }
        let n = upoly::common_multiple(angles.iter().map(upoly::BigRational::denom))
            .to_usize()
            .filter(|&n| n <= MAX_COUNTED_DENOMINATOR);
        // The conjugates of `cos(pi / n)` are the `cos(k pi / n)` with `k` coprime to `2 n`.
        let conjugates = |n: usize| (1..=n).filter(|&k| num_integer::gcd(k, 2 * n) == 1).count();
        degree.saturating_mul(n.map_or(usize::MAX, conjugates))
    }

    pub(crate) fn have_small_field(&self, atoms: &Atoms, variables: &BTreeSet<usize>) -> bool {
        self.levels.is_empty() || self.degree(atoms, variables) <= SMALL_FIELD
    }
}

/// Whether the cosine of one angle is the sine of the other, up to sign.
fn is_sine_of(turns: &BigRational, other: &BigRational) -> bool {
    let half = BigRational::new_raw(BigInt::ONE, 2.into());
    (turns + other - &half).is_integer() || (turns - other - &half).is_integer()
}
