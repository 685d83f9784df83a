//! Values of a polynomial to about 150 bits with proved error bounds, at a point in each lane.
//!
//! After an overflow a bound is infinite or not a number, and no test on it succeeds.

use dyadic::internal::{Ball, Wide};
use mpoly::BPoly;
use ralgnum::{BigInt, Sign};
use zmod::internal::vectorised;

use super::{LANES, Pack};

/// Bounds the error of a sum of ten terms, each rounded once, over the sum of their magnitudes.
const SUM_ERROR: f64 = 6.0 * f64::EPSILON;
/// Covers the roundings, fewer than thirty-two, that go into a bound itself.
const INFLATION: f64 = 1.0 + 32.0 * f64::EPSILON;
/// Covers every underflow of one step, and keeps bounds out of the slow subnormal range.
const LEAST_ERROR: f64 = 1e-200;
/// A polynomial with longer coefficients is divided by a power of two.
const HEIGHT_BITS: u64 = 100;
/// The bits of a coefficient that each of its three doubles holds.
const PART_BITS: u64 = 53;
/// A part whose unit is below two to this power goes to the error.
const LEAST_EXPONENT: i64 = -600;

/// In each lane, the numbers within `radius` of the centre `high + low`.
#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub(super) high: Pack,
    pub(super) low: Pack,
    pub(super) radius: Pack,
}

/// In each lane, a function of some arguments. At their centres it is within `error` of the sum of
/// `parts`, and within their radii it changes by at most `spread`.
#[derive(Clone, Copy, Default)]
pub(super) struct Triple {
    parts: [Pack; 3],
    error: Pack,
    spread: Pack,
}

impl Triple {
    #[inline(always)]
    fn constant(&[high, middle, low, error]: &Coefficient) -> Self {
        let parts = [[high; LANES], [middle; LANES], [low; LANES]];
        Self { parts, error: [error; LANES], spread: [0.0; LANES] }
    }

    /// Becomes `self * x + term`. All that is rounded goes to the lowest part, and the rest is exact.
    #[inline(always)]
    fn mul_add(&mut self, x: &Argument, term: &Self) {
        for lane in 0..LANES {
            let [a, b, c] = [self.parts[0][lane], self.parts[1][lane], self.parts[2][lane]];
            let (x_high, x_low, radius) = (x.high[lane], x.low[lane], x.radius[lane]);
            let [product, left, right] = [
                Wide::exact_product(a, x_high),
                Wide::exact_product(a, x_low),
                Wide::exact_product(b, x_high),
            ];
            let high = Wide::exact_sum(product.high, term.parts[0][lane]);
            let rests = Wide::exact_sum(product.low, high.low);
            let crossed = Wide::exact_sum(left.high, right.high);
            let both = Wide::exact_sum(rests.high, crossed.high);
            let middle = Wide::exact_sum(both.high, term.parts[1][lane]);

            let [mut low, mut norm] = [term.parts[2][lane], term.parts[2][lane].abs()];
            let mut add = |part: f64| (low, norm) = (low + part, norm + part.abs());
            add(left.low);
            add(right.low);
            add(rests.low);
            add(crossed.low);
            add(both.low);
            add(middle.low);
            add(b * x_low);
            add(c * x_low);
            add(c * x_high);

            let reach = x_high.abs() + x_low.abs() + radius;
            let size = a.abs() + b.abs() + c.abs() + self.error[lane];
            let error = self.error[lane] * reach + (term.error[lane] + norm * SUM_ERROR);
            let spread = self.spread[lane] * reach + (term.spread[lane] + size * radius);
            self.parts[0][lane] = high.high;
            self.parts[1][lane] = middle.high;
            self.parts[2][lane] = low;
            self.error[lane] = error * INFLATION + LEAST_ERROR;
            self.spread[lane] = spread * INFLATION + LEAST_ERROR;
        }
    }

    /// The value at the centres.
    pub(super) fn at_centre(&self, lane: usize) -> Ball {
        let [high, middle, low] = self.parts.each_ref().map(|part| Ball::exact(part[lane]));
        high + middle + Ball { radius: self.error[lane], ..low }
    }

    /// All values within the radii.
    pub(super) fn within_radii(&self, lane: usize) -> Ball {
        self.at_centre(lane) + Ball { centre: 0.0, radius: self.spread[lane] }
    }

    /// About the value at the centres.
    pub(super) fn rough(&self, lane: usize) -> f64 {
        self.parts[0][lane] + self.parts[1][lane] + self.parts[2][lane]
    }
}

/// The value and the derivative of the polynomial with these coefficients, the constant one first.
pub(super) fn value_and_slope(coefficients: &[Triple], x: &Argument) -> [Triple; 2] {
    context::checkpoint();
    vectorised(
        #[inline(always)]
        || {
            let [mut value, mut slope] = [Triple::default(); 2];
            let Some((lead, lower)) = coefficients.split_last() else { return [value, slope] };
            value = *lead;
            for term in lower.iter().rev() {
                slope.mul_add(x, &value);
                value.mul_add(x, term);
            }
            [value, slope]
        },
    )
}

