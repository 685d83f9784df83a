//! The two readings of expressions that people read in two ways.

use super::ParseErrorKind;
use super::error::quote;
use super::token::{Kind, Token};

/// `1/2x`, from the first tokens of `1`, of `/` and of `x`.
pub(super) fn division(
    text: &str,
    tokens: &[Token],
    [first, slash, next]: [usize; 3],
) -> ParseErrorKind {
    let between = |from: usize, to: usize| text[tokens[from].start()..tokens[to].start()].trim();
    let (dividend, divisor) = (quote(between(first, slash)), quote(between(slash + 1, next)));
    let factor = match tokens[next].kind {
        Kind::Open(_) => "(…)".to_owned(),
        _ => quote(tokens[next].text(text)),
    };
    ParseErrorKind::ambiguous(
        &format!("{dividend}/{divisor}{factor}"),
        format!("`({dividend}/{divisor})*{factor}`"),
        format!("`{dividend}/({divisor}*{factor})`"),
    )
}

/// `2\frac{1}{2}`
pub(super) fn mixed_number(whole: &str) -> ParseErrorKind {
    let whole = quote(whole);
    let joined = |sign| format!("`{whole}{sign}\\frac…`");
    ParseErrorKind::ambiguous(&format!("{whole}\\frac…"), joined("*"), joined(" + "))
}

/// Refuses `2e-3` where `e` is a variable, and `2e3` where `e3` is.
pub(super) fn scientific(number: &str, variables: &[String]) -> Result<(), ParseErrorKind> {
    let Some(mark) = number.bytes().position(|byte| matches!(byte, b'e' | b'E')) else {
        return Ok(());
    };
    let (mantissa, tail) = number.split_at(mark);
    let name = tail.split(['+', '-', '−']).next().unwrap_or(tail);
    if !variables.iter().any(|variable| variable == name) {
        return Ok(());
    }
    let (mantissa, exponent, tail) = (quote(mantissa), quote(&tail[1..]), quote(tail));
    let readings = (format!("`{mantissa}*10^{exponent}`"), format!("`{mantissa}*{tail}`"));
    Err(ParseErrorKind::ambiguous(number, readings.0, readings.1))
}
