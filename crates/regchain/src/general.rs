//! Systems that are not triangular: what a prime suggests is proved, or else the integers decide.

use mpoly::{BigInt, MPoly, Monomial};
use zmod::internal::Batch;

use crate::ChainError;
use crate::algebra::renamed;
use crate::bound::is_upper_bound;
use crate::f4::Basis;
use crate::groebner::{Element, basis_within, reduced_basis};
use crate::parametrisation::Parametrisation;
use crate::quotient::{MAX_SIZE, Quotient};
use crate::reconstruct::{Image, lift};

/// A basis that takes less work over the integers, about a third of a millisecond, has so short an
/// algebra that its tree is cheap to prove.
const SMALL_WORK: u64 = 300_000;

const INFINITE: &str = "the system appears to have infinitely many solutions";

/// All complex solutions, of which there are finitely many.
#[derive(Debug)]
pub(crate) enum Solved {
    Inconsistent,
    Algebra(Quotient),
    Simple(Parametrisation),
}

impl Solved {
    pub(crate) fn new(equations: &[MPoly], count: usize) -> Result<Self, ChainError> {
        match basis_within(equations, count, SMALL_WORK, |_| false) {
            Some(basis) => Self::of_basis(&basis, count),
            None => Self::by_primes(equations, count)
                .unwrap_or_else(|| Self::of_basis(&reduced_basis(equations, count), count)),
        }
    }

    fn of_basis(basis: &[Element], count: usize) -> Result<Self, ChainError> {
        Ok(Quotient::new(basis, count)?.map_or(Self::Inconsistent, Self::Algebra))
    }

    /// `None` if the system does not suit this way, or the first prime misled it.
    pub(crate) fn by_primes(equations: &[MPoly], count: usize) -> Option<Result<Self, ChainError>> {
        // People list variables so that the last one is best taken as the least.
        let equations: Vec<MPoly> =
            equations.iter().map(|f| renamed(f, |k| count - 1 - k)).collect();
        let mut basis = Basis::new(&equations, count)?;
        if !basis.has_finite_staircase() {
            let larger = || {
                lifted_basis(&mut basis, &equations, count)
                    .unwrap_or_else(|| reduced_basis(&equations, count))
            };
            // The zeros of a larger ideal are solutions, so only infinitely many of them prove anything.
            let error = Quotient::new(&context::with_remark(INFINITE, larger), count).err();
            return error.filter(|error| *error == ChainError::PositiveDimension).map(Err);
        }
        let staircase = basis.staircase(MAX_SIZE)?;
        if !is_upper_bound(&basis, &equations, count) {
            return None;
        } else if staircase.is_empty() {
            return Some(Ok(Self::Inconsistent));
        } else if let Some(found) = Parametrisation::new(&mut basis, &staircase, &equations, count)
        {
            return Some(Ok(Self::Simple(found.reversed())));
        }
        // An ideal that holds the equations and reaches their bound is their ideal.
        let quotient =
            Quotient::new(&lifted_basis(&mut basis, &equations, count)?, count).ok()??;
        (quotient.size() == staircase.len()).then(|| Ok(Self::Algebra(quotient.reversed())))
    }
}

/// The reduced basis of an ideal that holds the equations. It is theirs, unless the prime misled.
fn lifted_basis(basis: &mut Basis, equations: &[MPoly], count: usize) -> Option<Vec<Element>> {
    let mut heads: Vec<_> = basis.heads.iter().map(|(head, _)| *head).collect();
    heads.sort_unstable();
    let reduced = basis.normal_forms(&heads)?;
    let plan = basis.program.plan(reduced.clone());
    let rising =
        |image: Image| image.into_iter().map(|list| list.into_iter().rev().collect()).collect();
    let images =
        |batch: &Batch| plan.run(batch).into_iter().map(|image| image.map(rising)).collect();
    let polynomial = |(&index, list): (&usize, &Vec<BigInt>)| {
        let monomials = basis.polynomials[index].monomials.iter().rev();
        MPoly::from_terms(
            monomials.map(|&m| Monomial::new(basis.packing.exponents(m))).zip(list.iter().cloned()),
        )
    };
    let lifted: Vec<MPoly> =
        lift(images, |lists| Some(reduced.iter().zip(lists).map(polynomial).collect()))?;
    Some(reduced_basis(&[&lifted, equations].concat(), count))
}
