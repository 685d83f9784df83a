//! The two readings of expressions that people read in two ways.

use crate::ParseErrorKind;
use crate::error::{Fault, quote};
use crate::token::{Kind, Token, written};

/// `1/2x`, from the first tokens of `1`, of `/` and of `x`.
pub(crate) fn division(
    text: &str,
    tokens: &[Token],
    [first, slash, next]: [usize; 3],
) -> ParseErrorKind {
    let between = |from: usize, to: usize| written(text, &tokens[from..to]);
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
pub(crate) fn mixed_number(whole: &str) -> ParseErrorKind {
    let whole = quote(whole);
    let joined = |sign| format!("`{whole}{sign}\\frac…`");
    ParseErrorKind::ambiguous(&format!("{whole}\\frac…"), joined("*"), joined(" + "))
}

/// Refuses `2e-3` where `e` is a variable, and `2e3` where `e3` is.
pub(crate) fn scientific(number: &str, variables: &[String]) -> Result<(), ParseErrorKind> {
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

/// A wide gap within `tokens`, which would otherwise be `joined`.
pub(crate) fn gap(text: &str, tokens: &[Token], joined: &str) -> Fault {
    let two = "the end of one equation and the start of the next";
    let readings = (format!("{joined}, as with one space"), format!("{two}, as with a comma"));
    ParseErrorKind::ambiguous(written(text, tokens), readings.0, readings.1).at(tokens[1].start())
}

/// The two readings of `token`, if it is a comma with a digit on each side.
pub(crate) fn decimal_comma(text: &str, token: &Token) -> Option<Fault> {
    let (before, after) = (&text[..token.start()], &text[token.end()..]);
    let is_digit = |character: char| character.is_ascii_digit();
    let whole = &before[before.trim_end_matches(is_digit).len()..];
    let part = &after[..after.len() - after.trim_start_matches(is_digit).len()];
    (token.text(text) == "," && !whole.is_empty() && !part.is_empty()).then(|| {
        let (whole, part) = (quote(whole), quote(part));
        let number = format!("the number `{whole}.{part}`");
        let equations = format!("two equations (`{whole}, {part}`)");
        ParseErrorKind::ambiguous(&format!("{whole},{part}"), number, equations).at(token.start())
    })
}
