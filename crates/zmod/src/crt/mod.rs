//! Chinese remaindering by a product tree, and its inverse by a remainder tree.

mod leaf;

use std::ops::Range;
use std::sync::OnceLock;

use context::{checkpoint, par_map_if};
use num_bigint::{BigInt, BigUint};

use crate::batch::BATCH;
use crate::batch::residues::Pieces;
use crate::field::Field;
use crate::lanes::VectorPath;
use crate::long::{Divisor, Factors, is_long, product};

use leaf::Leaf;

/// Dividing by a product of primes beats reducing by each once it is so many times a long factor.
const REMAINDER_TREE_RATIO: u64 = 2;
/// The same where primes share eight vector lanes, of integers or of doubles.
const INTEGER_TREE_RATIO: u64 = 12;
const DOUBLE_TREE_RATIO: u64 = 3;
/// The bits of a number from which they share them.
const LANE_BITS: u64 = 256;
/// Word products from which work is shared among threads.
const PARALLEL_WORK: usize = 1 << 20;
/// Word products in one share of it.
const SHARE_WORK: usize = 1 << 16;

/// Conversion between integers and their residues in a list of fields.
#[derive(Clone, Debug)]
pub struct Crt {
    fields: Vec<Field>,
    root: Node,
    /// For each prime `p`, the inverse of `modulus / p`.
    pub(crate) weights: Vec<u64>,
}

#[derive(Clone, Debug)]
struct Node {
    primes: Range<usize>,
    product: BigInt,
    divisor: OnceLock<Divisor>,
    below: Below,
}

#[derive(Clone, Debug)]
enum Below {
    Leaf(Leaf),
    /// With their products, prepared for sums.
    Halves(Box<[Node; 2]>, Factors<2>),
}

impl Crt {
    /// Prepares for these fields, which should be distinct: a repeated one spoils the results.
    pub fn new(fields: Vec<Field>) -> Self {
        let root = Node::new(&fields, 0..fields.len());
        // Modulo each prime, the sum of all cofactors is that prime's own.
        let mut cofactors = Vec::with_capacity(fields.len());
        root.push_images(&fields, &[root.sum(&vec![1; fields.len()], 0)], &mut cofactors);
        let weights =
            fields.iter().zip(cofactors).map(|(field, own)| field.prime.invert(own[0])).collect();
        Self { fields, root, weights }
    }

    /// The fields, in the order given.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &BigInt {
        &self.root.product
    }

    /// For each field, the residues of `values`.
    pub fn reduce(&self, values: &[BigInt]) -> Vec<Vec<u64>> {
        let mut images = Vec::with_capacity(self.fields.len());
        self.root.push_images(&self.fields, values, &mut images);
        images
    }

    /// The integers of least magnitude that have `images[k]` as their residues in field `k`.
    /// A missing residue counts as zero.
    pub fn combine(&self, images: &[Vec<u64>]) -> Vec<BigInt> {
        let count = images.iter().map(Vec::len).max().unwrap_or(0);
        let work = self.fields.len().saturating_pow(2).max(64);
        let share = SHARE_WORK.div_ceil(work);
        let starts: Vec<usize> = (0..count).step_by(share).collect();
        let half = self.modulus().magnitude() >> 1;
        let reciprocals: Vec<f64> =
            self.fields.iter().map(|field| 1.0 / field.modulus() as f64).collect();
        let shares = par_map_if(count.saturating_mul(work) >= PARALLEL_WORK, &starts, |&start| {
            let (length, primes) = (share.min(count - start), self.fields.len());
            let (mut digits, mut turns) = (vec![0; length * primes], vec![0.5; length]);
            for (k, (field, image)) in self.fields.iter().zip(images).enumerate() {
                let residues = image.get(start..).unwrap_or_default();
                for ((row, turns), &residue) in
                    digits.chunks_exact_mut(primes).zip(&mut turns).zip(residues)
                {
                    row[k] = field.prime.mul(field.residue(residue), self.weights[k]);
                    *turns += row[k] as i64 as f64 * reciprocals[k];
                }
            }
            // `turns` only suggests the multiple of the modulus to take away.
            let sums =
                (0..length).map(|at| self.root.sum(&digits[at * primes..], turns[at] as u64));
            sums.map(|sum| self.least_magnitude(sum, &half)).collect::<Vec<_>>()
        });
        shares.into_iter().flatten().collect()
    }

    fn least_magnitude(&self, mut value: BigInt, half: &BigUint) -> BigInt {
        while value.magnitude() > half {
            value =
                if value > BigInt::ZERO { value - self.modulus() } else { value + self.modulus() };
        }
        value
    }
}

