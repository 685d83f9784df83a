//! Arithmetic, by the identities of a field.

use ralgnum::{AlgebraicError, BigInt, Dyadic, RealAlgebraic, Sign, UPoly, real_roots};
use testkit::{Random, property};

pub(crate) fn sqrt(n: i64) -> RealAlgebraic {
    RealAlgebraic::from(n).sqrt().unwrap()
}

/// A root of a small polynomial, which is often reducible or has the root zero.
pub(crate) fn number(random: &mut Random) -> RealAlgebraic {
    loop {
        let mut factor = |most| (0..=random.size(0..=most)).map(|_| random.int(-4..=4)).collect();
        let (f, g): (UPoly, UPoly) = (factor(3), factor(2));
        let mut roots = real_roots(&(f * g)).unwrap_or_default();
        if !roots.is_empty() {
            return roots.swap_remove(random.size(0..=roots.len() - 1)).0;
        }
    }
}

/// The same number, with no memory of how it was computed.
fn detached(number: &RealAlgebraic) -> RealAlgebraic {
    let (lower, upper) = number.bounds(200);
    RealAlgebraic::root_of(&number.defining_polynomial(), &lower, &upper).unwrap()
}

#[test]
fn known_identities_among_radicals_hold() {
    let sum = sqrt(2) + sqrt(3);
    assert_eq!(sum.pow(2).unwrap(), 5 + 2 * sqrt(6));
    assert_eq!((5 + 2 * sqrt(6)).sqrt().unwrap(), sum);
    assert_eq!(sum.defining_polynomial(), UPoly::from([1, 0, -10, 0, 1]));
    assert_eq!(sum.recip().unwrap(), sqrt(3) - sqrt(2));
    let cube_root = |x: RealAlgebraic| x.nth_root(3).unwrap();
    assert_eq!(cube_root(2 + sqrt(5)) + cube_root(2 - sqrt(5)), 1.into());
    assert_eq!(cube_root((-27).into()).to_string(), "-3");
    let golden = ((1 + sqrt(5)) / 2).unwrap();
    let binet = (golden.pow(90).unwrap() - golden.pow(-90).unwrap()).checked_div(&sqrt(5));
    assert_eq!(binet.unwrap(), 2_880_067_194_370_816_120_u64.into());
}

#[test]
fn the_field_axioms_hold() {
    property(120, |random| {
        let [a, b, c] = [(); 3].map(|()| number(random));
        assert!(((&a * &b + &c).to_f64() - (a.to_f64() * b.to_f64() + c.to_f64())).abs() < 1e-12);
        assert_eq!((&a + &b) + &c, &a + (&c + &b));
        assert_eq!((&a * &b) * &c, &a * (&c * &b));
        assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
        assert_eq!(
            (&a - &b).sign(),
            [Sign::Minus, Sign::NoSign, Sign::Plus][(a.cmp(&b) as i8 + 1) as usize]
        );
        assert_eq!(&a + &b - &b, a);
        let quotient = (&a * &b).checked_div(&b);
        let zero = b.sign() == Sign::NoSign;
        assert_eq!(quotient, if zero { Err(AlgebraicError::DivisionByZero) } else { Ok(a) });
    });
}

#[test]
fn arithmetic_on_one_base_matches_resultants() {
    property(150, |random| {
        let base = number(random);
        let [a, b] = [(); 2].map(|()| {
            let [top, bottom] = [(); 2].map(|()| base.value_of(&UPoly::new(random.bigints(4, 4))));
            top.checked_div(&bottom).unwrap_or(top)
        });
        let (sum, product) = (&a + &b, &a * &b);
        let (a, b) = (detached(&a), detached(&b));
        assert_eq!((sum, product), (&a + &b, &a * &b));
    });
}

#[test]
fn roots_undo_powers() {
    property(100, |random| {
        let (a, n) = (number(random), random.int(1..=5) as i32);
        let root = a.pow(n).unwrap().nth_root(n as u32).unwrap();
        assert_eq!(root, if n % 2 == 0 { a.abs() } else { a.clone() });
        assert_eq!(a.abs().nth_root(n as u32).unwrap().pow(n).unwrap(), a.abs());
        assert_eq!(a.pow(n).unwrap(), std::iter::repeat_n(&a, n as usize).product());
        assert_eq!(a.pow(0).unwrap(), 1.into());
    });
}

#[test]
fn numbers_a_thousand_bits_apart_are_told_apart() {
    let tiny = RealAlgebraic::from(Dyadic::new(1, -1000));
    let (a, b) = (sqrt(2) + sqrt(3), (5 + 2 * sqrt(6)).sqrt().unwrap() + &tiny);
    assert!(a < b && -&b < -&a);
    assert_eq!(detached(&b) - &a, tiny);
    let near = (2 + &tiny).sqrt().unwrap();
    assert_eq!((&near - sqrt(2)) * (&near + sqrt(2)), tiny);
    let between = RealAlgebraic::from(a.rational_between(&b).unwrap());
    assert!(a < between && between < b);
}

#[test]
fn long_chains_keep_degrees_and_sizes_down() {
    let mut sum = RealAlgebraic::default();
    for n in (0..40).map(|k| [2, 3, 6, 8, 5][k % 5]) {
        sum += sqrt(n);
    }
    assert_eq!(sum.defining_polynomial().degree(), Some(8));
    assert_eq!(sum, 8 * [2, 3, 6, 8, 5].map(sqrt).iter().sum::<RealAlgebraic>());

    // One base of degree 31: resultants would pass through degree 961.
    let f = UPoly::from([-1, -1]) + UPoly::constant(1).shift_up(31);
    let x = real_roots(&f).unwrap().remove(0).0;
    assert_eq!(x.pow(62).unwrap() - &x * &x - 2 * &x, 1.into());

    let start = RealAlgebraic::from(7).nth_root(3).unwrap() + 1;
    let mut same = start.clone();
    for _ in 0..60 {
        same = (same.pow(3).unwrap() + &same).checked_div(&(&start * &start + 1)).unwrap();
    }
    assert_eq!(same, start);
}

#[test]
fn huge_powers_stay_in_their_field() {
    let unit = 1 + sqrt(2);
    let (large, small) = (unit.pow(32_767).unwrap(), unit.pow(-32_767).unwrap());
    assert_eq!(&large * &small, 1.into());
    assert!((&large - &small).to_rational().is_some_and(|trace| trace.is_integer()));
    assert_eq!(large.defining_polynomial().degree(), Some(2));
}

#[test]
fn impossible_operations_are_typed_errors() {
    let zero = sqrt(2) * sqrt(3) - sqrt(6);
    assert_eq!(sqrt(2) / &zero, Err(AlgebraicError::DivisionByZero));
    assert_eq!(zero.pow(-1), Err(AlgebraicError::DivisionByZero));
    assert_eq!((1 - sqrt(2)).nth_root(4), Err(AlgebraicError::EvenRootOfNegative));
    assert_eq!(sqrt(2).nth_root(0), Err(AlgebraicError::ZerothRoot));
    assert_eq!(sqrt(2).nth_root(u32::MAX), Err(AlgebraicError::TooLarge));
    assert_eq!(sqrt(2).pow(i32::MIN), Err(AlgebraicError::TooLarge));
    assert_eq!(RealAlgebraic::from(-1).pow(i32::MAX), Ok((-1).into()));
    assert_eq!(sqrt(2).pow(2000), Ok((BigInt::ONE << 1000u16).into()));
    assert_eq!(zero.sqrt(), Ok(zero));
}
