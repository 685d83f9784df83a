//! The stored form.

use ralgnum::{BigRational, Dyadic, RealAlgebraic};
use serde_json::{from_str, to_string};
use testkit::property;

use crate::arithmetic::{number, sqrt};

/// Users have files like these. Never edit them: add samples for a new version.
const VERSION_1: [&str; 3] = [
    r#"{"version":1,"coefficients":["-2","0","1"],"lower":"1","upper":"2"}"#,
    r#"{"version":1,"coefficients":["1","3"],"lower":"-1/3","upper":"-1/3"}"#,
    r#"{"version":1,"coefficients":["14","-20","7"],"lower":"13/8","upper":"27/16"}"#,
];

#[test]
fn version_one_is_read_and_written() {
    let third = BigRational::new((-1).into(), 3.into()).into();
    let numbers = [sqrt(2), third, (10 + sqrt(2)).checked_div(&7.into()).unwrap()];
    for (text, number) in VERSION_1.into_iter().zip(numbers) {
        assert_eq!(from_str::<RealAlgebraic>(text).unwrap(), number);
        number.enclosure(500);
        let written = to_string(&number).unwrap();
        assert_eq!(written, text);
    }
}

#[test]
fn writing_then_reading_gives_the_number_back() {
    property(100, |random| {
        let scale = RealAlgebraic::from(Dyadic::new(1, random.int(-200..=200)));
        let value = number(random) * scale + number(random);
        assert_eq!(from_str::<RealAlgebraic>(&to_string(&value).unwrap()).unwrap(), value);
    });
}

#[test]
fn damaged_numbers_are_refused_with_the_cause() {
    for (from, to, cause) in [
        (r#":1,"coefficients""#, r#":2,"terms""#, "stored in version 2"),
        (r#""version":1,"#, "", "missing field `version`"),
        (r#""lower""#, r#""low""#, "unknown field `low`"),
        (r#""lower":"1""#, r#""lower":"-2""#, "2 roots"),
        (r#""lower":"1""#, r#""lower":"3/2""#, "no root"),
        (r#""lower":"1""#, r#""lower":"1/0""#, "`lower` is not"),
        (r#""upper":"2""#, r#""upper":"1.5""#, "`upper` is not"),
        (r#""0""#, r#""1_0""#, "coefficient of x^1"),
        (r#""0""#, r#""""#, "coefficient of x^1"),
        (r#""-2","0","1""#, "", "polynomial is zero"),
    ] {
        let error = from_str::<RealAlgebraic>(&VERSION_1[0].replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
