//! Chinese remaindering by a product tree, and its inverse by a remainder tree.

use std::ops::Range;

use context::{checkpoint, par_map_if};
use num_bigint::{BigInt, BigUint};

use crate::field::Field;

/// Primes in a leaf, where word arithmetic beats products of big integers.
const LEAF_PRIMES: usize = 48;
/// Primes from which dividing by their product beats reducing by each. Division is quadratic, like
/// the reductions, until numbers are this long.
const REMAINDER_TREE_PRIMES: usize = 768;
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
    weights: Vec<u64>,
}

#[derive(Clone, Debug)]
struct Node {
    primes: Range<usize>,
    product: BigInt,
    below: Below,
}

#[derive(Clone, Debug)]
enum Below {
    /// The limbs of `product / p`, for each prime.
    Cofactors(Vec<Vec<u64>>),
    Halves(Box<[Node; 2]>),
}

impl Crt {
    /// Prepares for these fields, which should be distinct: a repeated one spoils the results.
    pub fn new(fields: Vec<Field>) -> Self {
        let root = Node::new(&fields, 0..fields.len());
        let mut weights = Vec::with_capacity(fields.len());
        root.push_weights(&fields, &BigInt::ONE, &mut weights);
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
        let work = self.fields.len().pow(2).max(64);
        let share = SHARE_WORK.div_ceil(work);
        let starts: Vec<usize> = (0..count).step_by(share).collect();
        let half = self.modulus().magnitude() >> 1;
        let shares = par_map_if(count * work >= PARALLEL_WORK, &starts, |&start| {
            let mut digits = vec![0; self.fields.len()];
            let combine_one = |at| {
                let mut turns = 0.0;
                for (k, (digit, field)) in digits.iter_mut().zip(&self.fields).enumerate() {
                    let residue = images.get(k).and_then(|image| image.get(at)).copied();
                    *digit = field.mul(residue.unwrap_or(0), self.weights[k]);
                    turns += *digit as f64 / field.modulus() as f64;
                }
                self.least_magnitude(self.root.sum(&digits), turns, &half)
            };
            (start..count.min(start + share)).map(combine_one).collect::<Vec<_>>()
        });
        shares.into_iter().flatten().collect()
    }

    /// `turns` only suggests the multiple of the modulus to take away; the comparison decides.
    fn least_magnitude(&self, sum: BigInt, turns: f64, half: &BigUint) -> BigInt {
        let mut value = sum - self.modulus() * (turns + 0.5) as u64;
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
        if primes.len() > LEAF_PRIMES {
            let middle = primes.start.midpoint(primes.end);
            let halves = [primes.start..middle, middle..primes.end].map(|h| Self::new(fields, h));
            let product = &halves[0].product * &halves[1].product;
            return Self { primes, product, below: Below::Halves(Box::new(halves)) };
        }
        let moduli = fields[primes.clone()].iter().map(|field| field.modulus());
        let product: BigInt = moduli.clone().product();
        let cofactors = moduli.map(|p| (product.magnitude() / p).to_u64_digits()).collect();
        Self { primes, product, below: Below::Cofactors(cofactors) }
    }

    /// `outside` is congruent to the product of all primes that are not in this node.
    fn push_weights(&self, fields: &[Field], outside: &BigInt, weights: &mut Vec<u64>) {
        checkpoint();
        match &self.below {
            Below::Halves(halves) => {
                for (half, other) in halves.iter().zip(halves.iter().rev()) {
                    half.push_weights(fields, &(outside * &other.product % &half.product), weights);
                }
            }
            Below::Cofactors(_) => {
                let own = &fields[self.primes.clone()];
                weights.extend(own.iter().map(|field| {
                    let others = own.iter().filter(|other| other.prime != field.prime);
                    let times = |product, other: &Field| field.mul(product, other.modulus());
                    field.prime.invert(others.fold(field.reduce(outside), times))
                }));
            }
        }
    }

    fn push_images(&self, fields: &[Field], values: &[BigInt], images: &mut Vec<Vec<u64>>) {
        let limbs = values.iter().map(|value| value.iter_u64_digits().len());
        match &self.below {
            Below::Halves(halves)
                if self.primes.len().min(limbs.clone().max().unwrap_or(0))
                    >= REMAINDER_TREE_PRIMES =>
            {
                for half in halves.iter() {
                    let rests = par_map_if(true, values, |value| value % &half.product);
                    half.push_images(fields, &rests, images);
                }
            }
            _ => {
                let large = limbs.sum::<usize>() * self.primes.len() >= PARALLEL_WORK;
                let own = &fields[self.primes.clone()];
                images.extend(par_map_if(large, own, |field| field.reduce_all(values)));
            }
        }
    }

    /// The sum of `digits[k] * product / p_k` over this node's primes.
    fn sum(&self, digits: &[u64]) -> BigInt {
        let cofactors = match &self.below {
            Below::Cofactors(cofactors) => cofactors,
            Below::Halves(halves) => {
                checkpoint();
                let [low, high] = &**halves;
                return low.sum(digits) * &high.product + high.sum(digits) * &low.product;
            }
        };
        // A column adds at most LEAF_PRIMES products below 2^114, so it cannot overflow.
        let mut columns = [0u128; LEAF_PRIMES + 1];
        for (cofactor, &digit) in cofactors.iter().zip(&digits[self.primes.clone()]) {
            for (column, &limb) in columns.iter_mut().zip(cofactor) {
                *column += u128::from(limb) * u128::from(digit);
            }
        }
        let used = self.product.iter_u64_digits().len() + 1;
        let (mut words, mut carry) = ([0u32; 2 * (LEAF_PRIMES + 1)], 0);
        for (pair, column) in words.chunks_exact_mut(2).zip(&columns[..used]) {
            carry += column;
            (pair[0], pair[1]) = (carry as u32, (carry >> 32) as u32);
            carry >>= 64;
        }
        BigUint::from_slice(&words[..2 * used]).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn combining_inverts_reducing_on_both_sides_of_each_threshold() {
        let mut random = testkit::Random::new(1);
        for count in [0, 1, 2, LEAF_PRIMES, LEAF_PRIMES + 1, 200, 2 * REMAINDER_TREE_PRIMES] {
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
