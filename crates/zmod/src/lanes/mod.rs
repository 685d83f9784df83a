//! One interface to a vector of residues, and the choice among its implementations.
//!
//! Kernels are generic over [`Lanes`]. They and all they call are `#[inline(always)]`, with no
//! closure around vector work, so that each is compiled inside a function that enables the
//! path's instructions.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod doubles;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod ifma;
#[cfg(target_arch = "aarch64")]
#[allow(unsafe_code)]
mod neon;
mod portable;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod twice;

use std::fmt;
use std::sync::OnceLock;

use crate::field::Field;
use crate::primes::Prime;

/// The most lanes of any path. Every path's width divides it.
pub(crate) const MAX_WIDTH: usize = 8;
/// The greatest [`Lanes::HELD_SUMS`].
pub(crate) const MAX_HELD_SUMS: usize = 4;
/// The most products in a [`Lanes::Sum`].
pub(crate) const SUM_TERMS: usize = 4000;

/// Where [`Lanes::store_halves`] cuts a sum.
pub(crate) const HALF_BITS: u32 = 52;

/// The instructions that the kernels use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VectorPath {
    /// Eight lanes of 52-bit integer products.
    Avx512Ifma,
    /// Eight lanes of doubles in two registers, with fused multiply-add.
    Avx2,
    /// One word at a time, on any CPU.
    Portable,
    /// Four lanes of doubles in two registers, on 64-bit ARM.
    Neon,
}

impl VectorPath {
    const FASTEST_FIRST: [Self; 4] = [Self::Avx512Ifma, Self::Avx2, Self::Neon, Self::Portable];

    /// The paths that this CPU has, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::FASTEST_FIRST.into_iter().filter(|path| path.is_available())
    }

    /// The fastest available path. The environment variable `BIVSOLVE_SIMD`, read once, caps it
    /// at `avx2` or `portable`; any other value sets no cap.
    pub fn active() -> Self {
        static ACTIVE: OnceLock<VectorPath> = OnceLock::new();
        *ACTIVE.get_or_init(|| {
            let cap = std::env::var("BIVSOLVE_SIMD").ok();
            let is_cap = |path: &Self| Some(path.name()) == cap.as_deref();
            let faster_than_cap = Self::FASTEST_FIRST.iter().position(is_cap).unwrap_or(0);
            let mut allowed = Self::FASTEST_FIRST.into_iter().skip(faster_than_cap);
            allowed.find(|path| path.is_available()).unwrap_or(Self::Portable)
        })
    }

    pub(crate) fn is_available(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma => ifma::is_available(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::is_available(),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => neon::is_available(),
            path => path == Self::Portable,
        }
    }

    /// The number of lanes.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Avx512Ifma | Self::Avx2 => 8,
            Self::Neon => 4,
            Self::Portable => 1,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Avx512Ifma => "avx512",
            Self::Avx2 => "avx2",
            Self::Neon => "neon",
            Self::Portable => "portable",
        }
    }
}

impl fmt::Display for VectorPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Arithmetic on `WIDTH` residues, modulo one prime or each modulo its own. Words passed in are
/// below the prime.
pub(crate) trait Lanes: Copy {
    const WIDTH: usize;
    /// Sums that stay in registers together.
    const HELD_SUMS: usize = MAX_HELD_SUMS;
    type Vector: Copy;
    /// Up to [`SUM_TERMS`] products, not yet reduced.
    type Sum: Copy;

    /// The prime of the first lane.
    fn prime(self) -> Prime;
    fn splat(self, residue: u64) -> Self::Vector;
    /// One residue in all lanes, times the unit of [`Lanes::load_scaled`].
    fn splat_scaled(self, residue: u64) -> Self::Vector;
    fn empty_sum(self) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    fn total(self, sum: Self::Sum) -> Self::Vector;
    /// Reads residues times a unit that [`Lanes::store_scaled`] removes. Enough for linear maps.
    fn load_scaled(self, residues: &[u64]) -> Self::Vector;
    fn store_scaled(self, vector: Self::Vector, residues: &mut [u64]);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of one, two or three products.
    fn dot<const N: usize>(self, a: [Self::Vector; N], b: [Self::Vector; N]) -> Self::Vector;
    /// One bit for each lane, set where it is not zero.
    fn nonzero_lanes(self, vector: Self::Vector) -> u8;

    /// Writes words with `low + high * 2^HALF_BITS` equal to a sum of products of scaled words, as
    /// an integer.
    fn store_halves(self, sum: Self::Sum, low_and_high: [&mut [u64]; 2]);

    #[inline(always)]
    fn load(self, residues: &[u64]) -> Self::Vector {
        self.load_scaled(residues)
    }

