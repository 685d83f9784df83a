//! Panning and zooming a view whose corners are exact.

use picture::parse_view;
use problem::{BigInt, BigRational, Decimal};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// Digits of a view's width to which its ends are kept, so that they grow only with the zoom.
const KEPT_DIGITS: i64 = 5;

/// The view whose lower left corner is at `left` and `bottom` in the unit square of `view`, and
/// that is `scale` times as large.
///
/// # Errors
/// If `view` cannot be read, or a number is not finite.
#[wasm_bindgen]
pub fn moved(view: &str, left: f64, bottom: f64, scale: f64) -> Result<String, JsError> {
    let exact = |value| {
        BigRational::from_float(value).ok_or_else(|| JsError::new("a motion is not finite"))
    };
    let (view, scale) = (parse_view(view)?, exact(scale)?);
    let [across, up] = [(view.x_range(), exact(left)?), (view.y_range(), exact(bottom)?)]
        .map(|(range, shift)| moved_range(range, &shift, &scale));
    Ok(format!("{across},{up}"))
}

fn moved_range([low, high]: &[BigRational; 2], shift: &BigRational, scale: &BigRational) -> String {
    let (start, width) = (low + (high - low) * shift, (high - low) * scale);
    let size =
        (width.numer().bits() as f64 - width.denom().bits() as f64) * std::f64::consts::LOG10_2;
    let exponent = size.floor() as i64 - KEPT_DIGITS;
    let unit = Decimal::new(BigInt::ONE, exponent).to_rational();
    let rounded = |value: &BigRational| {
        Decimal::new((value / &unit).round().to_integer(), exponent).trimmed()
    };
    format!("{},{}", rounded(&start), rounded(&(&start + width)))
}

#[test]
fn a_view_stays_short_however_deep_the_zoom() {
    let mut view = "0,3,-1,1".to_string();
    for _ in 0..100 {
        view = moved(&view, 0.25, 0.25, 0.5).unwrap();
    }
    let range = parse_view(&view).unwrap().x_range().clone();
    let width = (&range[1] - &range[0]) * (BigInt::ONE << 100u8);
    assert!(view.len() < 160 && width.round().to_integer() == 3.into(), "{view}");
}