impl Node {
    fn new(fields: &[Field], primes: Range<usize>) -> Self {
        checkpoint();
        if primes.len() > Leaf::capacity(fields) {
            let middle = primes.start.midpoint(primes.end);
            let halves = [primes.start..middle, middle..primes.end].map(|h| Self::new(fields, h));
            let product = product(&halves[0].product, &halves[1].product);
            // A sum is below its node's product times the number of its primes.
            let bits =
                halves[0].product.bits().max(halves[1].product.bits()) + u64::from(usize::BITS);
            let factors = Factors::new([&halves[1].product, &halves[0].product], bits);
            let below = Below::Halves(Box::new(halves), factors);
            return Self { primes, product, divisor: OnceLock::new(), below };
        }
        let own = &fields[primes.clone()];
        let product: BigInt = own.iter().map(|field| field.modulus()).product();
        let below = Below::Leaf(Leaf::new(fields, own, product.magnitude()));
        Self { primes, product, divisor: OnceLock::new(), below }
    }

    /// A number that is congruent to `value` modulo the product, and no longer than that. The
    /// first call prepares for values of the `usual` bits.
    fn remainder(&self, value: &BigInt, usual: u64) -> BigInt {
        let bits = self.product.bits();
        if value.bits() <= bits {
            return value.clone();
        }
        let step = usual.saturating_sub(bits).clamp(bits / 4, bits);
        self.divisor.get_or_init(|| Divisor::new(self.product.clone(), step)).div_mod_floor(value).1
    }

    fn push_images(&self, fields: &[Field], values: &[BigInt], images: &mut Vec<Vec<u64>>) {
        let longest = values.iter().map(BigInt::bits).max().unwrap_or(0);
        let own = &fields[self.primes.clone()];
        let has_lanes = own.len() >= BATCH
            && longest >= LANE_BITS
            && own.iter().all(|field| field.path().width() == BATCH);
        let ratio = match has_lanes.then(|| own[0].path()) {
            Some(VectorPath::Avx512Ifma) => INTEGER_TREE_RATIO,
            Some(_) => DOUBLE_TREE_RATIO,
            None => REMAINDER_TREE_RATIO,
        };
        if let Below::Halves(halves, _) = &self.below
            && is_long(longest.min(self.product.bits()) / 2 / ratio)
        {
            for half in halves.iter() {
                if longest <= half.product.bits() {
                    half.push_images(fields, values, images);
                } else {
                    let rests = par_map_if(true, values, |value| half.remainder(value, longest));
                    half.push_images(fields, &rests, images);
                }
            }
            return;
        }
        let limbs: usize = values.iter().map(|value| value.iter_u64_digits().len()).sum();
        let large = limbs.saturating_mul(own.len()) >= PARALLEL_WORK;
        if has_lanes {
            let (pieces, batches) = (Pieces::new(values), Vec::from_iter(own.chunks(BATCH)));
            images.extend(
                par_map_if(large, &batches, |batch| pieces.reduce(batch)).into_iter().flatten(),
            );
        } else {
            images.extend(par_map_if(large, own, |field| field.reduce_all(values)));
        }
    }

    /// The sum of `digits[k] * product / p_k` over this node's primes, less `turns * product`.
    fn sum(&self, digits: &[u64], turns: u64) -> BigInt {
        match &self.below {
            Below::Leaf(leaf) => leaf.sum(&digits[self.primes.clone()], &self.product, turns),
            Below::Halves(halves, factors) => {
                checkpoint();
                let sums = halves.each_ref().map(|half| half.sum(digits, 0));
                factors.sum([&halves[1].product, &halves[0].product], sums.each_ref())
                    - &self.product * turns
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn combining_inverts_reducing_on_both_sides_of_each_threshold() {
        let mut random = testkit::Random::new(1);
        for count in [0, 1, 2, 15, 16, 48, 49, 128, 129, 2600] {
            let crt = Crt::new(Field::all().take(count).collect());
            let half: BigInt = crt.modulus() >> 1;
            let mut values = random.bigints(4, (49 * count).max(1) - 1);
            values.extend([-&half, half, BigInt::ZERO]);
            let images = crt.reduce(&values);
            for (field, image) in crt.fields().iter().zip(&images).step_by(37) {
                let modulus = BigInt::from(field.modulus());
                let naive = (&values[0] % &modulus + &modulus) % &modulus;
                assert_eq!((image[0].into(), field.reduce(&values[0])), (naive, image[0]));
            }
            assert_eq!(crt.combine(&images), if count == 0 { vec![] } else { values });
        }
    }
}
