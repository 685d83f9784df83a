//! A proof that an integer polynomial `w` divides forms `P` in other integer polynomials.
//!
//! Modulo each of the *lifting* primes, whose product is `M`, there is a quotient. Chinese
//! remaindering defines an integer polynomial `q` from those, with coefficients below `M`. It is
//! never written out: only its residues modulo the *checking* primes are, and found to be the
//! quotients there too. So `P - q w` is a multiple of all these primes. It is smaller than their
//! product, and so it is zero.

use std::ops::Range;

use context::par_map_if;
use num_bigint::BigInt;
use num_traits::Signed;

use super::quotients::Quotients;
use super::residues::Pieces;
use super::{BATCH, Batch, batches, vectors_of};
use crate::crt::Crt;
use crate::field::Field;
use crate::lanes::{Kernel, Lanes, dispatch_each};
use crate::ntt::MAX_LENGTH;

/// Bits by which a quotient is first allowed to exceed the ratio of the norms.
const SLACK_BITS: u64 = 64;
/// Batches of lifting primes whose quotients are held at once.
const ROUND: usize = 8;
/// Coefficients of all quotients from which primes are shared among threads.
const PARALLEL_LENGTH: usize = 512;

/// Homogeneous polynomials of one positive degree, with the products that give their monomials.
#[derive(Debug, Default)]
pub struct Forms {
    /// The degree.
    pub degree: usize,
    /// The first monomials are the variables. Each later one is a product of two earlier ones.
    pub products: Vec<[usize; 2]>,
    /// The monomials of each form, and their coefficients.
    pub terms: Vec<(Vec<usize>, Vec<BigInt>)>,
}

/// Whether a primitive `divisor` is proved to divide each form at `arguments`, which have lower
/// degrees. It is, if that is true, but for beyond the reach of the primes or by a chance of `2^-20`.
pub fn divides(divisor: &[BigInt], arguments: &[&[BigInt]], forms: &Forms) -> bool {
    divides_on(batches(), divisor, arguments, forms)
}

fn divides_on(
    mut batches: impl Iterator<Item = Batch>,
    divisor: &[BigInt],
    arguments: &[&[BigInt]],
    forms: &Forms,
) -> bool {
    let longest = |norms: Vec<u64>| norms.into_iter().fold(0, u64::max);
    let form_bits = longest(forms.terms.iter().map(|(_, values)| norm_bits(values)).collect())
        + forms.degree as u64 * longest(arguments.iter().map(|f| norm_bits(f)).collect());
    let (degree, divisor_bits) = (divisor.len() - 1, norm_bits(divisor));
    let length = (forms.degree * (degree - 1) + 1).saturating_sub(degree);
    if length + degree > MAX_LENGTH {
        return false;
    }
    let mut take = |bits: u64| {
        let count = Field::needed_for(bits).div_ceil(BATCH);
        Some(Vec::from_iter(batches.by_ref().take(count))).filter(|taken| taken.len() == count)
    };
    // `|q w|` is below `M 2^divisor_bits`, and so is `|P|`. Checking primes come first, as the larger.
    let Some(checking) = take(divisor_bits + 1) else { return false };
    let divisor = &Pieces::new(divisor);
    let arguments = &Vec::from_iter(arguments.iter().map(|f| Pieces::new(f)));
    let division =
        Division { divisor, arguments, forms, length, offset: checking[0][0].prime.root >> 2 };
    let Some(expected) = division.quotients(&checking, &vec![1; checking.len() * BATCH]) else {
        return false;
    };
    // The second size is Mignotte's bound on a factor.
    let sizes =
        [form_bits.saturating_sub(divisor_bits) + SLACK_BITS, form_bits + length as u64 + 2];
    sizes.into_iter().any(|bits| {
        take(bits).and_then(|lifting| division.extended(&lifting, &checking)).as_ref()
            == Some(&expected)
    })
}

/// The sum of the magnitudes is below two to this power.
fn norm_bits(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::abs).sum::<BigInt>().bits()
}

struct Division<'a> {
    divisor: &'a Pieces<'a>,
    arguments: &'a [Pieces<'a>],
    forms: &'a Forms,
    length: usize,
    offset: u64,
}

