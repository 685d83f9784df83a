//! From a tree to polynomials.
//!
//! The `walk` turns each statement into a `program`. Nothing is expanded until the `size` of the
//! whole input is known to be within the limits, and nothing recurses.

mod atom;
mod number;
mod program;
mod size;
mod sum;
mod walk;

pub use atom::{Atom, Atoms};
use num_bigint::BigInt;
pub use size::{bounded_power, bounded_product};
use syntax::{Limits, ParseError, ParseErrorKind, Tree};

use crate::MPoly;
use program::Program;
use walk::Walk;

/// For each statement, its left side minus its right side, as a numerator and a positive
/// denominator. What is no polynomial becomes one of `atoms`, and is refused if there are none,
/// as are `or` and `not`.
///
/// # Errors
/// If a limit is passed, a divisor is zero, or a part is neither a polynomial nor an atom.
pub fn expand(
    tree: &Tree<'_>,
    limits: &Limits,
    atoms: Option<&mut Atoms>,
) -> Result<Vec<(MPoly, BigInt)>, ParseError> {
    if let (Some((_, place)), None) = (tree.formula(), &atoms) {
        return Err(tree.error(ParseErrorKind::Connective, place));
    }
    let write = |program: &mut Program<'_>| {
        // A rehearsal may find other atoms than the real run, so each starts afresh.
        let mut walk = Walk::new(tree, limits, atoms.as_deref().cloned());
        for statement in tree.statements() {
            walk.statement(statement, program)?;
        }
        Ok(walk.into_atoms())
    };
    let (program, found) =
        Program::build(limits, write).map_err(|(kind, place)| tree.error(kind, place))?;
    if let Some((atoms, found)) = atoms.zip(found) {
        *atoms = found;
    }
    Ok(program.finish())
}
