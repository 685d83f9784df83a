//! Coordinates, which the points above them share, and their refinement.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use context::checkpoint;
use dyadic::{BigRational, Interval};

use ralgnum::RealAlgebraic;

use super::FIRST_PRECISION;
use super::enclose::Family;
use super::modulus::Modulus;
use crate::algebra::{Recursive, renamed};

/// The bits that the levels are first assumed to lose between them.
const LOSS_BITS: i64 = 40;

/// A simple real root of the polynomial of its level, at the coordinates below it.
#[derive(Debug)]
pub(crate) struct Node {
    pub(super) number: Number,
    /// The value if it is a rational with a short denominator, once that is decided.
    pub(super) short: OnceLock<Option<BigRational>>,
    /// The shortest polynomial that exact tests have for it.
    pub(super) tamed: OnceLock<Recursive>,
}

#[derive(Debug)]
pub(super) enum Number {
    /// A root of a square-free polynomial that holds no lower variable.
    Algebraic(RealAlgebraic, Arc<Modulus>),
    Fibre(Arc<Family>, Mutex<Bracket>),
}

/// An interval with this root and no other, and the precision that it has been narrowed at.
#[derive(Clone, Debug)]
pub(super) struct Bracket {
    interval: Interval,
    precision: i64,
}

impl Node {
    pub(super) fn algebraic(number: RealAlgebraic, polynomial: &Arc<Modulus>) -> Arc<Self> {
        let short = number.to_short_rational().into();
        Arc::new(Self {
            number: Number::Algebraic(number, Arc::clone(polynomial)),
            short,
            tamed: OnceLock::new(),
        })
    }

    pub(super) fn in_fibre(family: &Arc<Family>, interval: Interval, precision: i64) -> Arc<Self> {
        let number = Number::Fibre(Arc::clone(family), Bracket { interval, precision }.into());
        Arc::new(Self { number, short: OnceLock::new(), tamed: OnceLock::new() })
    }

    /// The number, if it is held without the coordinates below.
    pub(crate) fn as_algebraic(&self) -> Option<&RealAlgebraic> {
        match &self.number {
            Number::Algebraic(number, _) => Some(number),
            Number::Fibre(..) => None,
        }
    }

    /// The value, if it is known to be a short rational.
    pub(super) fn rational(&self) -> Option<&BigRational> {
        self.short.get()?.as_ref()
    }

    pub(super) fn polynomial(&self, level: usize) -> Recursive {
        match &self.number {
            Number::Algebraic(_, f) => Recursive::from_upoly(&f.polynomial, level),
            Number::Fibre(family, _) => family.exact.clone(),
        }
    }

    /// The same number, for a point in which each level has moved to its `image`.
    pub(super) fn moved(self: &Arc<Self>, image: impl Fn(usize) -> usize) -> Arc<Self> {
        let Number::Fibre(family, bracket) = &self.number else { return Arc::clone(self) };
        let level = image(family.exact.variable);
        let family = Family::new(Recursive::new(&renamed(&family.exact.to_mpoly(), image), level));
        let number = Number::Fibre(Arc::new(family), read(bracket).into());
        Arc::new(Self { number, short: self.short.clone(), tamed: OnceLock::new() })
    }

    /// An enclosure at `precision`, given those of the coordinates below.
    fn side(&self, below: &[Interval], precision: i64) -> Interval {
        match (&self.number, self.rational()) {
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

/// A real zero of the first levels of a chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point<'a>(pub(crate) &'a [Arc<Node>]);

impl<'a> Point<'a> {
    /// The point that ends at `level`.
    pub(crate) fn up_to(self, level: usize) -> Self {
        Self(&self.0[..=level])
    }

    /// The last coordinate, of a point that has one.
    pub(crate) fn last(self) -> &'a Node {
        &self.0[self.0.len() - 1]
    }

    /// A box around the point, which shrinks to it as the precision grows.
    pub(super) fn sides(self, precision: i64) -> Vec<Interval> {
        let mut sides = Vec::with_capacity(self.0.len());
        for node in self.0 {
            checkpoint();
            sides.push(node.side(&sides, precision).round_to_multiple(-precision - 2));
        }
        sides
    }

    /// An interval around the last coordinate, at most `2^-bits` wide. If that is held in a fibre
    /// and not known to be rational, it has no other root of the fibre.
    pub(crate) fn enclosure(self, bits: i64) -> Interval {
        let node = self.last();
        let bracket = match (&node.number, node.rational()) {
            (_, Some(value)) => return Interval::enclosing(value, bits.max(0)),
            (Number::Algebraic(number, _), _) => return number.enclosure(bits),
            (Number::Fibre(_, bracket), _) => bracket,
        };
        let Bracket { mut interval, precision: reached } = read(bracket);
        let mut precision = FIRST_PRECISION.max(bits.saturating_add(LOSS_BITS));
        while !interval.is_within(bits) {
            if precision > reached {
                let below = Self(&self.0[..self.0.len() - 1]);
                interval = node.side(&below.sides(precision), precision);
            }
            precision = precision.saturating_mul(2);
        }
        interval
    }
}