/// Three parts, and a bound on what they leave out.
type Coefficient = [f64; 4];

/// A polynomial over a power of two, by the powers of `y` and then of `x`.
pub(super) struct Table(Vec<Vec<Coefficient>>);

impl Table {
    pub(super) fn new(f: &BPoly) -> Self {
        let scale = f.height_bits().saturating_sub(HEIGHT_BITS);
        let row = |row: &[BigInt]| row.iter().map(|c| coefficient(c, scale)).collect();
        Self(f.coefficients().iter().map(|f| row(f.coefficients())).collect())
    }

    /// The coefficients of the powers of `y` at `x`, and those of the derivative in `x`.
    pub(super) fn fibres(&self, x: &Argument) -> [Vec<Triple>; 2] {
        let mut terms = Vec::new();
        let at_x = |row: &Vec<Coefficient>| {
            terms.clear();
            terms.extend(row.iter().map(Triple::constant));
            <(Triple, Triple)>::from(value_and_slope(&terms, x))
        };
        let (values, slopes) = self.0.iter().map(at_x).unzip();
        [values, slopes]
    }

    /// The value, and the derivatives in `x` and in `y`.
    pub(super) fn jet(&self, [x, y]: &[Argument; 2]) -> [Triple; 3] {
        let [[value, in_y], [in_x, _]] = self.fibres(x).map(|fibre| value_and_slope(&fibre, y));
        [value, in_x, in_y]
    }
}

/// `value / 2^scale`, which is below `2^HEIGHT_BITS`.
fn coefficient(value: &BigInt, scale: u64) -> Coefficient {
    let power_of_two = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    let sign = if value.sign() == Sign::Minus { -1.0 } else { 1.0 };
    let (mut parts, mut left) = ([0.0; 4], value.bits());
    for part in &mut parts[..3] {
        let start = left.saturating_sub(PART_BITS);
        let exponent = start as i64 - scale as i64;
        if left == 0 || exponent < LEAST_EXPONENT {
            break;
        }
        let mut words = value.iter_u64_digits().skip((start / 64) as usize);
        let [low, high] = [(); 2].map(|()| u128::from(words.next().unwrap_or(0)));
        let digits = ((high << 64 | low) >> (start % 64)) as u64 & ((1 << (left - start)) - 1);
        (*part, left) = (sign * digits as f64 * power_of_two(exponent), start);
    }
    if left > 0 {
        parts[3] = power_of_two((left as i64 - scale as i64).max(LEAST_EXPONENT));
    }
    parts
}

#[test]
fn exact_values_are_within_the_bounds() {
    use ralgnum::Dyadic;
    testkit::property(100, |random| {
        let (degree, bits) = (random.size(1..=6), [8, 60, 170, 900][random.size(0..=3)]);
        let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j]));
        let f = BPoly::from_terms(powers.map(|powers| {
            let bits = random.size(0..=bits);
            (powers, random.bigint(bits))
        }));
        let point = [(); 2].map(|()| {
            let unit = 2f64.powi(random.int(-90..=-50) as i32);
            let mut draw = |unit| std::array::from_fn(|_| random.word() as i64 as f64 * unit);
            Argument {
                high: draw(unit),
                low: draw(unit / 1e17),
                radius: draw(unit / 1e20).map(f64::abs),
            }
        });
        let (jet, lane) = (Table::new(&f).jet(&point), random.size(0..=LANES - 1));
        let exact = |pack: Pack| Dyadic::from_f64(pack[lane]).unwrap();
        let scale = -(f.height_bits().saturating_sub(HEIGHT_BITS) as i64);
        let value = |h: &BPoly, [x, y]: &[Dyadic; 2]| {
            let row = |row: &upoly::UPoly| {
                row.coefficients().iter().rfold(Dyadic::ZERO, |s, c| &s * x + c.clone().into())
            };
            h.coefficients().iter().rfold(Dyadic::ZERO, |s, r| &s * y + row(r)).mul_pow2(scale)
        };
        let centre = point.map(|z| exact(z.high) + exact(z.low));
        let corner = point.map(|z| {
            exact(z.high) + exact(z.low) + exact(z.radius) * Dyadic::from(random.int(-1..=1))
        });
        for (h, found) in [f.clone(), f.derivative_x(), f.derivative_y()].iter().zip(jet) {
            let sum = found.parts.into_iter().fold(Dyadic::ZERO, |sum, part| sum + exact(part));
            assert!((value(h, &centre) - sum).abs() <= exact(found.error));
            assert!((value(h, &corner) - value(h, &centre)).abs() <= exact(found.spread));
        }
    });
}
