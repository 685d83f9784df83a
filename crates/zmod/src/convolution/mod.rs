//! Products of long polynomials, by a truncated transform.
//!
//! A vector holds neighbouring coefficients, so the [transform](crate::ntt) stops at remainders
//! modulo `x^WIDTH - w`, and those are multiplied by the schoolbook. Only as many remainders are
//! taken as the product has rows (van der Hoeven, The truncated Fourier transform and
//! applications, 2004), so the cost has no steps at powers of two.

mod transform;

use crate::lanes::{Kernel, Lanes};
use transform::Transform;

/// The second factor of a product.
#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    /// The first once more.
    Same,
    Plain(&'a [u64]),
    /// Its [`Spectrum`], for the same count and field.
    Kept(&'a [u64]),
}

/// A sum of products of nonzero polynomials. None has more than `count` coefficients, which are at
/// most [`MAX_LENGTH`](crate::ntt::MAX_LENGTH).
pub(crate) struct Convolution<'a> {
    pub(crate) terms: &'a [(&'a [u64], Operand<'a>)],
    pub(crate) count: usize,
}

impl Kernel for Convolution<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let (transform, mut sum) = (Transform::new(lanes, self.count), Vec::new());
        for &(own, other) in self.terms {
            let mut product = transform.remainders(own);
            let other = match other {
                Operand::Same => product.clone(),
                Operand::Plain(other) => transform.remainders(other),
                Operand::Kept(words) => {
                    let mut rows = Vec::with_capacity(product.len());
                    for words in words.chunks_exact(L::WIDTH) {
                        rows.push(lanes.load_scaled(words));
                    }
                    rows
                }
            };
            transform.multiply(&mut product, &other);
            for (row, &earlier) in product.iter_mut().zip(&sum) {
                *row = lanes.add(*row, earlier);
            }
            sum = product;
        }
        let mut words = transform.coefficients(sum);
        words.truncate(self.count);
        words
    }
}

/// The transform of a polynomial, for many products of `count` coefficients.
pub(crate) struct Spectrum<'a> {
    pub(crate) polynomial: &'a [u64],
    pub(crate) count: usize,
}

impl Kernel for Spectrum<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let rows = Transform::new(lanes, self.count).remainders(self.polynomial);
        let mut words = vec![0; rows.len() * L::WIDTH];
        for (row, words) in rows.into_iter().zip(words.chunks_exact_mut(L::WIDTH)) {
            lanes.store_scaled(row, words);
        }
        words
    }
}

#[test]
fn every_path_and_length_agrees_with_the_schoolbook() {
    use crate::lanes::dispatch;
    testkit::property(150, |random| {
        let field = crate::Field::all().nth(random.size(0..=transform::KEPT_PRIMES)).unwrap();
        let longest = if random.one_in(15) { 12_000 } else { 300 };
        let [a, b] = [longest, 300].map(|most| -> Vec<u64> {
            (0..random.size(1..=most)).map(|_| random.word() % (field.modulus() - 1) + 1).collect()
        });
        let expected = [&a, &b].map(|f| dispatch(field, crate::slices::Product(&b, f)));
        for path in crate::VectorPath::available() {
            let field = field.on_path(path).unwrap();
            let sum = |terms: &[(&[u64], Operand<'_>)], count| {
                dispatch(field, Convolution { terms, count })
            };
            assert_eq!(
                sum(&[(&a[..], Operand::Plain(&b))], expected[0].len()),
                expected[0],
                "{path}"
            );
            assert_eq!(sum(&[(&b[..], Operand::Same)], expected[1].len()), expected[1], "{path}");
            let count = a.len() + 2 * b.len();
            let kept = dispatch(field, Spectrum { polynomial: &b, count });
            let both = sum(&[&a, &b].map(|f| (&f[..], Operand::Kept(&kept))), count);
            let [first, second] = expected.clone().map(|f| crate::ModPoly::new(field, f));
            assert_eq!(crate::ModPoly::new(field, both), &first + &second, "{path}");
        }
    });
}
