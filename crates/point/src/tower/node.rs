//! Coordinates, which the points above them share, and their refinement.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use context::checkpoint;
use dyadic::{BigRational, Interval};
use mpoly::UPoly;
use ralgnum::RealAlgebraic;
use ralgnum::internal::ExactReal;

use super::FIRST_PRECISION;
use super::enclose::Family;
use super::modulus::Modulus;
use super::quotient::Denominator;
use crate::algebra::Recursive;

/// The bits that the levels are first assumed to lose between them.
const LOSS_BITS: i64 = 40;

/// A simple real root of the polynomial of its level, at the coordinates below it.
#[derive(Debug)]
pub(crate) struct Node {
    pub(super) number: Number,
    /// The value if it was given as a rational or is a short one, once that is decided.
    pub(super) rational: OnceLock<Option<BigRational>>,
    /// The shortest polynomial that exact tests have for it.
    pub(super) shortest: OnceLock<Recursive>,
    pub(super) eliminated: OnceLock<RealAlgebraic>,
    /// Shared by the long quotients above it.
    pub(super) denominator: OnceLock<Box<Denominator>>,
}

#[derive(Debug)]
pub(super) enum Number {
    /// A number that rests on no lower level. Its polynomial waits for an exact test to need it.
    Algebraic(RealAlgebraic, OnceLock<Arc<Modulus>>),
    Fibre(Arc<Family>, Mutex<Bracket>),
}

/// An interval with this root and no other, and the precision that it has been narrowed at.
#[derive(Clone, Debug)]
pub(super) struct Bracket {
    interval: Interval,
    precision: i64,
}

impl Node {
    fn new(number: Number, rational: OnceLock<Option<BigRational>>) -> Arc<Self> {
        let (shortest, eliminated, denominator) = Default::default();
        Arc::new(Self { number, rational, shortest, eliminated, denominator })
    }

    pub(crate) fn given(number: RealAlgebraic) -> Arc<Self> {
        let rational = number.known_rational().or_else(|| number.to_short_rational());
        Self::new(Number::Algebraic(number, OnceLock::new()), rational.into())
    }

    pub(super) fn root_of(number: RealAlgebraic, modulus: &Arc<Modulus>) -> Arc<Self> {
        let rational = number.to_short_rational();
        Self::new(Number::Algebraic(number, Arc::clone(modulus).into()), rational.into())
    }

    pub(super) fn in_fibre(family: &Arc<Family>, interval: Interval, precision: i64) -> Arc<Self> {
        let bracket = Bracket { interval, precision };
        Self::new(Number::Fibre(Arc::clone(family), bracket.into()), OnceLock::new())
    }

    /// The number, if it is held without the coordinates below.
    pub(crate) fn as_algebraic(&self) -> Option<&RealAlgebraic> {
        match &self.number {
            Number::Algebraic(number, _) => Some(number),
            Number::Fibre(..) => None,
        }
    }

    pub(crate) fn known_rational(&self) -> Option<&BigRational> {
        self.rational.get()?.as_ref()
    }

    /// The number and its polynomial, if it is held without the coordinates below.
    pub(super) fn with_modulus(&self) -> Option<(&RealAlgebraic, &Arc<Modulus>)> {
        let Number::Algebraic(number, modulus) = &self.number else { return None };
        if modulus.get().is_none() {
            _ = modulus.set(Modulus::new(number.with_polynomial(UPoly::clone)));
        }
        Some((number, modulus.wait()))
    }

    /// A polynomial of which this is a simple root, and whose initial does not vanish below it.
    pub(crate) fn polynomial(&self, level: usize) -> Recursive {
        if let Number::Fibre(family, _) = &self.number {
            return family.exact.clone();
        }
        let (_, modulus) = self.with_modulus().expect("it is in no fibre");
        Recursive::from_upoly(&modulus.polynomial, level)
    }

    /// Whether it is held as a root of `f`, and so as a simple one.
    pub(crate) fn is_held_by(&self, f: &Recursive) -> bool {
        match &self.number {
            Number::Fibre(family, _) => family.exact == *f,
            Number::Algebraic(_, modulus) => {
                modulus.get().is_some_and(|own| f.to_upoly().as_ref() == Some(&own.polynomial))
            }
        }
    }

