//! Reading one polynomial in `x` and `y`.

use std::str::FromStr;

use super::layout::Layout;
use super::lexer::Lexer;
use super::{ParseError, ParseErrorKind, ParseOptions, System};
use crate::BPoly;

/// Reads one polynomial or equation in `x` and `y`, in the syntax of [`System`]. Denominators are
/// cleared by a positive factor.
///
/// ```
/// use mpoly::BPoly;
///
/// assert_eq!("y = x^2/2".parse::<BPoly>()?.to_string(), "-x^2 + 2*y");
/// assert!("x + z".parse::<BPoly>().is_err());
/// # Ok::<(), mpoly::ParseError>(())
/// ```
impl FromStr for BPoly {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let options = ParseOptions::new().with_variables(["x", "y"])?;
        let single = match System::parse(text, &options)?.equations() {
            [f] => f.to_bivariate(),
            _ => None,
        };
        single.ok_or_else(|| {
            let offset = second_equation(text, &options).unwrap_or(0);
            ParseErrorKind::SecondEquation.at(offset).locate(text)
        })
    }
}

impl FromStr for crate::RationalPoly {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let options = ParseOptions::new().with_variables(["x", "y"])?;
        let read = System::read_exactly(text, std::slice::from_ref(&(0..text.len())), &options);
        let (system, denominators) = read.map_err(|fault| fault.locate(text))?;
        match (system.equations(), &denominators[..]) {
            ([f], [denominator]) => Ok(Self::new(f.clone(), denominator.clone())),
            _ => Err(ParseErrorKind::SecondEquation.at(0).locate(text)),
        }
    }
}

fn second_equation(text: &str, options: &ParseOptions) -> Option<usize> {
    let (mut lexer, mut layout) = (Lexer::new(options.limits()), Layout::default());
    lexer.read(text, 0..text.len()).ok()?;
    layout.add_file(text, &lexer.tokens).ok()?;
    Some(layout.statements.get(1)?.first()?.start())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_variables_keep_their_places_and_anything_else_is_refused() {
        assert_eq!("y^2 - 2".parse(), Ok(BPoly::from_terms([([0, 2], 1), ([0, 0], -2)])));
        let error = |text: &str| text.parse::<BPoly>().unwrap_err();
        assert_eq!(error("x = 1, y").kind(), &ParseErrorKind::SecondEquation);
        assert_eq!(error("x = 1, y").column(), 8);
        assert_eq!(error("x + t").kind(), &ParseErrorKind::UnknownVariable("t".into()));
        assert_eq!(error("x < y").kind(), &ParseErrorKind::Inequality);
    }
}
