//! From a tree to polynomials.
//!
//! The `walk` turns each statement into a `program`. Nothing is expanded until the `size` of the
//! whole input is known to be within the limits, and nothing recurses.

mod atom;
mod derivative;
mod number;
mod program;
mod size;
mod sum;
#[cfg(test)]
mod tests;
mod walk;

pub use atom::{Atom, Atoms};
use num_bigint::BigInt;
pub use size::{bounded_power, bounded_product};
use syntax::{Limits, ParseError, ParseErrorKind, Tree};

use crate::MPoly;
use program::Program;
use walk::Walk;

/// The left side of a statement minus its right side.
#[derive(Clone, Debug)]
pub struct Expanded {
    /// In the variables of the text and of the atoms.
    pub numerator: MPoly,
    /// Positive.
    pub denominator: BigInt,
    /// The variables of all atoms that the statement mentions, in rising order. Those within others
    /// and those that cancel are among them: it is defined just where each of these is.
    pub atoms: Vec<usize>,
}

/// Each statement, expanded. What is no polynomial becomes one of `atoms`, and is refused if there
/// are none, as are formulas and domains. A caller that gives atoms sees to those itself.
///
/// # Errors
/// If the tree has an objective or parameters, a limit is passed, a divisor is zero, or a part is
/// neither a polynomial nor an atom.
pub fn expand(
    tree: &Tree<'_>,
    limits: &Limits,
    atoms: Option<&mut Atoms>,
) -> Result<Vec<Expanded>, ParseError> {
    tree.check_no_objective()?;
    tree.check_no_parameters()?;
    expand_any(tree, limits, atoms)
}

/// As [`expand`], for a caller that honours or refuses an objective and parameters itself.
///
/// # Errors
/// The others of [`expand`].
pub fn expand_any(
    tree: &Tree<'_>,
    limits: &Limits,
    atoms: Option<&mut Atoms>,
) -> Result<Vec<Expanded>, ParseError> {
    if let (Some((_, place)), None) = (tree.formula(), &atoms) {
        return Err(tree.error(ParseErrorKind::Connective, place));
    }
    if atoms.is_none() {
        tree.check_real()?;
    }
    let write = |program: &mut Program<'_>| {
        // A rehearsal may find other atoms than the real run, so each starts afresh.
        let mut walk = Walk::new(tree, limits, atoms.as_deref().cloned());
        let mut mentioned = Vec::with_capacity(tree.statements().len());
        for statement in tree.statements() {
            mentioned.push(walk.statement(statement, program)?);
        }
        Ok((walk.into_atoms(), mentioned))
    };
    let (program, (found, mentioned)) =
        Program::build(limits, write).map_err(|(kind, place)| tree.error(kind, place))?;
    if let Some((atoms, found)) = atoms.zip(found) {
        *atoms = found;
    }
    let expanded = |((numerator, denominator), atoms)| Expanded { numerator, denominator, atoms };
    Ok(program.finish().into_iter().zip(mentioned).map(expanded).collect())
}
