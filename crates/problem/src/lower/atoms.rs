//! How atoms rest on one another.

use std::collections::BTreeSet;

use mpoly::internal::{Atom, Atoms};
use mpoly::{MPoly, RationalPoly};

/// The polynomial that an atom is a function of; `None` for a cosine.
pub(crate) fn argument(atom: &Atom) -> Option<&RationalPoly> {
    match atom {
        Atom::Reciprocal(f)
        | Atom::Root(f, _)
        | Atom::Abs(f)
        | Atom::Sign(f)
        | Atom::RootOf(f, _) => Some(f),
        Atom::Cosine(_) => None,
    }
}

/// The same function as `atom`, of another `argument`.
pub(crate) fn with_argument(atom: &Atom, argument: RationalPoly) -> Atom {
    match atom {
        Atom::Reciprocal(_) => Atom::Reciprocal(argument),
        Atom::Root(_, order) => Atom::Root(argument, *order),
        Atom::Abs(_) => Atom::Abs(argument),
        Atom::Sign(_) => Atom::Sign(argument),
        Atom::RootOf(_, index) => Atom::RootOf(argument, *index),
        Atom::Cosine(_) => unreachable!("a cosine has no argument"),
    }
}

/// Whether the atom is a polynomial in its argument, once the sign of that is known.
pub(crate) fn is_switch(atom: &Atom) -> bool {
    matches!(atom, Atom::Abs(_) | Atom::Sign(_))
}

/// Whether the atom is a root that is known by its place among the real ones, and so has no complex
/// meaning. One that has rational coefficients and exists is just a number.
pub(crate) fn is_by_place(atom: &Atom, atoms: &Atoms) -> bool {
    let Atom::RootOf(f, index) = atom else { return false };
    let constant = f.numerator().to_univariate_in(atoms.spare());
    !constant.is_some_and(|f| matches!(ralgnum::real_root(&f, *index), Ok(Some(_))))
}

/// The variables of `polynomials`, and those that their atoms depend on.
pub(crate) fn reached<'a>(
    atoms: &Atoms,
    polynomials: impl IntoIterator<Item = &'a MPoly>,
) -> BTreeSet<usize> {
    let mut reached: BTreeSet<usize> = polynomials.into_iter().flat_map(MPoly::variables).collect();
    for (variable, atom) in atoms.iter().rev() {
        if let Some(f) = argument(atom).filter(|_| reached.contains(&variable)) {
            reached.extend(f.numerator().variables());
            reached.remove(&atoms.spare());
        }
    }
    reached
}

/// Whether `f` holds only the first `count` variables.
pub(crate) fn is_within(f: &MPoly, count: usize) -> bool {
    f.main_variable().is_none_or(|last| last < count)
}
