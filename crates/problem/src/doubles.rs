//! Two equations as tables of doubles, and their solutions as doubles.

use bivsolve::Solver;
use mpoly::{BPoly, RationalPoly};
use ralgnum::AlgebraicError;

use crate::ProblemError;

/// A polynomial whose coefficient of `x^i y^j` is `entries[i * columns + j]`.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// Each is taken as the rational that it is.
    pub entries: &'a [f64],
    /// At least one.
    pub columns: usize,
}

impl Table<'_> {
    fn integer_multiple(self) -> Result<BPoly, AlgebraicError> {
        let powers = |index: usize| [index / self.columns, index % self.columns].map(|k| k as u32);
        let terms = self.entries.iter().enumerate().filter(|(_, c)| **c != 0.0);
        let f = RationalPoly::from_f64_terms(terms.map(|(index, &c)| (powers(index), c)));
        Ok(f.ok_or(AlgebraicError::NotFinite)?
            .numerator()
            .to_bivariate()
            .expect("it has two variables"))
    }
}

/// The distinct real solutions in their exact order, with each coordinate rounded to nearest.
///
/// # Errors
/// [`AlgebraicError::NotFinite`], a common factor, and limits that are passed.
pub fn nearest_solutions([f, g]: [Table<'_>; 2]) -> Result<Vec<[f64; 2]>, ProblemError> {
    let (f, g) = (f.integer_multiple()?, g.integer_multiple()?);
    let found = Solver::new().with_multiplicities(false).solve_pair([&f, &g]);
    Ok(found?.iter().map(|point| [point.x().to_f64(), point.y().to_f64()]).collect())
}
