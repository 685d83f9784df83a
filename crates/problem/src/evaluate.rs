//! The values of atoms at a point, and the signs of expressions there.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use context::CompactCollect;
use mpoly::internal::{Atom, Atoms};
use mpoly::{MPoly, RationalPoly, Sign};
use point::internal::enclose;
use point::{Fibre, Point};
use ralgnum::Interval;

use crate::lower::{Comparison, Constants, argument, reached};
use crate::{Coordinate, ProblemError};

/// The accuracy of the one try with intervals.
const BITS: i64 = 128;

/// Values of the user's variables. An atom becomes an exact coordinate only once intervals fail.
pub(crate) struct Sample<'a> {
    coordinates: &'a [Coordinate],
    atoms: &'a Atoms,
    constants: &'a Constants,
    /// By variable. That of an undefined atom means nothing.
    sides: Vec<Interval>,
    undefined: Vec<usize>,
    /// By variable, the sign of an atom's argument, where its value took that.
    arguments: BTreeMap<usize, Sign>,
    exact: OnceCell<RefCell<Exact>>,
}

/// The constants, the user's variables and some atoms, with the coordinate of each variable.
struct Exact {
    point: Point,
    levels: BTreeMap<usize, usize>,
}

/// `point` with the value of an `atom` that is no cosine; `None` where it is undefined. The `level`
/// of a variable is its coordinate.
pub(crate) fn extended_by(
    point: &Point,
    (atom, atoms): (&Atom, &Atoms),
    level: impl Fn(usize) -> usize,
) -> Result<Option<Point>, ProblemError> {
    let f = argument(atom).expect("the atom is no cosine");
    let level =
        |variable| if variable == atoms.spare() { point.dimension() } else { level(variable) };
    let (above, below) = (f.numerator().rename(level), MPoly::constant(f.denominator().clone()));
    let sign = || Ok::<_, ProblemError>(unit(point.sign_of(&above)?));
    Ok(match atom {
        Atom::Reciprocal(_) => point.extended_by_root(&below, &above, 1)?,
        Atom::Root(_, order) => point.extended_by_root(&above, &below, *order)?,
        Atom::Abs(_) => point.extended_by_root(&(&above * MPoly::constant(sign()?)), &below, 1)?,
        Atom::RootOf(_, index) => match point.fibre(&above)? {
            Fibre::Roots(roots) => roots.into_iter().nth(*index),
            Fibre::Whole => None,
        },
        Atom::Sign(_) | Atom::Cosine(_) => Some(point.extended(sign()?)),
    })
}

/// The point with these coordinates.
pub(crate) fn point_of<'a>(coordinates: impl IntoIterator<Item = &'a Coordinate>) -> Point {
    Point::of_coordinates(&Vec::from_iter(coordinates.into_iter().map(Coordinate::held)))
}

/// -1, 0 or 1.
pub(crate) fn unit(sign: Sign) -> i64 {
    match sign {
        Sign::Minus => -1,
        Sign::NoSign => 0,
        Sign::Plus => 1,
    }
}

impl<'a> Sample<'a> {
    pub(crate) fn new(
        coordinates: &'a [Coordinate],
        atoms: &'a Atoms,
        constants: &'a Constants,
    ) -> Result<Self, ProblemError> {
        Self::with_zeros(coordinates, (atoms, constants), |_| false)
    }

    /// Where the argument of an atom `is_zero` by what is known already, it takes no test.
    pub(crate) fn with_zeros(
        coordinates: &'a [Coordinate],
        (atoms, constants): (&'a Atoms, &'a Constants),
        is_zero: impl Fn(usize) -> bool,
    ) -> Result<Self, ProblemError> {
        let mut sides: Vec<_> = coordinates.iter().map(|value| value.enclosure(BITS)).collect();
        sides.push(Interval::default());
        let (undefined, arguments, exact) = Default::default();
        let mut sample = Self { coordinates, atoms, constants, sides, undefined, arguments, exact };
        for (variable, atom) in atoms.iter() {
            let side = match constants.contains(variable) {
                true => constants.value(variable).map(|value| value.enclosure(BITS)),
                false => sample.enclose_atom(variable, atom, is_zero(variable))?,
            };
            if side.is_none() {
                sample.undefined.push(variable);
            }
            sample.sides.push(side.unwrap_or_default());
        }
        Ok(sample)
    }

    /// The atoms that have no value here: a divisor is zero, or an even root's argument negative.
    pub(crate) fn undefined(&self) -> &[usize] {
        &self.undefined
    }

    /// The signs of the arguments of the divisors, even roots and signs that have arguments here.
    pub(crate) fn arguments(&self) -> &BTreeMap<usize, Sign> {
        &self.arguments
    }

