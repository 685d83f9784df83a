//! What the derivatives say about one critical point.
//!
//! Let `k` be the point's order as a root of its fibre, and `m` its Milnor number, which is zero
//! exactly where the curve is smooth. By Teissier's lemma the intersection multiplicity of `f` and
//! `f_y` there is `m + k - 1`. So `k` tells smooth from singular, with no test of `f_x` for zero.

use std::sync::{Arc, OnceLock};

use context::checkpoint;
use dyadic::{BigInt, Interval, Sign};
use mpoly::BPoly;
use ralgnum::RealAlgebraic;
use ralgnum::internal::Curve;
use upoly::UPoly;

use super::lines::Critical;
use crate::{Branches, Kind};

/// Bits of a first evaluation: the solver's own, so that the point is refined just once.
pub(super) const FIRST_BITS: i64 = 72;

/// A polynomial, and the derivatives that have been needed so far.
pub(super) struct Jets {
    pub(super) curve: Arc<Curve>,
    /// By the order in `y`, then in `x`.
    derivatives: Vec<[OnceLock<Arc<Curve>>; 3]>,
}

impl Jets {
    pub(super) fn new(f: &BPoly) -> Self {
        let derivatives = f.coefficients().iter().map(|_| Default::default()).collect();
        Self { curve: Curve::new(f.clone(), None), derivatives }
    }

    /// The partial derivative, over the factorial of its order in `y`.
    fn derivative(&self, [in_x, in_y]: [usize; 2]) -> &Curve {
        self.derivatives[in_y][in_x].get_or_init(|| {
            let mut binomial = BigInt::ONE;
            let row = |(power, row): (usize, &UPoly)| {
                checkpoint();
                let scaled = row.scale(&binomial);
                binomial = &binomial * (power + 1) / (power + 1 - in_y);
                (0..in_x).fold(scaled, |row, _| row.derivative())
            };
            let rows = self.curve.polynomial().coefficients().iter().enumerate().skip(in_y);
            Curve::new(rows.map(row).collect(), None)
        })
    }
}

/// A critical point of a curve.
pub(super) struct Germ<'a> {
    pub(super) jets: &'a Jets,
    pub(super) x: &'a RealAlgebraic,
    pub(super) point: &'a Critical,
}

impl Germ<'_> {
    /// The order in the fibre. It is at least two, and at most the multiplicity plus one.
    pub(super) fn order(&self) -> usize {
        let multiplicity = self.point.multiplicity;
        let clearly_nonzero = |orders| !self.value(orders, FIRST_BITS).contains(&0.into());
        if multiplicity == 1 || clearly_nonzero([0, 2]) {
            return 2;
        } else if clearly_nonzero([1, 0]) {
            return multiplicity + 1;
        }
        let sign = |order| self.jets.derivative([0, order]).sign_at(self.x, &self.point.y);
        (2..=multiplicity).find(|&order| sign(order) != Sign::NoSign).unwrap_or(multiplicity + 1)
    }

    pub(super) fn kind(&self, order: usize) -> Kind {
        if order == self.point.multiplicity + 1 { Kind::Extreme } else { Kind::Singular }
    }

    /// The branches at a smooth point or a node; `None` at a worse singularity.
    pub(super) fn branches(&self, order: usize) -> Option<Branches> {
        let (left, right) = match (self.kind(order), self.point.multiplicity) {
            // The curve is x = c y^k + ... around the point, with c of the sign of -f_x f_(y^k).
            (Kind::Extreme, _) if order % 2 == 1 => (1, 1),
            (Kind::Extreme, _) => {
                let product = |bits| self.value([1, 0], bits) * self.value([0, order], bits);
                if is_positive(product) { (2, 0) } else { (0, 2) }
            }
            // The Milnor number is one, so the Hessian is regular; and neither tangent is vertical.
            (_, 2) => {
                let hessian = |bits| {
                    let mixed = self.value([1, 1], bits);
                    (self.value([2, 0], bits) * self.value([0, 2], bits)).mul_pow2(1)
                        - &mixed * &mixed
                };
                if is_positive(hessian) { (0, 0) } else { (2, 2) }
            }
            _ => return None,
        };
        Some(Branches { left, right })
    }

    fn value(&self, orders: [usize; 2], bits: i64) -> Interval {
        let y = self.point.y.enclosure(bits).round_to_multiple(-bits - 2);
        self.jets.derivative(orders).values_on(self.x, &y, bits)
    }
}

/// For a number that is known not to be zero, from enclosures of any accuracy.
fn is_positive(enclosure: impl Fn(i64) -> Interval) -> bool {
    let mut bits = FIRST_BITS;
    loop {
        if let Some(sign) = enclosure(bits).sign() {
            return sign == Sign::Plus;
        }
        bits *= 2;
    }
}
