//! Reading one polynomial with integer coefficients.

use std::str::FromStr;

use num_bigint::BigInt;

use crate::UPoly;

/// The deepest brackets. Reading recurses into them.
const MAX_DEPTH: usize = 100;
/// The most bits that a product or a power may take, with its zero coefficients.
const MAX_BITS: f64 = (1u64 << 31) as f64;
/// The bits of a coefficient without its digits.
const SLOT_BITS: f64 = 8.0 * size_of::<BigInt>() as f64;

/// Why a text is no [`UPoly`], and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("column {column}: {cause}")]
pub struct ParseUPolyError {
    column: usize,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error("expected an integer, the variable or an opening bracket")]
    Operand,
    #[error("expected `+`, `-`, `*` or the end; coefficients are integers, with no `/` or `.`")]
    Operator,
    #[error("expected a closing bracket")]
    Bracket,
    #[error("expected a whole exponent below 2^32")]
    Exponent,
    #[error("this is a second variable")]
    SecondVariable,
    #[error("brackets are nested deeper than {MAX_DEPTH}")]
    TooDeep,
    #[error("the expanded polynomial could pass the limit of 256 MiB")]
    TooLarge,
}

/// Reads integers, one variable that is a letter with or without an index, `+`, `-`, `*`, `^` or `**`, and round brackets. The
/// `*` may be left out before the variable and before a bracket.
///
/// ```
/// use upoly::UPoly;
///
/// assert_eq!("(3t - 1)(t^2 - 2)".parse(), Ok(UPoly::from([2, -6, -1, 3])));
/// assert!("x/2 - 1".parse::<UPoly>().is_err());
/// ```
///
/// The result is the polynomial as written, never a multiple of it. For equations, fractions and
/// other notations there is `mpoly::System`.
impl FromStr for UPoly {
    type Err = ParseUPolyError;

    fn from_str(text: &str) -> Result<Self, ParseUPolyError> {
        let mut reader = Reader { rest: text, variable: None };
        let read = reader.sum(0).and_then(|f| match reader.peek() {
            None => Ok(f),
            Some(_) => Err(Cause::Operator),
        });
        read.map_err(|cause| {
            let column = text[..text.len() - reader.rest.len()].chars().count() + 1;
            ParseUPolyError { column, cause }
        })
    }
}