    /// Whether all of these `variables` have values.
    pub(crate) fn defines<'v>(&self, variables: impl IntoIterator<Item = &'v usize>) -> bool {
        variables.into_iter().all(|variable| !self.undefined.contains(variable))
    }

    /// Whether `f` has a value.
    pub(crate) fn defines_all_of(&self, f: &MPoly) -> bool {
        self.undefined.iter().all(|&variable| f.highest_power(variable) == 0)
    }

    pub(crate) fn meets(&self, comparison: &Comparison) -> Result<bool, ProblemError> {
        let Comparison { condition, domain } = comparison;
        Ok(self.defines(domain)
            && condition.relation().holds(self.sign_of(condition.polynomial())?))
    }

    /// The sign of `f`, which has a value.
    pub(crate) fn sign_of(&self, f: &MPoly) -> Result<Sign, ProblemError> {
        if let Some(sign) = enclose(f, &self.sides, BITS).sign() {
            return Ok(sign);
        }
        // A solution in the plane is held in its fibre, where a sign needs no second resultant.
        if let ([x, y], Some(curve)) = (self.coordinates, f.to_bivariate())
            && let Some((x, y)) = x.held().known_algebraic().zip(y.held().known_algebraic())
        {
            return Ok(ralgnum::sign_at(&curve, &x, &y));
        }
        self.exactly(f, |point, f| Ok(point.sign_of(f)?))
    }

    /// The exact value of `f`, which has one.
    pub(crate) fn value_of(&self, f: &RationalPoly) -> Result<Coordinate, ProblemError> {
        self.exactly(f.numerator(), |point, above| {
            let longer =
                point.extended_by_root(above, &MPoly::constant(f.denominator().clone()), 1)?;
            Ok(longer.expect("a denominator is not zero").coordinate(point.dimension()).into())
        })
    }

    /// `None` if the atom is undefined. All those before it have their sides.
    fn enclose_atom(
        &mut self,
        variable: usize,
        atom: &Atom,
        is_zero: bool,
    ) -> Result<Option<Interval>, ProblemError> {
        let f = argument(atom).expect("a cosine is a constant");
        if !self.defines_all_of(f.numerator()) {
            return Ok(None);
        }
        let takes_sign = match atom {
            Atom::Root(_, order) => order % 2 == 0,
            other => matches!(other, Atom::Reciprocal(_) | Atom::Sign(_)),
        };
        if takes_sign {
            let sign = if is_zero { Sign::NoSign } else { self.sign_of(f.numerator())? };
            self.arguments.insert(variable, sign);
        }
        let (bits, sign) = (BITS.unsigned_abs(), || self.arguments[&variable]);
        let value =
            enclose(f.numerator(), &self.sides, BITS).div(&f.denominator().clone().into(), bits);
        let value = value.expect("a denominator is not zero");
        let side = match atom {
            Atom::RootOf(..) if !self.reach(&MPoly::variable(variable))? => return Ok(None),
            Atom::RootOf(..) => None,
            Atom::Abs(_) => Some(value.abs()),
            Atom::Root(_, order) if order % 2 == 1 => value.nth_root(*order, bits),
            Atom::Root(_, order) => match sign() {
                Sign::Minus => return Ok(None),
                Sign::NoSign => Some(Interval::default()),
                Sign::Plus => value.abs().nth_root(*order, bits),
            },
            Atom::Reciprocal(_) if sign() == Sign::NoSign => return Ok(None),
            Atom::Reciprocal(_) => Interval::from(1).div(&value, bits),
            Atom::Sign(_) | Atom::Cosine(_) => Some(unit(sign()).into()),
        };
        let exact = || self.value_of(&MPoly::variable(variable).into());
        Ok(Some(side.map_or_else(|| exact().map(|value| value.enclosure(BITS)), Ok)?))
    }

    /// Asks a `question` of a point that has all variables of `f`, and of `f` in its coordinates.
    fn exactly<T>(
        &self,
        f: &MPoly,
        question: impl FnOnce(&Point, &MPoly) -> Result<T, ProblemError>,
    ) -> Result<T, ProblemError> {
        assert!(self.reach(f)?, "the expression has a value");
        let exact = self.exact().borrow();
        question(&exact.point, &f.rename(|variable| exact.levels[&variable]))
    }

    /// Gives the exact point each atom that `f` rests on; `false` if one is undefined.
    fn reach(&self, f: &MPoly) -> Result<bool, ProblemError> {
        let (mut exact, needed) = (self.exact().borrow_mut(), reached(self.atoms, [f]));
        for (variable, atom) in self.atoms.iter().filter(|(variable, _)| needed.contains(variable))
        {
            if !exact.levels.contains_key(&variable) {
                let longer =
                    extended_by(&exact.point, (atom, self.atoms), |inner| exact.levels[&inner])?;
                let Some(longer) = longer else { return Ok(false) };
                let level = std::mem::replace(&mut exact.point, longer).dimension();
                exact.levels.insert(variable, level);
            }
        }
        Ok(true)
    }

    fn exact(&self) -> &RefCell<Exact> {
        self.exact.get_or_init(|| self.start().into())
    }

    fn start(&self) -> Exact {
        let mut all = self.constants.point.coordinates();
        let known = self.atoms.iter().filter_map(|(v, _)| Some((v, self.constants.level(v)?)));
        let levels =
            known.chain((0..self.coordinates.len()).map(|v| (v, all.len() + v))).compact_collect();
        all.extend(self.coordinates.iter().map(Coordinate::held));
        Exact { point: Point::of_coordinates(&all), levels }
    }
}
