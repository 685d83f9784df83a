//! The limit on polynomials in the dense form that the solvers for one and two variables use.

use mpoly::{BigInt, Limit, MPoly};

use crate::arguments::Options;
use crate::failure::{Failure, limit_hint};

/// Refuses polynomials that would pass the limit on expansion with their zero coefficients stored.
pub(crate) fn check_dense_size<'a>(
    polynomials: impl IntoIterator<Item = &'a MPoly>,
    options: &Options,
) -> Result<(), Failure> {
    let length = |f: &MPoly, variable| f.degree_in(variable).map_or(0, |degree| degree as u128 + 1);
    let slots: u128 = polynomials.into_iter().map(|f| length(f, 0) * length(f, 1)).sum();
    let maximum = options.parsing.limits().get(Limit::Expansion);
    if slots * size_of::<BigInt>() as u128 <= maximum.into() {
        return Ok(());
    }
    let message = format!(
        "the degrees call for {slots} coefficients, which pass the limit of {} MiB",
        maximum >> 20
    );
    Err(Failure::Refused { message, hint: limit_hint(Limit::Expansion) })
}
