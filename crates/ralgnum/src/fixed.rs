//! An enclosure in two machine words, which settles most boxes and decimals.

use dyadic::{BigInt, BigRational, Decimal, Dyadic, Interval, Round};
use isolate::internal::{Int, SmallRoot};
use num_traits::ToPrimitive;

/// Bits after the point.
pub(crate) const FRACTION_BITS: u32 = 96;
/// Bits before the point, which leaves one spare beside the sign.
const WHOLE_BITS: u32 = 30;
/// The widest enclosure is `2^-LEAST_BITS`, which holds one short rational at most.
const LEAST_BITS: u32 = 66;
/// The largest power of five in a word.
const MAX_PLACES: i64 = 27;

/// Multiples of `2^-FRACTION_BITS` strictly below and above a number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fixed {
    pub(crate) lower: i128,
    pub(crate) upper: i128,
}

impl Fixed {
    fn new(lower: i128, upper: i128) -> Option<Self> {
        let fits = |end: i128| end.unsigned_abs() >> (FRACTION_BITS + WHOLE_BITS) == 0;
        (fits(lower) && fits(upper) && (upper - lower) >> (FRACTION_BITS - LEAST_BITS) == 0)
            .then_some(Self { lower, upper })
    }

    pub(crate) fn of_small(root: &SmallRoot) -> Option<Self> {
        let (head, [low, high]) = root.double_double()?;
        // Scaling is exact, and each cast drops less than a unit.
        let limit = f64::from(1 << (WHOLE_BITS - 1));
        let scaled =
            |x: f64| (x.abs() < limit).then_some((x * (1u128 << FRACTION_BITS) as f64) as i128);
        let head = scaled(head)?;
        Self::new(head + scaled(low)? - 2, head + scaled(high)? + 2)
    }

    pub(crate) fn of_interval(interval: &Interval) -> Option<Self> {
        let scaled = |end: &Dyadic, round| end.to_fixed(-i64::from(FRACTION_BITS), round).to_i128();
        let lower = scaled(interval.lower(), Round::Down)?.checked_sub(1)?;
        Self::new(lower, scaled(interval.upper(), Round::Up)?.checked_add(1)?)
    }

    pub(crate) fn of_rational(value: &BigRational) -> Option<Self> {
        let (above, below) = (value.numer().to_i64()?, value.denom().to_u32()?);
        let (whole, rest) =
            (i32::try_from(above.div_euclid(below.into())).ok()?, above.rem_euclid(below.into()));
        let floor = (i128::from(whole) << FRACTION_BITS)
            + (((rest as u128) << FRACTION_BITS) / u128::from(below)) as i128;
        Self::new(floor.checked_sub(1)?, floor + 1)
    }

    /// The nearest double, if both ends have the same.
    pub(crate) fn nearest(self) -> Option<f64> {
        let [lower, upper] = [self.lower, self.upper].map(|end| end as f64);
        (lower == upper).then_some(lower / (1u128 << FRACTION_BITS) as f64)
    }

    /// Whether the number times `factor` is certainly no integer.
    pub(crate) fn excludes_denominator(self, factor: &Int) -> bool {
        let Int::Word(factor @ 1..) = *factor else { return false };
        let fraction = self.lower.wrapping_mul(factor) & ((1 << FRACTION_BITS) - 1);
        let width = (self.upper - self.lower).checked_mul(factor);
        width.is_some_and(|width| width <= (1 << FRACTION_BITS) - fraction)
    }

    /// The neighbouring multiples of `2^-bits` around the number, if none is in the enclosure.
    pub(crate) fn cell(self, bits: i64) -> Option<(BigRational, BigRational)> {
        let bits = u32::try_from(bits).ok()?;
        let shift = FRACTION_BITS.checked_sub(bits)?;
        let mark = self.lower >> shift;
        let lowest_terms = |numerator: i128| {
            let twos = numerator.trailing_zeros().min(bits);
            BigRational::new_raw((numerator >> twos).into(), BigInt::from(1u128 << (bits - twos)))
        };
        (mark == self.upper >> shift).then(|| (lowest_terms(mark), lowest_terms(mark + 1)))
    }

    /// The nearest decimal, if the enclosure holds neither a decimal of that length nor a tie.
    pub(crate) fn decimal(self, digits: u32) -> Option<Decimal> {
        let least = u128::from(10u64.checked_pow(digits.checked_sub(1)?)?);
        let ends = [self.lower, self.upper].map(i128::unsigned_abs);
        let size = i64::from(ends[0].checked_ilog2()?) - i64::from(FRACTION_BITS);
        // 1233 / 4096 is the logarithm of two, so this is the right count of places or one more.
        let most = i64::from(digits) - 1 - ((size * 1233) >> 12);
        let same_sign = (self.lower < 0) == (self.upper < 0);
        for places in [most, most - 1] {
            let power =
                (same_sign && (0..=MAX_PLACES).contains(&places)).then_some(places as u32)?;
            let fives = u128::from(5u64.pow(power));
            // The floor of twice each end times 10^places.
            let halves = ends.map(|end| {
                let high = (end >> 64) * fives + ((u128::from(end as u64) * fives) >> 64);
                high >> (FRACTION_BITS - 64 - 1 - power)
            });
            let nearest = halves[0].div_ceil(2);
            if halves[0] == halves[1] && halves[0] / 2 >= least && nearest < 10 * least {
                return Some(Decimal::new(nearest as i128 * self.lower.signum(), -places));
            }
        }
        None
    }
}
