//! Rational points of the unit circle, at given angles.

use dyadic::{BigInt, BigRational};

use crate::segment::Point;

/// Bits after the point in the series, and `π` with as many.
const WORKING_BITS: usize = 126;
const PI: u128 = 0xc90f_daa2_2168_c234_c4c6_628b_80dc_1cd1;
/// Bits of the tangent of half the angle. The angle errs by at most twice as much as that.
const TANGENT_BITS: usize = 102;
const RIGHT_ANGLE: u8 = 90;

/// Whether [`unit_vector`] is exact.
pub(crate) fn is_right_multiple(degrees: &BigRational) -> bool {
    (degrees / BigInt::from(RIGHT_ANGLE)).is_integer()
}

/// A cosine and a sine whose squares sum to one, of an angle within `2^-100` radians of this one.
/// Angles that differ by right angles get vectors that do.
pub(crate) fn unit_vector(degrees: &BigRational) -> Point {
    let right_angles = degrees / BigInt::from(RIGHT_ANGLE);
    let whole = (&right_angles + BigRational::new_raw(1.into(), 2.into())).floor();
    let rest = right_angles - &whole;
    let half_angle = rest.numer() * PI / (rest.denom() * 4);
    let (tangent, one) = (tangent(&half_angle), BigInt::ONE << TANGENT_BITS);
    let (square, unit) = (&tangent * &tangent, &one * &one);
    let share = |part: BigInt| upoly::ratio(&part, &(&unit + &square)).expect("it is positive");
    let [mut x, mut y] = [share(&unit - &square), share(tangent * one * 2)];
    let turns = u8::try_from((whole.to_integer() % 4 + 4) % 4).expect("it is below four");
    for _ in 0..turns {
        (x, y) = (-y, x);
    }
    [x, y]
}

/// By Taylor's series, for an angle of at most `π/8`. Each of some 30 terms errs by two last places.
fn tangent(angle: &BigInt) -> BigInt {
    let one = BigInt::ONE << WORKING_BITS;
    let (mut cosine_and_sine, mut term, mut power) = ([BigInt::ZERO; 2], one.clone(), 0);
    while term != BigInt::ZERO {
        cosine_and_sine[power % 2] += if power % 4 < 2 { term.clone() } else { -&term };
        power += 1;
        term = term * angle / (&one * power);
    }
    let [cosine, sine] = cosine_and_sine;
    (sine << TANGENT_BITS) / cosine
}

#[test]
fn vectors_are_on_the_circle_and_near_their_angles() {
    let number = |value: i64| BigRational::from_integer(value.into());
    let tolerance = BigRational::new(1.into(), BigInt::ONE << 100);
    assert_eq!(unit_vector(&number(-450)), [number(0), number(-1)]);
    for (degrees, axis, doubled) in
        [(30, 1, 1), (60, 0, 1), (240, 0, -1), (-30, 1, -1), (870, 1, 1)]
    {
        let vector = unit_vector(&number(degrees));
        assert_eq!(&vector[0] * &vector[0] + &vector[1] * &vector[1], number(1));
        let error = &vector[axis] - number(doubled) / number(2);
        assert!(-&tolerance < error && error < tolerance, "{degrees}");
    }
}