impl Division<'_> {
    fn count(&self) -> usize {
        self.length * self.forms.terms.len()
    }

    /// For each vector of fields, the quotients times their weights.
    fn quotients(&self, batches: &[Batch], weights: &[u64]) -> Option<Vec<Vec<u64>>> {
        let Self { divisor, arguments, forms, length, offset } = *self;
        let parts = batches.iter().flat_map(vectors_of);
        let parts: Vec<_> = parts.zip(weights.chunks(batches[0][0].path().width())).collect();
        let run = |&(fields, weights): &(&[Field], &[u64])| {
            dispatch_each(
                fields,
                Quotients { fields, weights, divisor, arguments, forms, length, offset },
            )
        };
        par_map_if(self.count() >= PARALLEL_LENGTH, &parts, run).into_iter().collect()
    }

    /// The residues of `q` in the checking fields, as [`quotients`](Self::quotients) lists them.
    fn extended(&self, lifting: &[Batch], checking: &[Batch]) -> Option<Vec<Vec<u64>>> {
        let crt = Crt::new(lifting.concat());
        let (primes, width) = (crt.fields(), lifting[0][0].path().width());
        let targets: Vec<&[Field]> = checking.iter().flat_map(vectors_of).collect();
        let mut sums = vec![vec![0; self.count() * width]; targets.len()];
        // `q / M` is the sum of `digit / p`, less any whole number of turns that leaves under one.
        let mut turns = vec![0.5; self.count()];
        for (start, round) in (0..).step_by(ROUND * BATCH).zip(lifting.chunks(ROUND)) {
            let range = start..start + round.len() * BATCH;
            let digits = self.quotients(round, &crt.weights[range.clone()])?;
            for (words, fields) in digits.iter().zip(primes[range.clone()].chunks(width)) {
                let reciprocals: Vec<f64> =
                    fields.iter().map(|field| 1.0 / field.modulus() as f64).collect();
                for (sum, words) in turns.iter_mut().zip(words.chunks_exact(width)) {
                    *sum += words
                        .iter()
                        .zip(&reciprocals)
                        .map(|(&word, r)| word as i64 as f64 * r)
                        .sum::<f64>();
                }
            }
            let turns = (range.end == primes.len()).then_some(&turns[..]);
            let extend = |&(fields, sums): &(&&[Field], &Vec<u64>)| {
                dispatch_each(
                    fields,
                    Extension { primes, range: range.clone(), digits: &digits, turns, sums },
                )
            };
            let parts: Vec<_> = targets.iter().zip(&sums).collect();
            sums = par_map_if(self.count() >= PARALLEL_LENGTH, &parts, extend);
        }
        Some(sums)
    }
}

/// `sums` plus `digit * M / p` for the primes of `range`, and less `turns * M`.
struct Extension<'a> {
    primes: &'a [Field],
    range: Range<usize>,
    digits: &'a [Vec<u64>],
    turns: Option<&'a [f64]>,
    sums: &'a [u64],
}

impl Kernel for Extension<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let (mut cofactors, mut modulus) = (Vec::new(), lanes.splat(1));
        for (k, field) in self.primes.iter().enumerate() {
            let prime = lanes.splat(field.modulus());
            for cofactor in &mut cofactors {
                *cofactor = lanes.mul(*cofactor, prime);
            }
            if self.range.contains(&k) {
                cofactors.push(modulus);
            }
            modulus = lanes.mul(modulus, prime);
        }
        let mut sums = self.sums.to_vec();
        for (k, words) in sums.chunks_exact_mut(L::WIDTH).enumerate() {
            // Two sums hide the latency of an integer product.
            let mut parts = [lanes.empty_sum(); 2];
            for (digits, cofactors) in self.digits.iter().zip(cofactors.chunks_exact(L::WIDTH)) {
                let digits = &digits[k * L::WIDTH..][..L::WIDTH];
                for lane in 0..L::WIDTH {
                    parts[lane % 2] = lanes.add_product(
                        parts[lane % 2],
                        lanes.splat_scaled(digits[lane]),
                        cofactors[lane],
                    );
                }
            }
            let mut sum = lanes.add(
                lanes.load_scaled(words),
                lanes.add(lanes.total(parts[0]), lanes.total(parts[1])),
            );
            if let Some(turns) = self.turns {
                sum = lanes.sub(sum, lanes.mul(lanes.splat_scaled(turns[k] as u64), modulus));
            }
            lanes.store_scaled(sum, words);
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::VectorPath;

    /// Whether `t^2 - a` divides `x y - c z^2`, where `x = b t`, `y = t` and `z = 1`.
    fn verdicts([a, b, c]: [&BigInt; 3]) -> Vec<bool> {
        let forms = Forms {
            degree: 2,
            products: vec![[0, 1], [2, 2]],
            terms: vec![(vec![3, 4], vec![1.into(), -c])],
        };
        let arguments: [&[BigInt]; 3] =
            [&[0.into(), b.clone()], &[0.into(), 1.into()], &[1.into()]];
        let on = |path| batches().map(move |batch| batch.map(|field| field.on_path(path).unwrap()));
        VectorPath::available()
            .map(|path| divides_on(on(path), &[-a, 0.into(), 1.into()], &arguments, &forms))
            .collect()
    }

    #[test]
    fn only_a_true_divisor_is_accepted_on_every_path() {
        testkit::property(20, |random| {
            let [a, b] = [(); 2].map(|()| {
                let bits = random.size(0..=5000);
                random.bigint(bits)
            });
            assert!(verdicts([&a, &b, &(&a * &b)]).iter().all(|&verdict| verdict));
            let unlucky: BigInt =
                Field::all().take(random.size(0..=200)).map(Field::modulus).product();
            assert!(!verdicts([&a, &b, &(&a * &b + unlucky)]).contains(&true));
        });
    }
}
