use prs::{
    BPoly, BigInt, BigRational, Place, QuotientBoot, Sequence, Sign, UPoly, cauchy_index_of_signs,
    modified_sign_variations, sign_variations, subresultants_by_determinant,
};
use testkit::{Random, property};

/// Sparse, so that many sequences are defective.
fn sparse(random: &mut Random, degree_x: usize, degree_y: usize) -> BPoly {
    let count = random.size(0..=5);
    let term = |_| ([random.size(0..=degree_x), random.size(0..=degree_y)], random.int(-3..=3));
    BPoly::from_terms((0..count).map(term))
}

fn pair(random: &mut Random) -> (BPoly, BPoly) {
    let degree_x = random.size(0..=2);
    let (f, g) = (sparse(random, degree_x, 6 - degree_x), sparse(random, degree_x, 5));
    let common = sparse(random, degree_x, 1);
    if random.one_in(4) { (&f * &common, &g * &common) } else { (f, g) }
}

fn rational(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

#[test]
fn all_ways_to_sturm_habicht_match_the_determinants() {
    property(400, |random| {
        let (f, g) = pair(random);
        let expected = Sequence::sturm_habicht_by_determinant(&f, &g);
        assert_eq!(Sequence::sturm_habicht(&f, &g), expected, "{f}, {g}");
        assert_eq!(Sequence::sturm_habicht_modular(&f, &g), expected, "{f}, {g}");
        assert_eq!(Sequence::sturm_habicht_by_segmentation(&f, &g), expected, "{f}, {g}");
        let by_index = expected.members().iter().rev().enumerate().rev();
        let principal: Vec<_> = by_index.map(|(j, s)| s.coefficient(j).clone()).collect();
        assert_eq!(expected.principal_coefficients(), principal);
    });
}

#[test]
fn remainder_sequences_are_positive_multiples_of_each_other_and_of_the_boot() {
    property(300, |random| {
        let (f, g) = pair(random);
        let [euclidean, primitive, subresultant] =
            [Sequence::euclidean, Sequence::primitive, Sequence::subresultant].map(|s| s(&f, &g));
        let normal = |sequence: &Sequence<BPoly>| -> Vec<_> {
            let members = sequence.members().iter();
            members.map(|s| (s.primitive_part(), s.leading().leading().sign())).collect()
        };
        assert_eq!(normal(&euclidean), normal(&primitive));
        assert_eq!(normal(&euclidean), normal(&subresultant));
        assert!(primitive.members().iter().skip(2).all(|s| s.content() == UPoly::constant(1)));

        let determinants = subresultants_by_determinant(&f, &g);
        let skipped = 1 + usize::from(f.degree_y() < g.degree_y());
        for pair in subresultant.members().windows(2).skip(skipped) {
            let expected = &determinants[pair[0].degree_y().unwrap() - 1];
            assert!(pair[1] == *expected || pair[1] == -expected, "{f}, {g}");
        }

        let (boot, point) = (QuotientBoot::new(&f, &g), rational(random.int(-4..=4), 3));
        assert_eq!(boot.values_at(&point), subresultant.values_at(&Place::At(point)), "{f}, {g}");
        assert_eq!(boot.quotients().len() + 1, subresultant.members().len());
        assert_eq!(Some(boot.last()), subresultant.members().last());
    });
}

#[test]
fn the_cauchy_index_sums_the_signs_at_planted_poles() {
    property(600, |random| {
        let poles: Vec<i64> = (-2..=2).filter(|_| random.one_in(2)).map(|k| 2 * k + 1).collect();
        let no_real = UPoly::from([1, 1]).inflate(2 * random.size(0..=3));
        let start = no_real.scale(&[1, -2][random.size(0..=1)].into());
        let f = poles.iter().fold(start, |f, &pole| f * UPoly::from([-pole, 1]));
        let g = sparse(random, 0, 8).at_x(&rational(0, 1));
        let index = |above: i64| -> isize {
            let jump = |pole: &i64| (&g * &f.derivative()).evaluate(&(*pole).into()).sign();
            poles.iter().filter(|&&pole| pole > above).map(|pole| jump(pole) as isize - 1).sum()
        };
        let habicht = Sequence::sturm_habicht(&f, &g);
        let signs: Vec<Sign> = habicht.principal_coefficients().iter().map(BigInt::sign).collect();
        assert_eq!(cauchy_index_of_signs(&signs), index(i64::MIN), "{f}, {g}");
        for sequence in [habicht, Sequence::primitive(&f, &g), Sequence::subresultant(&f, &g)] {
            let from = |place| sequence.cauchy_index(&place, &Place::PlusInfinity);
            assert_eq!(from(Place::MinusInfinity), index(i64::MIN), "{f}, {g}");
            for cut in [-2, 0, 2] {
                assert_eq!(from(Place::At(rational(cut, 1))), index(cut), "{f}, {g}");
            }
        }
    });
}

#[test]
fn two_zeros_between_equal_signs_are_two_modified_variations() {
    let signs = [Sign::Plus, Sign::NoSign, Sign::NoSign, Sign::Plus, Sign::NoSign, Sign::Minus];
    assert_eq!((sign_variations(&signs), modified_sign_variations(&signs)), (1, 3));
}

/// Diochnos, Emiris and Tsigaridas, "On the complexity of real solving bivariate systems", 2007.
#[test]
fn the_sequence_of_appendix_b() {
    let [f, g, last] = ["1 + 2x + x^2 y - 5x y + x^2", "2x + y - 3", "2x^3 - 14x^2 + 13x - 1"]
        .map(|text| text.parse::<BPoly>().unwrap());
    let sequence = Sequence::subresultant(&f, &g);
    assert_eq!(sequence.members(), [f, g, last]);
    let on_axis = sequence.values_at(&Place::At(rational(0, 1)));
    let values: Vec<BigInt> = on_axis.iter().map(|value| value.evaluate(&1.into())).collect();
    assert_eq!(values, [4, -1, 0].map(BigInt::from));
    assert_eq!(sign_variations(&values.iter().map(BigInt::sign).collect::<Vec<_>>()), 1);
}
