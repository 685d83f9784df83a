//! Powers.

use std::collections::BTreeMap;

use context::checkpoint;
use num_bigint::BigInt;
use num_traits::Zero;

use super::packing::Packing;
use super::{MPoly, Monomial};

/// Below this exponent, repeated multiplication forms fewer products than the recurrence.
const RECURRENCE_EXPONENT: u32 = 5;

impl MPoly {
    /// This polynomial to the power `exponent`; `0^0` is 1. Costs about one product of the base
    /// and the result.
    ///
    /// # Panics
    /// If an exponent of the result passes `u32::MAX`; see [`checked_pow`](Self::checked_pow).
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        self.checked_pow(exponent).expect("an exponent overflows u32")
    }

    /// [`pow`](Self::pow), or `None` if an exponent would pass `u32::MAX`.
    pub fn checked_pow(&self, exponent: u32) -> Option<Self> {
        let degrees = self.degrees();
        let raised = degrees.exponents().iter().map(|degree| degree.checked_mul(exponent));
        let highest = Monomial::new(raised.collect::<Option<Vec<_>>>()?);
        match (&self.terms[..], Packing::new(&highest)) {
            _ if exponent == 0 => Some(Self::constant(1)),
            ([], _) => Some(Self::zero()),
            ([(_, value)], _) => Some(Self { terms: vec![(highest, value.pow(exponent))] }),
            (_, Some(packing)) if exponent >= RECURRENCE_EXPONENT => {
                Some(self.power_by_recurrence(exponent, &packing))
            }
            _ => (1..exponent).try_fold(self.clone(), |power, _| power.checked_mul(self)),
        }
    }

    /// J. C. P. Miller's recurrence, on the packed polynomial. With the lowest term moved to degree
    /// zero, `g = f^k` satisfies `f g' = k f' g`, so `n f_0 g_n` is the sum of `(k j - m) f_j g_m`
    /// over `j + m = n`, `j > 0`. Each finished term sends its share to the later ones.
    fn power_by_recurrence(&self, exponent: u32, packing: &Packing) -> Self {
        let keys = packing.pack(self);
        let (k, lowest) = (u64::from(exponent), &self.terms[0].1);
        let last = k * (keys[keys.len() - 1] - keys[0]);
        let mut pending = BTreeMap::from([(0, lowest.pow(exponent))]);
        let mut terms = Vec::new();
        while let Some((m, total)) = pending.pop_first() {
            checkpoint();
            if total.is_zero() {
                continue;
            }
            let value: BigInt = if m == 0 { total } else { total / (lowest * m) };
            for (key, (_, coefficient)) in keys.iter().zip(&self.terms).skip(1) {
                let j = key - keys[0];
                if m + j <= last {
                    let weight = (k * j).cast_signed() - m.cast_signed();
                    *pending.entry(m + j).or_default() += coefficient * weight * &value;
                }
            }
            terms.push((packing.unpack(k * keys[0] + m), value));
        }
        Self { terms }
    }
}
