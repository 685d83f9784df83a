//! The stored form of a number. Version 1 must stay readable for ever.

use dyadic::{BigInt, BigRational};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use upoly::UPoly;

use crate::RealAlgebraic;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "RealAlgebraic", deny_unknown_fields, expecting = "a real algebraic number")]
struct Stored {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    coefficients: Vec<String>,
    lower: String,
    upper: String,
}

/// Refuses a later version by name, before its fields can be misread.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(D::Error::custom(format_args!(
            "the number is stored in version {other}, and this release reads version {VERSION}"
        ))),
    }
}

/// Writes a version, the defining polynomial's coefficients from the constant one up, and a closed
/// interval that holds this root and no other. The square root of two is, in JSON:
///
/// ```json
/// {"version":1,"coefficients":["-2","0","1"],"lower":"1","upper":"2"}
/// ```
///
/// Integers are decimal strings, and an end may be a fraction such as `"-3/2"`. The interval does
/// not depend on earlier refinement. Every later release reads this form. Needs the `serde` feature.
impl Serialize for RealAlgebraic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (f, mut bits) = (self.defining_polynomial(), 0);
        let (lower, upper) = loop {
            let (lower, upper) = self.bounds(bits);
            if Self::root_of(&f, &lower, &upper).is_ok() {
                break (lower.to_string(), upper.to_string());
            }
            bits = 2 * bits + 4;
        };
        let coefficients = f.coefficients().iter().map(BigInt::to_string).collect();
        Stored { version: VERSION, coefficients, lower, upper }.serialize(serializer)
    }
}

/// Reads what [`Serialize`] writes, and trusts none of it: [`RealAlgebraic::root_of`] proves that
/// the interval holds exactly one root. Needs the `serde` feature.
impl<'de> Deserialize<'de> for RealAlgebraic {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        let coefficient = |(power, text): (usize, &String)| {
            let error = || format!("the coefficient of x^{power} is not a decimal integer");
            integer(text).ok_or_else(|| D::Error::custom(error()))
        };
        let end = |name: &str, text: &str| {
            let error = || format!("`{name}` is not an integer or a fraction such as -3/2");
            rational(text).ok_or_else(|| D::Error::custom(error()))
        };
        let f: Result<UPoly, _> = stored.coefficients.iter().enumerate().map(coefficient).collect();
        Self::root_of(&f?, &end("lower", &stored.lower)?, &end("upper", &stored.upper)?)
            .map_err(D::Error::custom)
    }
}

fn integer(text: &str) -> Option<BigInt> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

fn rational(text: &str) -> Option<BigRational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    upoly::ratio(&integer(numerator)?, &integer(denominator)?)
}