struct Reader<'a> {
    rest: &'a str,
    variable: Option<&'a str>,
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn run(&self, belongs: impl Fn(char) -> bool) -> &'a str {
        &self.rest[..self.rest.len() - self.rest.trim_start_matches(belongs).len()]
    }

    fn sum(&mut self, depth: usize) -> Result<UPoly, Cause> {
        let mut sum: Vec<BigInt> = Vec::new();
        let mut negative = !self.eat("+") && self.eat("-");
        loop {
            context::checkpoint();
            let (shift, term) = self.product(depth)?;
            sum.resize(sum.len().max(shift + term.coefficients().len()), BigInt::ZERO);
            for (total, value) in sum[shift..].iter_mut().zip(term.into_coefficients()) {
                *total += if negative { -value } else { value };
            }
            negative = self.eat("-");
            if !negative && !self.eat("+") {
                return Ok(UPoly::new(sum));
            }
        }
    }

    /// A power of the variable and the other factors, kept apart so that a term costs no table.
    fn product(&mut self, depth: usize) -> Result<(usize, UPoly), Cause> {
        let (mut shift, mut product) = (0, UPoly::constant(1));
        loop {
            let base = self.operand(depth)?;
            let exponent = self.exponent()?;
            let grown = |own: f64, added: f64| own + added * f64::from(exponent);
            let degree = |f: &UPoly| f.coefficients().len().saturating_sub(1) as f64;
            let length = grown(shift as f64 + degree(&product) + 1.0, degree(&base));
            let is_variable = base == UPoly::from([0, 1]);
            let digits = match is_variable {
                true => 0.0,
                false => grown(product.norm_bits() as f64, base.norm_bits() as f64),
            };
            if length * (SLOT_BITS + digits) > MAX_BITS {
                return Err(Cause::TooLarge);
            } else if is_variable {
                shift += exponent as usize;
            } else {
                product *= base.pow(exponent as usize);
            }
            let adjacent = self.peek().is_some_and(|next| next == '(' || next.is_alphabetic());
            if !adjacent && !self.eat("*") {
                return Ok((shift, product));
            }
        }
    }

    fn exponent(&mut self) -> Result<u32, Cause> {
        if !self.eat("^") && !self.eat("**") {
            return Ok(1);
        }
        self.peek();
        let digits = self.run(|c| c.is_ascii_digit());
        let exponent = digits.parse().map_err(|_| Cause::Exponent)?;
        self.rest = &self.rest[digits.len()..];
        Ok(exponent)
    }

    fn operand(&mut self, depth: usize) -> Result<UPoly, Cause> {
        match self.peek() {
            Some('(') if depth == MAX_DEPTH => Err(Cause::TooDeep),
            Some('(') => {
                self.eat("(");
                let inside = self.sum(depth + 1)?;
                if self.eat(")") { Ok(inside) } else { Err(Cause::Bracket) }
            }
            Some('0'..='9') => {
                let digits = self.run(|c| c.is_ascii_digit());
                self.rest = &self.rest[digits.len()..];
                // `2e3` is a number elsewhere, and here it would be twice a variable.
                let mut next = self.rest.chars();
                if let (Some('e' | 'E'), Some('0'..='9' | '+' | '-')) = (next.next(), next.next()) {
                    return Err(Cause::Operator);
                }
                Ok(UPoly::constant(
                    digits.parse::<BigInt>().expect("a run of digits is an integer"),
                ))
            }
            Some(letter) if letter.is_alphabetic() => {
                // A longer run of letters might be a product or a function.
                let index = &self.rest[letter.len_utf8()..];
                let after = index.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_');
                let name = &self.rest[..self.rest.len() - after.len()];
                if *self.variable.get_or_insert(name) != name {
                    return Err(Cause::SecondVariable);
                }
                self.rest = &self.rest[name.len()..];
                Ok(UPoly::from([0, 1]))
            }
            _ => Err(Cause::Operand),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn printing_then_parsing_gives_the_polynomial_back() {
        testkit::property(100, |random| {
            let [f, g] = [(); 2].map(|()| {
                let (length, bits) = (random.size(0..=6), random.size(1..=90));
                UPoly::new(random.bigints(length, bits))
            });
            assert_eq!(f.to_string().parse(), Ok(f.clone()));
            assert_eq!(
                format!("-2x({f})**3 - ({g})").parse(),
                Ok(f.pow(3) * UPoly::from([0, -2]) - g)
            );
        });
    }

    #[test]
    fn refusals_name_the_cause_and_the_place() {
        for (text, cause, column) in [
            ("", Cause::Operand, 1),
            ("x/2", Cause::Operator, 2),
            ("0.5x", Cause::Operator, 2),
            ("2e3", Cause::Operator, 2),
            ("x 2", Cause::Operator, 3),
            ("x²", Cause::Operator, 2),
            ("x^2^3", Cause::Operator, 4),
            ("x^-1", Cause::Exponent, 3),
            ("x + y", Cause::SecondVariable, 5),
            ("sqrt(2)", Cause::SecondVariable, 2),
            ("(x", Cause::Bracket, 3),
            ("x^4000000000", Cause::TooLarge, 13),
            ("(x+1)^999999", Cause::TooLarge, 13),
            (&"(".repeat(200), Cause::TooDeep, 101),
        ] {
            assert_eq!(text.parse::<UPoly>(), Err(ParseUPolyError { column, cause }), "{text}");
        }
    }
}
