use ralgnum::{AlgebraicError, BPoly, Sign, UPoly, fibre_roots, sign_at};
use testkit::property;

use crate::numbers::roots;

#[test]
fn planted_roots_come_back_with_their_multiplicities() {
    property(40, |random| {
        // At x = sqrt 2, the factor y - a - b x has the root a + b sqrt 2.
        let minimal = UPoly::from([-2, 0, 1]);
        let x = roots(&(&minimal * &UPoly::from([-5, 1]))).remove(1);
        let mut planted: Vec<_> =
            (0..3).map(|_| (random.int(-2..=2), random.int(-1..=1))).collect();
        let value = |&(a, b): &(i64, i64)| a as f64 + b as f64 * 2f64.sqrt();
        planted.sort_by(|p, q| value(p).total_cmp(&value(q)));
        planted.dedup();
        let line = |&(a, b): &(i64, i64)| BPoly::new(vec![UPoly::from([-a, -b]), UPoly::from([1])]);
        let multiplicities: Vec<usize> = planted.iter().map(|_| random.size(1..=3)).collect();
        let no_real = BPoly::from_terms([([0, 2], 1), ([1, 0], 1)]).pow(random.size(0..=2));
        let f = planted.iter().zip(&multiplicities).fold(no_real, |f, (p, &k)| f * line(p).pow(k));
        let f = f + BPoly::from_terms([([0, random.size(0..=9)], 1)]).scale(&minimal);
        let found = fibre_roots(&f, &x).unwrap();
        assert_eq!(found.iter().map(|root| root.1).collect::<Vec<_>>(), multiplicities);
        for ((y, _), &(a, b)) in found.iter().zip(&planted) {
            assert_eq!(sign_at(&line(&(a, b)), &x, y), Sign::NoSign);
            assert_eq!(sign_at(&line(&(a - 1, b)), &x, y), Sign::Plus);
            assert!(roots(&UPoly::from([a * a - 2 * b * b, -2 * a, 1])).contains(y));
            assert_eq!(sign_at(&line(&(a, b)), &x, y), Sign::NoSign);
        }
        assert_eq!(fibre_roots(&f.scale(&minimal), &x), Err(AlgebraicError::ZeroPolynomial));
    });
}
