//! The product of two integers, as one of polynomials modulo two primes.

use num_bigint::BigUint;

use crate::convolution::Convolution;
use crate::field::Field;
use crate::lanes::{Kernel, Lanes, MAX_WIDTH, dispatch};

/// The product of the first two primes is above two to this power.
const PRIME_PAIR_BITS: u32 = 99;

/// Cuts both into pieces so short that a sum of their products is below the product of the primes.
pub(super) fn product(a: &BigUint, b: &BigUint) -> BigUint {
    let most_terms = a.bits().min(b.bits()) / 32 + 1;
    let width = (PRIME_PAIR_BITS - (most_terms.ilog2() + 1)) / 2;
    let (own, other) = (pieces(a, width), (a != b).then(|| pieces(b, width)));
    let mut fields = Field::all();
    let [larger, smaller] = [(); 2].map(|()| fields.next().expect("there are two primes"));
    let [mut high, mut low] =
        [larger, smaller].map(|field| dispatch(field, Convolution(&own, other.as_deref())));
    // The last sum spans three pieces, and a fourth and fifth fill its last word.
    let count = (low.len() + 4).next_multiple_of(MAX_WIDTH);
    high.resize(count, 0);
    low.resize(count, 0);
    dispatch(larger, Quotients { high: &mut high, low: &low });
    joined(&low, &high, smaller.modulus(), width)
}

/// Replaces each residue modulo the first prime by the quotient of its number by the second.
struct Quotients<'a> {
    high: &'a mut [u64],
    low: &'a [u64],
}

impl Kernel for Quotients<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let inverse = lanes.splat(crate::primes::INVERSE_OF_SECOND);
        for (high, low) in self.high.chunks_exact_mut(L::WIDTH).zip(self.low.chunks_exact(L::WIDTH))
        {
            let difference = lanes.sub(lanes.load_scaled(high), lanes.load_scaled(low));
            lanes.store_scaled(lanes.mul(difference, inverse), high);
        }
    }
}

/// The digits in base `2^width`, from the lowest.
pub(crate) fn pieces(value: &BigUint, width: u32) -> Vec<u64> {
    let (mut words, mask) = (Vec::with_capacity(value.bits() as usize / 64 + 3), (1 << width) - 1);
    words.extend(value.iter_u64_digits().chain([0, 0]));
    let piece = |start: u64| {
        let (index, shift) = ((start / 64) as usize, start % 64);
        ((u128::from(words[index + 1]) << 64 | u128::from(words[index])) >> shift) as u64 & mask
    };
    (0..value.bits() / u64::from(width) + 1).map(|k| piece(k * u64::from(width))).collect()
}

/// The sum of `low + high * radix`, each `width` bits above the one before.
pub(crate) fn joined(low: &[u64], high: &[u64], radix: u64, width: u32) -> BigUint {
    let (width, mask) = (width % 64, (1 << width) - 1);
    let mut words = vec![[0u32; 2]; low.len() * width as usize / 64 + 1];
    let (mut carry, mut pending, mut start) = (0u128, 0u64, 0usize);
    for (&low, &high) in low.iter().zip(high) {
        carry += u128::from(low) + u128::from(high) * u128::from(radix);
        let (piece, filled) = (carry as u64 & mask, (start % 64) as u32);
        pending |= piece << filled;
        words[start / 64] = [pending as u32, (pending >> 32) as u32];
        if filled + width >= 64 {
            pending = piece >> (64 - filled);
        }
        (carry, start) = (carry >> width, start + width as usize);
    }
    BigUint::from_slice(words.as_flattened())
}

#[test]
fn the_largest_pieces_do_not_overflow_at_any_change_of_width() {
    let pair: BigUint = Field::all().take(2).map(Field::modulus).product();
    assert!(pair.bits() > PRIME_PAIR_BITS.into());
    for bits in (0..18).flat_map(|level| [(1 << level) - 1, 1 << level]) {
        let ones = (BigUint::ONE << bits) - 1u8;
        assert_eq!(product(&ones, &ones), &ones * &ones);
    }
}
