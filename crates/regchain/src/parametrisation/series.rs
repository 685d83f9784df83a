//! Remainders modulo a monic `w` over a prime field, through the expansions of `f / w` at infinity.
//! A product there is a correlation, and needs no division.

use zmod::ModPoly;
use zmod::internal::{correlation, recurrence};

use crate::residues::generic_words;

/// The numerator over `w` of the fraction whose expansion starts with `series`, with as many
/// coefficients as the degree of `w`.
pub(super) fn numerator(w: &ModPoly, series: &[u64]) -> Vec<u64> {
    let upper = &w.coefficients()[1..];
    correlation(w.field(), series, upper, upper.len())
}

/// The product with one remainder.
pub(super) struct Multiplier<'a> {
    w: &'a ModPoly,
    /// The factors of `1 / z`, `1 / z^2` and so on, twice as many as the degree of `w`.
    series: Vec<u64>,
}

impl<'a> Multiplier<'a> {
    fn new(w: &'a ModPoly, factor: &[u64]) -> Self {
        let length = 2 * (w.coefficients().len() - 1);
        let raised = ModPoly::new(w.field(), [&vec![0; length], factor].concat());
        let mut series = raised.quotient(w).expect("it is monic").coefficients().to_vec();
        series.resize(length, 0);
        series.reverse();
        Self { w, series }
    }

    /// By `a / b`; `None` if `b` has no inverse, and by a rare chance.
    pub(super) fn by_quotient(w: &'a ModPoly, a: &[u64], b: &[u64]) -> Option<Self> {
        let (field, degree) = (w.field(), w.coefficients().len() - 1);
        // With a generic factor, the recurrence of the series meets no vanishing minor.
        let generic = Self::new(w, &generic_words(field, degree));
        let below = Self::new(w, &generic.times(b));
        let [inverse, minimal] = recurrence(field, &below.series);
        let unit = field.inverse(below.times(inverse.coefficients())[0])?;
        let above = Self::new(w, &generic.times(a));
        (minimal.degree() == Some(degree))
            .then(|| Self::new(w, &above.times(inverse.scale(unit).coefficients())))
    }

    pub(super) fn times(&self, f: &[u64]) -> Vec<u64> {
        numerator(self.w, &correlation(self.w.field(), f, &self.series, self.series.len() / 2))
    }
}

#[test]
fn a_quotient_times_its_denominator_is_its_numerator() {
    testkit::property(30, |random| {
        let (field, degree) = (zmod::Field::all().next().unwrap(), random.size(1..=50));
        let [mut w, a, b, f] =
            [(); 4].map(|()| Vec::from_iter((0..degree).map(|_| random.word() % field.modulus())));
        w.push(1);
        let w = ModPoly::new(field, w);
        let product = |a: &[u64], b: &[u64]| {
            (&ModPoly::new(field, a.to_vec()) * &ModPoly::new(field, b.to_vec())).div_rem(&w)
        };
        let found = Multiplier::by_quotient(&w, &a, &b).unwrap().times(&f);
        assert_eq!(product(&found, &b).unwrap().1, product(&a, &f).unwrap().1);
        assert!(Multiplier::by_quotient(&w, &a, &[]).is_none());
    });
}
