//! Round numbers along an axis. They are exact, so a view may be of any size and anywhere.

use num_traits::{Pow, Signed, ToPrimitive};
use problem::{BigInt, BigRational};

/// The most steps along an axis.
const MAX_STEPS: u32 = 9;
/// Ticks with more significant digits than this are labelled by their distance from one of them.
const MAX_DIGITS: usize = 7;
/// A number that needs more zeros than this is written with an exponent.
const MAX_ZEROS: i64 = 4;

pub(crate) struct Ticks {
    /// Positions from 0 to 1, with their labels.
    pub(crate) marks: Vec<(f64, String)>,
    /// What the labels measure: the variable, or its difference from a number.
    pub(crate) title: String,
    /// The position of zero, if it is in the range.
    pub(crate) zero: Option<f64>,
}

impl Ticks {
    /// The second axis of a number line, which shows nothing but that line.
    pub(crate) fn of_line() -> Self {
        Self { marks: Vec::new(), title: String::new(), zero: Some(0.5) }
    }

    pub(crate) fn new([start, end]: &[BigRational; 2], variable: &str) -> Self {
        let length = end - start;
        let position = |value: &BigRational| {
            ((value - start) / &length).to_f64().expect("a quotient of integers is a number")
        };
        let (factor, exponent) = step(&length);
        let unit = power_of_ten(exponent);
        let stride = &unit * BigInt::from(factor);
        let (first, last) = ((start / &stride).ceil(), (end / &stride).floor());
        let counts = (0..=MAX_STEPS).map(|k| (first.numer() + k) * factor);
        let counts: Vec<BigInt> = counts.take_while(|n| *n <= last.numer() * factor).collect();
        let long = counts.iter().any(|count| count.magnitude().to_string().len() > MAX_DIGITS);
        let roundest = counts.iter().min_by_key(|count| split_zeros(count).0.len());
        let offset = roundest.filter(|_| long).map_or(BigInt::ZERO, BigInt::clone);
        let mark =
            |count: &BigInt| (position(&(&unit * count)), label(&(count - &offset), exponent));
        let sign = if offset.is_negative() { '+' } else { '−' };
        Self {
            marks: counts.iter().map(mark).collect(),
            title: match long {
                true => format!("{variable} {sign} {}", label(&offset.abs(), exponent)),
                false => variable.into(),
            },
            zero: (start.is_negative() && end.is_positive())
                .then(|| position(&BigInt::ZERO.into())),
        }
    }
}

fn power_of_ten(exponent: i64) -> BigRational {
    let power = BigRational::from(Pow::pow(BigInt::from(10), exponent.unsigned_abs()));
    if exponent < 0 { power.recip() } else { power }
}

/// The least of 1, 2 and 5 times a power of ten that covers `length` in few enough steps.
fn step(length: &BigRational) -> (u32, i64) {
    let bits = length.numer().bits() as i64 - length.denom().bits() as i64;
    let mut exponent = (bits as f64 * std::f64::consts::LOG10_2) as i64 - 3;
    loop {
        let covers =
            |factor: &u32| power_of_ten(exponent) * BigInt::from(factor * MAX_STEPS) >= *length;
        if let Some(factor) = [1, 2, 5].into_iter().find(covers) {
            return (factor, exponent);
        }
        exponent += 1;
    }
}

/// The digits up to the last that is not zero, and the number of zeros after them.
fn split_zeros(count: &BigInt) -> (String, i64) {
    let all = count.magnitude().to_string();
    let digits = all.trim_end_matches('0');
    (digits.into(), (all.len() - digits.len()) as i64)
}

/// `count * 10^exponent`.
fn label(count: &BigInt, exponent: i64) -> String {
    let (mut digits, trailing) = split_zeros(count);
    let exponent = exponent + trailing;
    let whole = digits.len() as i64 + exponent;
    let zeros = |count: i64| "0".repeat(count.unsigned_abs() as usize);
    if digits.is_empty() {
        return "0".into();
    } else if exponent.max(-whole) > MAX_ZEROS {
        let (head, tail) = digits.split_at(1);
        digits = format!("{head}{}{tail}e{}", if tail.is_empty() { "" } else { "." }, whole - 1);
    } else if exponent >= 0 {
        digits += &zeros(exponent);
    } else if whole > 0 {
        digits.insert(whole as usize, '.');
    } else {
        digits = format!("0.{}{digits}", zeros(whole));
    }
    format!("{}{digits}", if count.is_negative() { "-" } else { "" }).replace('-', "−")
}

#[test]
fn labels_are_exact_at_every_scale() {
    let ticks = |start: BigInt, length: i64, exponent| {
        let range = [start.clone(), start + length].map(|end| power_of_ten(exponent) * end);
        let Ticks { marks, title, .. } = Ticks::new(&range, "x");
        let labels: Vec<String> = marks.into_iter().map(|(_, label)| label).collect();
        format!("{title}: {}", labels.join(" "))
    };
    assert_eq!(ticks((-12).into(), 29, -1), "x: −1 −0.5 0 0.5 1 1.5");
    assert_eq!(ticks(5.into(), 40, 3), "x: 5000 10000 15000 20000 25000 30000 35000 40000 45000");
    assert_eq!(ticks((-6).into(), 22, -400), "x: −5e−400 0 5e−400 1e−399 1.5e−399");
    assert_eq!(ticks((-3_000_000_006i64).into(), 20, -9), "x + 3: −5e−9 0 5e−9 1e−8");
}