    /// The levels that its polynomial holds; none if it is known to be rational.
    fn rests_on(&self) -> &[usize] {
        match (&self.number, self.known_rational()) {
            (Number::Fibre(family, _), None) => &family.lower_levels,
            _ => &[],
        }
    }

    /// Whether exact tests are likely to be cheaper with this node than with an equal one.
    pub(crate) fn is_simpler_than(&self, other: &Self) -> bool {
        let cost = |node: &Self| match (&node.number, node.known_rational()) {
            (_, Some(_)) => 0,
            (Number::Algebraic(..), _) => 1,
            (Number::Fibre(family, _), _) => 1 + family.exact.main_degree(),
        };
        cost(self) < cost(other)
    }

    /// The same number, for a point in which each level has moved to its `image`.
    pub(super) fn moved(self: &Arc<Self>, image: impl Fn(usize) -> usize) -> Arc<Self> {
        let Number::Fibre(family, bracket) = &self.number else { return Arc::clone(self) };
        if let Some(value) = self.known_rational() {
            return Self::given(value.clone().into());
        }
        let level = image(family.exact.variable);
        let family = Family::new(Recursive::new(&family.exact.to_mpoly().rename(image), level));
        let number = Number::Fibre(Arc::new(family), read(bracket).into());
        Self::new(number, self.rational.clone())
    }

    /// An enclosure at `precision`, given those of the coordinates below.
    fn side(&self, below: &[Interval], precision: i64) -> Interval {
        match (&self.number, self.known_rational()) {
            (_, Some(value)) => Interval::enclosing(value, precision),
            (Number::Algebraic(number, _), _) => number.enclosure(precision),
            (Number::Fibre(family, shared), _) => {
                let known = read(shared);
                if known.precision >= precision {
                    return known.interval;
                }
                let interval = family.narrow(&known.interval, below, precision);
                let mut shared = shared.lock().unwrap_or_else(PoisonError::into_inner);
                if shared.precision < precision {
                    *shared = Bracket { interval: interval.clone(), precision };
                }
                interval
            }
        }
    }
}

fn read(bracket: &Mutex<Bracket>) -> Bracket {
    bracket.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// The coordinates of a point, each a *level* above those before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tower<'a>(pub(crate) &'a [Arc<Node>]);

impl<'a> Tower<'a> {
    /// The point that ends at `level`.
    pub(crate) fn up_to(self, level: usize) -> Self {
        Self(&self.0[..=level])
    }

    /// The last coordinate, of a point that has one.
    pub(crate) fn last(self) -> &'a Node {
        &self.0[self.0.len() - 1]
    }

    /// These levels and all that they rest on, in rising order.
    pub(super) fn support(self, levels: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let (mut open, mut support) = (BTreeSet::from_iter(levels), Vec::new());
        while let Some(level) = open.pop_last() {
            support.push(level);
            open.extend(self.0[level].rests_on());
        }
        support.reverse();
        support
    }

    /// A box whose sides at these `levels` shrink to the coordinates as the precision grows. Sides
    /// outside their support are not worked out, and must not be read.
    pub(super) fn sides(self, levels: &[usize], precision: i64) -> Vec<Interval> {
        let mut sides = Vec::with_capacity(self.0.len());
        for level in self.support(levels.iter().copied()) {
            checkpoint();
            sides.resize_with(level, Interval::default);
            sides.push(self.0[level].side(&sides, precision).round_to_multiple(-precision - 2));
        }
        sides
    }

    /// An interval around the last coordinate, at most `2^-bits` wide. If that is held in a fibre
    /// and not known to be rational, it has no other root of the fibre.
    pub(crate) fn enclosure(self, bits: i64) -> Interval {
        let node = self.last();
        let bracket = match (&node.number, node.known_rational()) {
            (_, Some(value)) => return Interval::enclosing(value, bits.max(0)),
            (Number::Algebraic(number, _), _) => return number.enclosure(bits),
            (Number::Fibre(_, bracket), _) => bracket,
        };
        let Bracket { mut interval, precision: reached } = read(bracket);
        let mut precision = FIRST_PRECISION.max(bits.saturating_add(LOSS_BITS));
        while !interval.is_within(bits) {
            if precision > reached {
                interval = node.side(&self.sides(node.rests_on(), precision), precision);
            }
            precision = precision.saturating_mul(2);
        }
        interval
    }
}
