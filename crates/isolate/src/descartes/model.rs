//! Local models, in doubles and in words.
//!
//! A model `q` of `f` on a cell satisfies `w(t) f(x(t)) = q(t) + e(t)` on `[-1, 1]` for a positive
//! weight `w`. Its `error` bounds `|e|`, and `error` times the degree of `f` bounds `|e'|`. Both
//! hold for dropped terms, tails and roundings alike, and still hold after a zoom.

use std::sync::Arc;

use context::checkpoint;
use dyadic::{BigInt, Sign};
use upoly::UPoly;

use super::cell::Cell;
use super::cluster::Cluster;
use super::window::Window;
use crate::approx::{Source, count_size, error_size, expand, head, power_of_two, taylor_terms};
use crate::local::{KEPT_BITS, LocalModel};

/// The unit roundoff of doubles, with room for the second-order terms of the sums that use it.
pub(super) const ROUNDOFF: f64 = 1.01 * f64::EPSILON / 2.0;
/// Doubles are scaled to about this size, far from both underflow and overflow.
const SCALE_BITS: i64 = 300;
/// Sums in doubles are kept in so many parts, which vector units add at once.
const LANES: usize = 8;
/// Bits that a model in words must have above its error to be worth a pass in doubles.
const USEFUL_BITS: f64 = 20.0;

/// The same to be worth narrowing its roots on.
const LEAST_NARROWING_BITS: f64 = 72.0;

/// A model of so many terms is sketched. Each level of zoom takes up to a bit for each term.
const SKETCHED_TERMS: usize = 48;
const SKETCH_BITS_PER_TERM: u64 = 8;

pub(super) struct FloatModel {
    /// The coefficients of `q`, each a little off.
    pub(super) terms: Vec<f64>,
    /// A bound on the sum of their errors.
    pub(super) rounding: f64,
    pub(super) error: f64,
    /// About the size of `f` where `q` is 1.
    pub(super) unit: f64,
}

impl FloatModel {
    /// The precision of a window whose rest weighs less than the roundings.
    pub(super) fn precision(source: &Source) -> f64 {
        44.0 + 2.0 * source.count_size()
    }

    /// `centre` is the cell's, which is exact as a double.
    #[inline(always)]
    pub(super) fn new(source: &Source, cell: &Cell, centre: f64, window: &Window) -> Self {
        let tail_size = window.largest_log2 - Self::precision(source) + source.count_size();
        let sizes = &source.sizes[window.powers.clone()];
        let count = taylor_terms(sizes, &cell.centre, cell.exponent, tail_size);
        let unit = window.largest_log2.ceil() as i64 - SCALE_BITS;
        // The terms at the centre. The power of the centre is kept as a double and an exponent.
        let (mut power, mut exponent) = (1.0, -unit);
        let at_centre = window.powers.clone().map(|i| {
            let coefficient = source.centres.coefficient(i);
            let term =
                head(coefficient) * power * power_of_two(coefficient.bits() as i64 + exponent);
            power *= centre;
            let excess = (power.to_bits() >> 52) as i64 - 1023;
            power *= power_of_two(-excess);
            exponent += excess + cell.exponent;
            term
        });
        let (terms, norm) = binomial_sums(at_centre.collect(), centre, count);
        // A term takes 4 roundings, one for each power of the centre, 3 for each power of `t`, and
        // those of its sum.
        let roundings = 4 + sizes.len() + 3 * count + sizes.len() / LANES + LANES + 1;
        let scaled = |size: f64| power_of_two((size - unit as f64).max(-2e3).ceil() as i64);
        Self {
            terms,
            // The 1 covers underflow.
            rounding: roundings as f64 * ROUNDOFF * norm + 1.0,
            error: 2.0 * scaled(tail_size) + scaled(window.blur_log2 + source.count_size()),
            unit: unit as f64 + window.weight_log2,
        }
    }
}

/// The first `count` coefficients of the sum of `shares[i] (1 + t / centre)^i`, and the sum of the
/// magnitudes of all that was added. The order of the additions is the same on every CPU.
#[inline(always)]
fn binomial_sums(mut shares: Vec<f64>, centre: f64, count: usize) -> (Vec<f64>, f64) {
    shares.resize(shares.len().next_multiple_of(LANES), 0.0);
    let (shares, _) = shares.as_chunks_mut::<LANES>();
    let (mut terms, mut norms) = (Vec::with_capacity(count), [0.0; LANES]);
    for power in 0..count {
        if power % 16 == 15 {
            checkpoint();
        }
        let (mut sums, step) = ([0.0; LANES], 1.0 / (centre * (power + 1) as f64));
        // A share is zero from the step at which `i - power` is.
        let mut rests: [f64; LANES] = std::array::from_fn(|i| i as f64 - (power % LANES) as f64);
        for shares in &mut shares[power / LANES..] {
            for lane in 0..LANES {
                sums[lane] += shares[lane];
                norms[lane] += shares[lane].abs();
                shares[lane] *= rests[lane] * step;
                rests[lane] += LANES as f64;
            }
        }
        terms.push(sums.iter().sum());
    }
    (terms, norms.iter().sum())
}

