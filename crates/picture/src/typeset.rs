//! An equation as it is printed in books.

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Plain notation with raised exponents, proper signs, and no stars where a product needs none.
pub(crate) fn typeset(plain: &str) -> String {
    let plain = with_degrees(plain)
        .replace("<=", "≤")
        .replace(">=", "≥")
        .replace("!=", "≠")
        .replace('-', "−")
        .replace("sqrt(", "√(");
    let plain = raise_negative_exponents(&plain);
    let (mut text, mut rest) = (String::new(), plain.chars().peekable());
    while let Some(character) = rest.next() {
        match character {
            '^' if rest.peek().is_some_and(char::is_ascii_digit) => {
                while let Some(digit) = rest.next_if(char::is_ascii_digit) {
                    text.push(RAISED_DIGITS[digit as usize - '0' as usize]);
                }
            }
            // Before a digit, or after a quotient, the product would read as something else.
            '*' if rest.peek().is_some_and(char::is_ascii_digit)
                || text.rsplit(' ').take(1).any(|term| term.contains('/')) =>
            {
                text.push('·')
            }
            '*' if text.ends_with(char::is_alphabetic)
                && rest.peek().is_some_and(|next| next.is_alphabetic()) =>
            {
                text.push('\u{2009}')
            }
            '*' => {}
            _ => text.push(character),
        }
    }
    text
}

/// Writes `cos(30*pi/180)` as `cos(30°)`, which is read as that.
fn with_degrees(text: &str) -> String {
    let mut pieces = text.split("*pi/180)");
    let mut written = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let before = written.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        written += if before.ends_with(['(', ' ']) { "°)" } else { "*pi/180)" };
        written += piece;
    }
    written
}

/// Writes `10^(−6)` as `10⁻^6`, whose digits are then raised as any others.
fn raise_negative_exponents(text: &str) -> String {
    let mut parts = text.split("^(−");
    let mut raised = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        raised += &match part.split_once(')') {
            Some((digits, rest)) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!("⁻^{digits}{rest}")
            }
            _ => format!("^(−{part}"),
        };
    }
    raised
}

#[test]
fn exponents_are_raised_and_products_stay_clear() {
    assert_eq!(typeset("3*x^12*y - 1/2*x <= x*2^(1/3)"), "3x¹²y − 1/2·x ≤ x·2^(1/3)");
    assert_eq!(typeset("cos(28.3*pi/180) + sin(1/2*pi/180)"), "cos(28.3°) + sin(1/2·pi/180)");
    assert_eq!(typeset("10^(-60) + x^(-1/2)"), "10⁻⁶⁰ + x^(−1/2)");
}
