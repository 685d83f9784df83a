use prs::{BPoly, UPoly, resultant, resultant_size, subresultants, subresultants_by_determinant};
use testkit::{Random, property};

fn polynomial(random: &mut Random) -> BPoly {
    let (bits, degree, stride) = (random.size(1..=80), random.size(1..=5), random.size(1..=2));
    let count = random.size(1..=12);
    let term = |_| {
        let j = random.size(0..=degree);
        ([random.size(0..=degree - j / stride), j / stride * stride], random.bigint(bits))
    };
    BPoly::from_terms((0..count).map(term))
}

#[test]
fn modular_subresultants_match_determinants_with_unlucky_primes_forced() {
    property(200, |random| {
        let (mut f, mut g) = (polynomial(random), polynomial(random));
        let prime = zmod::Field::all().nth(random.size(0..=1)).unwrap().modulus();
        // Modulo the prime a leading coefficient vanishes, or the sequence ends early.
        match random.size(0..=3) {
            0 => f += BPoly::from_terms([([1, 6], prime)]),
            1 => g = &f + &g.scale(&UPoly::constant(prime)),
            _ => {}
        }
        let expected = subresultants_by_determinant(&f, &g);
        assert_eq!(subresultants(&f, &g, ..), expected);
        assert_eq!(
            subresultants(&f, &g, 1..=2),
            expected.iter().skip(1).take(2).cloned().collect::<Vec<_>>()
        );
        let principal = expected.iter().enumerate().map(|(j, s)| s.coefficient(j).clone());
        assert_eq!(prs::principal_subresultants(&f, &g, ..), principal.collect::<Vec<_>>());
    });
}

#[test]
fn the_resultant_is_multiplicative_and_within_its_bounds() {
    property(100, |random| {
        let [f, g, h] = [(); 3].map(|()| polynomial(random));
        let (product, (degree, bits)) = (resultant(&(&f * &g), &h), resultant_size(&(&f * &g), &h));
        assert_eq!(product, resultant(&f, &h) * resultant(&g, &h));
        assert!(product.degree() <= Some(degree) && product.height_bits() <= bits + 1);
    });
}