    #[inline(always)]
    fn store(self, vector: Self::Vector, residues: &mut [u64]) {
        self.store_scaled(vector, residues);
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.dot([a], [b])
    }

    /// `a + b`, perhaps not reduced. It only serves [`Lanes::add_product`], where a product of two
    /// such factors counts as four.
    #[inline(always)]
    fn add_loosely(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(a, b)
    }

    #[inline(always)]
    fn negate(self, a: Self::Vector) -> Self::Vector {
        self.sub(self.splat_scaled(0), a)
    }

    /// `a + b * root` and `a - b * root`.
    #[inline(always)]
    fn butterfly(self, a: Self::Vector, b: Self::Vector, root: Self::Vector) -> [Self::Vector; 2] {
        let product = self.mul(b, root);
        [self.add(a, product), self.sub(a, product)]
    }

    /// `a * factor + term`.
    #[inline(always)]
    fn mul_add(self, a: Self::Vector, factor: Self::Vector, term: Self::Vector) -> Self::Vector {
        self.add(term, self.mul(a, factor))
    }

    /// `tally + a * factor`. It takes more products than a [`Lanes::Sum`], and half the memory. After
    /// up to [`SUM_TERMS`] of these, a tally is [settled](Lanes::settle) before any other use.
    #[inline(always)]
    fn tally(self, tally: Self::Vector, a: Self::Vector, factor: Self::Vector) -> Self::Vector {
        self.mul_add(a, factor, tally)
    }

    #[inline(always)]
    fn settle(self, tally: Self::Vector) -> Self::Vector {
        tally
    }

    /// `factor * base^exponent`.
    #[inline(always)]
    fn mul_pow(
        self,
        mut factor: Self::Vector,
        mut base: Self::Vector,
        mut exponent: u64,
    ) -> Self::Vector {
        while exponent > 0 {
            if exponent & 1 == 1 {
                factor = self.mul(factor, base);
            }
            exponent >>= 1;
            if exponent > 0 {
                base = self.mul(base, base);
            }
        }
        factor
    }

    /// Inverts all vectors modulo one prime, at the cost of one inversion. Fails if any lane is zero.
    #[inline(always)]
    fn invert_all(self, vectors: &mut [Self::Vector]) -> Option<()> {
        let (product, before) = self.running_products(vectors)?;
        let inverse = self.mul_pow(self.splat(1), product, self.prime().value - 2);
        self.share_inverse(vectors, before, inverse);
        Some(())
    }

    /// The product of all vectors, and of those before each. Fails if any lane is zero.
    #[inline(always)]
    fn running_products(
        self,
        vectors: &[Self::Vector],
    ) -> Option<(Self::Vector, Vec<Self::Vector>)> {
        let mut product = self.splat(1);
        let mut before = Vec::with_capacity(vectors.len());
        for &vector in vectors {
            before.push(product);
            product = self.mul(product, vector);
        }
        (self.nonzero_lanes(product).count_ones() as usize == Self::WIDTH)
            .then_some((product, before))
    }

    /// Inverts each vector, given the `inverse` of their product (Montgomery's trick).
    #[inline(always)]
    fn share_inverse(
        self,
        vectors: &mut [Self::Vector],
        before: Vec<Self::Vector>,
        mut inverse: Self::Vector,
    ) {
        for (vector, before) in vectors.iter_mut().zip(before).rev() {
            (*vector, inverse) = (self.mul(inverse, before), self.mul(inverse, *vector));
        }
    }
}

/// The sum of each factor times the value at its place, for any number of them.
#[inline(always)]
pub(crate) fn combination<L: Lanes>(
    lanes: L,
    values: &[L::Vector],
    places: &[usize],
    factors: &[L::Vector],
) -> L::Vector {
    let mut total = lanes.splat_scaled(0);
    for (places, factors) in places.chunks(SUM_TERMS).zip(factors.chunks(SUM_TERMS)) {
        let mut sum = lanes.empty_sum();
        for (&place, &factor) in places.iter().zip(factors) {
            sum = lanes.add_product(sum, values[place], factor);
        }
        total = lanes.add(total, lanes.total(sum));
    }
    total
}

