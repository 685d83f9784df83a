//! The residues of long integers modulo many primes, as dot products with powers of the radix.

use num_bigint::{BigInt, Sign};

use super::load_each;
use crate::field::Field;
use crate::lanes::{Kernel, Lanes, MAX_WIDTH, dispatch_each};
use crate::long::pieces;

/// Pieces are below every prime.
const PIECE_BITS: u32 = Field::BITS as u32;
/// Pieces in one dot product. Horner's rule joins such blocks.
const BLOCK: usize = 128;

/// Integers that are cut into pieces.
pub(crate) struct Pieces<'a> {
    values: &'a [BigInt],
    pieces: Vec<Vec<u64>>,
}

impl<'a> Pieces<'a> {
    pub(crate) fn new(values: &'a [BigInt]) -> Self {
        let cut = |value: &BigInt| pieces(value.magnitude(), PIECE_BITS);
        Self { values, pieces: values.iter().map(cut).collect() }
    }

    /// The residues in each of `fields`, which are on one path and no more than its lanes.
    pub(crate) fn reduce(&self, fields: &[Field]) -> Vec<Vec<u64>> {
        let mut filled = fields.to_vec();
        filled.resize(fields[0].path().width(), fields[0]);
        let mut images =
            dispatch_each(&filled, Reduction { pieces: &self.pieces, fields: &filled });
        images.truncate(fields.len());
        for (field, image) in fields.iter().zip(&mut images) {
            for (residue, value) in image.iter_mut().zip(self.values) {
                *residue = field.with_sign(value.sign(), *residue);
            }
        }
        images
    }

    /// The integers as vectors, with one of `fields` in each lane.
    #[inline(always)]
    pub(super) fn load<L: Lanes>(&self, lanes: L, fields: &[Field]) -> Vec<L::Vector> {
        let mut vectors = Reduction { pieces: &self.pieces, fields }.scaled(lanes);
        let mut words = [0; MAX_WIDTH];
        for (vector, value) in vectors.iter_mut().zip(self.values) {
            lanes.store_scaled(*vector, &mut words);
            let magnitude = lanes.load(&words);
            *vector = if value.sign() == Sign::Minus { lanes.negate(magnitude) } else { magnitude };
        }
        vectors
    }
}

struct Reduction<'a> {
    pieces: &'a [Vec<u64>],
    fields: &'a [Field],
}

impl Kernel for Reduction<'_> {
    type Output = Vec<Vec<u64>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (mut images, mut words) = (vec![vec![0; self.pieces.len()]; L::WIDTH], [0; MAX_WIDTH]);
        for (index, residue) in self.scaled(lanes).into_iter().enumerate() {
            lanes.store_scaled(residue, &mut words);
            images.iter_mut().zip(words).for_each(|(image, word)| image[index] = word);
        }
        images
    }
}

impl Reduction<'_> {
    /// The magnitudes, as [`Lanes::load_scaled`] would read their residues.
    #[inline(always)]
    fn scaled<L: Lanes>(self, lanes: L) -> Vec<L::Vector> {
        let longest = self.pieces.iter().map(Vec::len).max().unwrap_or(0).min(BLOCK);
        let mut powers = vec![lanes.splat(1); longest + 2];
        powers[1] = load_each(lanes, self.fields, |_| 1 << PIECE_BITS);
        for k in 2..=longest {
            powers[k] = lanes.mul(powers[k / 2], powers[k - k / 2]);
        }
        let mut residues = Vec::with_capacity(self.pieces.len());
        for pieces in self.pieces {
            let mut residue = lanes.splat_scaled(0);
            for block in pieces.chunks(BLOCK).rev() {
                let mut sum = lanes.add_product(lanes.empty_sum(), residue, powers[longest]);
                for (&piece, &power) in block.iter().zip(&powers) {
                    sum = lanes.add_product(sum, lanes.splat_scaled(piece), power);
                }
                residue = lanes.total(sum);
            }
            residues.push(residue);
        }
        residues
    }
}

#[test]
fn every_path_agrees_with_one_prime_at_a_time() {
    testkit::property(30, |random| {
        let draw = |_| {
            let bits = random.size(0..=3 * BLOCK * PIECE_BITS as usize);
            random.bigint(bits)
        };
        let values: Vec<BigInt> = (0..3).map(draw).collect();
        for batch in super::on_every_path() {
            let fields = &batch[..random.size(1..=batch[0].path().width())];
            let expected: Vec<_> = fields.iter().map(|field| field.reduce_all(&values)).collect();
            assert_eq!(Pieces::new(&values).reduce(fields), expected);
        }
    });
}
