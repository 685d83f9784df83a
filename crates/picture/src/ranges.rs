//! A view as text.

use problem::{BigRational, ParseOptions, System};
use topology::View;

/// The longest number in a view. Its arithmetic cannot be cancelled.
const MAX_VIEW_BITS: u64 = 1 << 13;

/// Why a text is no view.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ViewError {
    /// There are more or fewer numbers.
    #[error("expected four numbers, as in -2,2,-1.5,3/2")]
    Count,
    /// A range does not rise.
    #[error("X0 must be below X1, and Y0 below Y1")]
    Empty,
    /// This part is no rational number.
    #[error("`{0}` is not a number")]
    NotANumber(String),
    /// A number is too long.
    #[error("a number has more than {MAX_VIEW_BITS} bits")]
    TooLong,
}

/// Reads `X0,X1,Y0,Y1`, where each is a rational constant as equations write it. Every picture has
/// its own view in this form, as its attribute `data-view`.
///
/// # Errors
/// Those of [`ViewError`].
pub fn parse_view(text: &str) -> Result<View, ViewError> {
    let numbers = text.split([',', ':']).map(number).collect::<Result<Vec<_>, _>>()?;
    let [x0, x1, y0, y1] = <[_; 4]>::try_from(numbers).map_err(|_| ViewError::Count)?;
    View::new([x0, x1], [y0, y1]).map_err(|_| ViewError::Empty)
}

pub(crate) fn spelled(view: &View) -> String {
    let ([x0, x1], [y0, y1]) = (view.x_range(), view.y_range());
    format!("{x0},{x1},{y0},{y1}")
}

/// By solving `t = constant`.
fn number(text: &str) -> Result<BigRational, ViewError> {
    let refusal = || ViewError::NotANumber(text.into());
    if text.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E')) {
        return Err(refusal());
    }
    let options = ParseOptions::new().with_variables(["t"]).expect("t is a name");
    let system = System::parse(&format!("t = {text}"), &options).map_err(|_| refusal())?;
    let [equation] = system.equations() else { return Err(refusal()) };
    let f = equation.to_univariate().filter(|f| f.degree() == Some(1)).ok_or_else(refusal)?;
    if f.height_bits() > MAX_VIEW_BITS {
        return Err(ViewError::TooLong);
    }
    Ok(BigRational::new(-f.coefficient(0), f.leading().clone()))
}
