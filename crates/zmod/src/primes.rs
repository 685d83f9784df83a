//! The primes `k * 2^25 + 1` between `2^49` and `2^50`, largest first.

/// Every prime has a root of unity of order `2^TWO_ADICITY`.
pub(crate) const TWO_ADICITY: u32 = 25;
/// Primes found at compile time, so that small inputs need no set-up.
const TABULATED: usize = 96;
const SIEVE: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

static TABLE: [Prime; TABULATED] = {
    let mut table = [Prime { value: 1 << 50 | 1, reciprocal: 0, root: 0 }; TABULATED];
    let mut index = 0;
    while index < TABULATED {
        table[index] = table[index.saturating_sub(1)].next().unwrap();
        index += 1;
    }
    table
};

/// The inverse of the second prime modulo the first.
pub(crate) const INVERSE_OF_SECOND: u64 = TABLE[0].invert(TABLE[1].value);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Prime {
    pub(crate) value: u64,
    /// `floor(2^112 / value)`.
    pub(crate) reciprocal: u64,
    /// A root of unity of order `2^TWO_ADICITY`.
    pub(crate) root: u64,
}

impl Prime {
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        let mut last = TABLE[TABULATED - 1];
        TABLE.iter().copied().chain(std::iter::from_fn(move || {
            context::checkpoint();
            last = last.next()?;
            Some(last)
        }))
    }

    /// Barrett's reduction of a value below `2^103`.
    #[inline(always)]
    pub(crate) const fn reduce(self, wide: u128) -> u64 {
        // The three truncations cost under 1/2, 2^-9 and 1, so the quotient is short by 1 at most.
        let quotient = (((wide >> 48) as u64 as u128 * self.reciprocal as u128) >> 64) as u64;
        self.fold((wide as u64).wrapping_sub(quotient.wrapping_mul(self.value)))
    }

    /// Reduces a value below twice the prime.
    #[inline(always)]
    pub(crate) const fn fold(self, value: u64) -> u64 {
        let less = value.wrapping_sub(self.value);
        if less < value { less } else { value }
    }

    #[inline(always)]
    pub(crate) const fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(a as u128 * b as u128)
    }

    #[inline(always)]
    pub(crate) const fn add(self, a: u64, b: u64) -> u64 {
        self.fold(a + b)
    }

    #[inline(always)]
    pub(crate) const fn sub(self, a: u64, b: u64) -> u64 {
        self.fold(a + self.value - b)
    }

    pub(crate) const fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse by Fermat's theorem; zero for zero.
    pub(crate) const fn invert(self, a: u64) -> u64 {
        self.pow(a, self.value - 2)
    }

    #[cfg(test)]
    pub(crate) fn last() -> Self {
        (1..).find_map(|k| Self::prove((1 << 49) + (k << TWO_ADICITY) + 1)).unwrap()
    }

    const fn next(self) -> Option<Self> {
        let mut value = self.value - (1 << TWO_ADICITY);
        while value > 1 << 49 {
            if let Some(prime) = Self::prove(value) {
                return Some(prime);
            }
            value -= 1 << TWO_ADICITY;
        }
        None
    }

    /// Proth's theorem: as `k < 2^25`, a base whose half power is -1 proves the number prime.
    /// The rare prime with no such base among those tried is passed over.
    const fn prove(value: u64) -> Option<Self> {
        let mut index = 0;
        while index < SIEVE.len() {
            if value.is_multiple_of(SIEVE[index]) {
                return None;
            }
            index += 1;
        }
        let ring = Self { value, reciprocal: ((1 << 112) / value as u128) as u64, root: 0 };
        index = 0;
        while index < SIEVE.len() {
            let root = ring.pow(SIEVE[index], value >> TWO_ADICITY);
            match ring.pow(root, 1 << (TWO_ADICITY - 1)) {
                1 => index += 1,
                half if half == value - 1 => return Some(Self { root, ..ring }),
                _ => return None,
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_fall_and_have_their_roots_on_both_sides_of_the_table() {
        let primes: Vec<_> = Prime::all().take(2 * TABULATED).collect();
        assert!(primes.is_sorted_by(|a, b| a.value > b.value) && primes[0].value < 1 << 50);
        for prime in primes {
            assert_eq!(prime.pow(prime.root, 1 << (TWO_ADICITY - 1)), prime.value - 1);
            assert!((2..9).all(|base| prime.pow(base, prime.value - 1) == 1));
        }
    }

    #[test]
    fn reduction_matches_division() {
        testkit::property(2000, |random| {
            let prime = Prime::all().nth(random.size(0..=20)).unwrap();
            let wide = (u128::from(random.word()) << 64 | u128::from(random.word())) >> 25;
            let modulus = u128::from(prime.value);
            for wide in [wide, wide / modulus * modulus, (wide / modulus * modulus).max(1) - 1] {
                assert_eq!(u128::from(prime.reduce(wide)), wide % modulus);
            }
        });
    }
}