/// Work that can run on any path.
pub(crate) trait Kernel {
    type Output;
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// Runs `kernel` on the field's path.
pub(crate) fn dispatch<K: Kernel>(field: Field, kernel: K) -> K::Output {
    dispatch_each(&[field], kernel)
}

/// Runs `kernel` with a field in each lane of their path, or with a single one in all.
pub(crate) fn dispatch_each<K: Kernel>(fields: &[Field], kernel: K) -> K::Output {
    assert!(fields.len() == 1 || fields.len() == fields[0].path().width(), "a field for each lane");
    match fields[0].path() {
        #[cfg(target_arch = "x86_64")]
        VectorPath::Avx512Ifma => ifma::run(fields, kernel),
        #[cfg(target_arch = "x86_64")]
        VectorPath::Avx2 => avx2::run(fields, kernel),
        #[cfg(target_arch = "aarch64")]
        VectorPath::Neon => neon::run(fields, kernel),
        _ => kernel.run(fields[0].prime),
    }
}

/// Runs plain code, compiled for the active path's instructions as far as it is inlined. The
/// compiler fuses no operations on doubles, so the result is the same on every path.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    dispatch(Field::all().next().expect("there is a prime"), Plain(work))
}

struct Plain<F>(F);

impl<T, F: FnOnce() -> T> Kernel for Plain<F> {
    type Output = T;

    #[inline(always)]
    fn run<L: Lanes>(self, _: L) -> T {
        self.0()
    }
}

/// A constant of each lane's prime. Words beyond the last lane repeat its own.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
fn by_lane<T: Copy, const N: usize>(fields: &[Field], constant: impl Fn(Prime) -> T) -> [T; N] {
    match fields {
        [field] => [constant(field.prime); N],
        _ => std::array::from_fn(|lane| constant(fields[lane.min(fields.len() - 1)].prime)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Mixed([[u64; MAX_WIDTH]; 3]);

    impl Kernel for Mixed {
        type Output = Vec<([u64; MAX_WIDTH], bool)>;

        fn run<L: Lanes>(self, lanes: L) -> Self::Output {
            let mut results = vec![([0; MAX_WIDTH], false); 15];
            for at in (0..MAX_WIDTH).step_by(L::WIDTH) {
                let [a, b, c] = self.0.map(|words| lanes.load(&words[at..]));
                let sum = lanes.dot([a, b, c], [a, b, c]);
                let nothing = lanes.dot([a, b], [b, lanes.sub(lanes.splat(0), a)]);
                let long =
                    (0..SUM_TERMS).fold(lanes.empty_sum(), |s, _| lanes.add_product(s, a, b));
                let tally = (0..SUM_TERMS).fold(c, |tally, _| lanes.tally(tally, a, b));
                let [minus_a, minus_b] = [a, b].map(|vector| lanes.negate(vector));
                let negative =
                    (0..SUM_TERMS).fold(lanes.empty_sum(), |s, _| lanes.add_product(s, a, minus_b));
                let [sum_a, sum_b] = [lanes.add_loosely(a, c), lanes.add_loosely(b, c)];
                let loose = (0..SUM_TERMS / 4)
                    .fold(lanes.empty_sum(), |s, _| lanes.add_product(s, sum_a, sum_b));
                let [ahead, behind] = lanes.butterfly(a, minus_b, c);
                let all = [
                    ahead,
                    behind,
                    lanes.total(negative),
                    lanes.mul_add(a, b, c),
                    lanes.mul_add(a, minus_b, lanes.mul(a, b)),
                    lanes.dot([a, b], [minus_a, minus_b]),
                    lanes.dot([minus_a, minus_b, c], [c, a, minus_b]),
                    lanes.settle(tally),
                    lanes.add(a, b),
                    lanes.sub(a, b),
                    sum,
                    lanes.mul(sum, sum),
                    nothing,
                    lanes.total(long),
                    lanes.total(loose),
                ];
                for (vector, (words, nonzero)) in all.into_iter().zip(&mut results) {
                    lanes.store(vector, &mut words[at..]);
                    *nonzero |= lanes.nonzero_lanes(vector) != 0;
                }
            }
            results
        }
    }

    #[test]
    fn every_path_matches_the_portable_one_at_the_extremes() {
        testkit::property(1000, |random| {
            // The first primes leave the least room in a double, and the last the least for errors.
            let mut field = Field::all().nth(random.size(0..=50)).unwrap();
            field.prime = [field.prime, Prime::last()][random.size(0..=1)];
            let p = field.modulus();
            let mut word =
                || [0, 1, p - 1, p / 2, p / 2 + 1, random.word() % p][random.size(0..=5)];
            let words = std::array::from_fn(|_| std::array::from_fn(|_| word()));
            for path in VectorPath::available() {
                let found = dispatch(field.on_path(path).unwrap(), Mixed(words));
                assert_eq!(found, Mixed(words).run(field.prime), "{path}");
            }
        });
    }
}

#[cfg(target_arch = "aarch64")]
#[test]
fn neon_is_the_fastest_path() {
    assert_eq!(VectorPath::available().next(), Some(VectorPath::Neon));
}