pub(super) struct WordModel {
    terms: Vec<BigInt>,
    error: f64,
    unit: f64,
}

impl WordModel {
    /// A model for a window of this `precision`.
    pub(super) fn new(source: &Source, cell: &Cell, window: &Window, precision: f64) -> Self {
        // The rest and the radii each add up to at most one unit.
        let unit =
            ((window.largest_log2 - precision).max(window.blur_log2) + source.count_size()).ceil();
        let all = source.centres.coefficients();
        let kept = &all[window.powers.start.min(all.len())..window.powers.end.min(all.len())];
        let (terms, lost) = expand(kept, &cell.centre, cell.exponent, unit as i64);
        Self { terms, error: lost + 2.0, unit: unit + window.weight_log2 }
    }

    /// The model on `inner`, from this one on `cell`.
    pub(super) fn zoom(&self, cell: &Cell, inner: &Cell) -> Self {
        let (centre, depth) = cell.place_of(inner);
        let (terms, lost) = expand(&self.terms, &centre, -depth, 0);
        Self { terms, error: self.error + lost, unit: self.unit }
    }

    fn bits(&self) -> u64 {
        self.terms.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The model with no term above so many bits.
    fn shortened(&self, bits: u64) -> Self {
        let dropped = self.bits().saturating_sub(bits);
        let cut = |term: &BigInt| BigInt::from_biguint(term.sign(), term.magnitude() >> dropped);
        Self {
            terms: self.terms.iter().map(cut).collect(),
            error: self.error * power_of_two(-(dropped as i64)) + (self.terms.len() + 1) as f64,
            unit: self.unit + dropped as f64,
        }
    }

    /// A model that is likely to do for a cluster that fills the cell, if it is much cheaper to zoom.
    pub(super) fn sketch(&self) -> Option<Self> {
        let bits = SKETCH_BITS_PER_TERM * self.terms.len() as u64;
        (self.terms.len() >= SKETCHED_TERMS && self.bits() > 2 * bits).then(|| self.shortened(bits))
    }

    /// What the roots in `cell` can be narrowed on, if the model is accurate enough to be worth it.
    pub(super) fn local(&self, cell: &Cell) -> Option<LocalModel> {
        if (self.bits() as f64) < error_size(self.error) + LEAST_NARROWING_BITS {
            return None;
        }
        let Self { terms, error, .. } = self.shortened(KEPT_BITS);
        Some(LocalModel {
            source: Arc::new(Source::blurred(UPoly::new(terms), error_size(error))),
            centre: Arc::new(cell.centre.clone().into()),
            exponent: cell.exponent,
            side: Sign::Plus,
        })
    }

    /// The parts of `cell` that can hold a root, if they are those of one tight cluster.
    pub(super) fn cluster(&self, cell: &Cell) -> Option<Cluster> {
        super::cluster::jump(&self.terms, self.error, cell)
    }

    /// The model in doubles, unless little but its error is left. `degree` is that of `f`.
    pub(super) fn to_float(&self, degree: usize) -> Option<FloatModel> {
        let bits = self.bits() as i64;
        if (bits as f64) < error_size(self.error) + count_size(4 * degree) + USEFUL_BITS {
            return None;
        }
        let shift = SCALE_BITS - bits;
        let scaled = self.terms.iter().map(|c| head(c) * power_of_two(c.bits() as i64 + shift));
        let mut terms: Vec<f64> = scaled.collect();
        let norm: f64 = terms.iter().map(|term| term.abs()).sum();
        // A tail that doubles cannot see goes to the error.
        let (mut tail, allowed) = (0.0, norm * ROUNDOFF / degree as f64);
        while let Some(last) = terms.pop_if(|last| tail + last.abs() < allowed) {
            tail += last.abs();
        }
        Some(FloatModel {
            terms,
            rounding: 2.0 * ROUNDOFF * norm,
            error: self.error * power_of_two(shift) + 2.0 * tail + 1.0,
            unit: self.unit - shift as f64,
        })
    }
}

#[test]
fn binomial_sums_are_those_of_the_exact_shift() {
    use num_traits::ToPrimitive;
    testkit::property(100, |random| {
        let (length, centre) = (random.size(1..=70), 2 * random.int(1..=500) + 1);
        let (f, count) = (random.bigints(length, 30), random.size(1..=length));
        let shares = f.iter().map(|share| share.to_f64().unwrap()).collect();
        let (terms, norm) = binomial_sums(shares, centre as f64, count);
        let shifted = UPoly::new(f).taylor_shift(&BigInt::ONE);
        let exact = |j| shifted.coefficient(j).to_f64().unwrap() / (centre as f64).powi(j as i32);
        let error: f64 = terms.iter().enumerate().map(|(j, term)| (term - exact(j)).abs()).sum();
        assert!(terms.len() == count && error <= (5 * count + 2 * LANES) as f64 * ROUNDOFF * norm);
    });
}
