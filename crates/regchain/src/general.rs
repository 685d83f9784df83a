//! Systems that are not triangular: what a prime suggests is proved, or else the integers decide.

use context::CompactSort;
use mpoly::{BigInt, MPoly, Monomial};
use zmod::internal::Batch;

use crate::ChainError;
use crate::bound::is_upper_bound;
use crate::f4::{Basis, Packed};
use crate::groebner::{Element, basis_within, reduced_basis};
use crate::parametrisation::Parametrisation;
use crate::quotient::{MAX_SIZE, Quotient};
use crate::reconstruct::{Image, lift};
use crate::witness::is_solvable;

/// A basis that takes less work over the integers, a fraction of a millisecond, has so short an
/// algebra that its tree is cheap to prove. On the classical systems, five times as much is slower.
const SMALL_WORK: u64 = 200_000;

const INFINITE: &str = "the system appears to have infinitely many solutions";

/// All complex solutions, of which there are finitely many.
#[derive(Debug)]
pub(crate) enum Solved {
    Inconsistent,
    Algebra(Quotient),
    /// The simple solutions, or the double ones, or both; and the algebra of any others.
    Parametrised(Vec<Parametrisation>, Option<Quotient>),
}

impl Solved {
    pub(crate) fn new(equations: &[MPoly], count: usize) -> Result<Self, ChainError> {
        match basis_within(equations, count, SMALL_WORK) {
            Some(basis) => Self::of_basis(&basis, count),
            None if equations.len() < count && is_solvable(equations, count) => {
                Err(ChainError::PositiveDimension)
            }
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
        let equations: Vec<MPoly> = equations.iter().map(|f| f.rename(|k| count - 1 - k)).collect();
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
        if !is_upper_bound(&mut basis, &equations, count) {
            return None;
        } else if staircase.is_empty() {
            return Some(Ok(Self::Inconsistent));
        }
        // What holds the equations and reaches their bound is their whole algebra.
        let solved = Self::parametrised(&mut basis, &staircase, &equations, count).or_else(|| {
            algebra_of_size(&mut basis, &equations, count, staircase.len()).map(Self::Algebra)
        });
        solved.map(Ok)
    }

    fn parametrised(
        basis: &mut Basis,
        staircase: &[Packed],
        equations: &[MPoly],
        count: usize,
    ) -> Option<Self> {
        let (parts, mark) = Parametrisation::all(basis, staircase, equations, count)?;
        let found: usize = parts.iter().map(|part| part.size() * part.multiplicity()).sum();
        let missing = staircase.len().checked_sub(found).expect("the staircase is an upper bound");
        let parts = parts.into_iter().map(Parametrisation::reversed).collect();
        if missing == 0 {
            return Some(Self::Parametrised(parts, None));
        }
        // The mark vanishes at no solution so far, so the dimensions of the two algebras add up.
        let marked = [equations, &[mark?]].concat();
        let multiple = algebra_of_size(&mut Basis::new(&marked, count)?, &marked, count, missing)?;
        Some(Self::Parametrised(parts, Some(multiple)))
    }
}

/// The quotient by an ideal that holds the equations, if it has this dimension. Its variables are in
/// the opposite order.
fn algebra_of_size(
    basis: &mut Basis,
    equations: &[MPoly],
    count: usize,
    size: usize,
) -> Option<Quotient> {
    basis.staircase(size).filter(|staircase| staircase.len() == size)?;
    let quotient = Quotient::new(&lifted_basis(basis, equations, count)?, count).ok()??;
    (quotient.size() == size).then(|| quotient.reversed())
}

/// The reduced basis of an ideal that holds the equations. It is theirs, unless the prime misled.
fn lifted_basis(basis: &mut Basis, equations: &[MPoly], count: usize) -> Option<Vec<Element>> {
    let mut heads: Vec<_> = basis.heads.iter().map(|(head, _)| *head).collect();
    heads.compact_sort();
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

#[cfg(test)]
mod tests {
    use testkit::Random;

    use super::*;
    use crate::Decomposition;

    /// Each solution's decimals, minimal polynomials and multiplicity.
    fn listed(
        solved: Result<Solved, ChainError>,
        equations: &[MPoly],
        count: usize,
    ) -> Result<Vec<String>, ChainError> {
        let decomposition = Decomposition::of_solved(solved?, equations.to_vec(), count)?;
        let mut lines = vec![format!(
            "{:?}",
            decomposition.chains()?.iter().map(|chain| chain.degree()).sum::<BigInt>()
        )];
        for solution in decomposition.real_solutions()? {
            let exact = solution.coordinates()[count - 1].to_algebraic()?.minimal_polynomial();
            lines.push(format!("{solution:?} {exact} {:?}", solution.multiplicity()));
        }
        Ok(lines)
    }

    /// Whether the primes parametrised the solutions, after checking them against the integers.
    fn agrees(equations: &[MPoly], count: usize) -> bool {
        let modular = Solved::by_primes(equations, count).expect("the first prime is lucky");
        let (is_parametrised, exact) = (
            matches!(modular, Ok(Solved::Parametrised(..))),
            Solved::of_basis(&reduced_basis(equations, count), count),
        );
        assert_eq!(
            listed(modular, equations, count),
            listed(exact, equations, count),
            "{equations:?}"
        );
        is_parametrised
    }

    /// Few terms leave solutions at infinity, and a missing low part makes multiple ones.
    fn sparse(random: &mut Random, count: usize) -> MPoly {
        let term = |_| {
            let mut exponents = vec![0; count];
            (0..random.size(0..=3)).for_each(|_| exponents[random.size(0..=count - 1)] += 1);
            (Monomial::new(exponents), random.int(-3..=3))
        };
        MPoly::from_terms((0..5).map(term))
            + MPoly::variable(0)
                * MPoly::variable(random.size(0..=count - 1))
                * MPoly::constant(100)
    }

    #[test]
    fn primes_and_integers_agree_on_random_systems() {
        testkit::property(150, |random| {
            let count = random.size(2..=3);
            let mut equations = Vec::from_iter((0..count).map(|_| sparse(random, count)));
            match random.size(0..=5) {
                0 => equations.push(sparse(random, count)),
                1 => equations.push(&equations[0] * MPoly::variable(1) + &equations[1]),
                2 => equations[0] = equations[0].pow(2),
                _ => {}
            }
            agrees(&equations, count);
        });
    }

    #[test]
    fn symmetric_systems_with_tied_coordinates_are_parametrised() {
        for text in [
            "x^2 + y^2 + z^2 = 6, x y + y z + z x = -2, x y z = -1",
            "x^2 + y^2 = 3 z^2, x^2 z^2 + y^2 = 4, x^2 + y^4 + z^2 = 7",
        ] {
            assert!(agrees(text.parse::<mpoly::System>().unwrap().equations(), 3));
        }
    }

    #[test]
    fn multiple_solutions_are_set_apart_from_the_simple_ones() {
        for text in [
            "x^2 + y z + z^3, y^2 - x z + 2x^3 + y^3, z^2 + 3x y - y^3 + x y z",
            "z + x^2 + y^3 - z^2, z - y^2 + 2x^3 + x y z, y + z + x^2 + z^3 - x^3",
            "x - y^2 + z^2, y - 2x z + x^2, (z^2 - 2)^2 + (x - y^2 + 2) z + 3 (y - 2x z + x^2) y",
            "x^2 + y z - 2, y^3 + x z^2 - 3x + 1, x^2 + y z - 2 + (x + 2y - z + 1)^2 (z - x + 3)",
            "x^2 + y z - 2, y^3 + x z^2 - 3x + 1, x^2 + y z - 2 + (x + 2y - z + 1)^2",
            "x + y z - z^2, y + x^2 - 3z^2, z^2 + x y + 2y^2, x (x + y z - z^2)",
        ] {
            assert!(agrees(text.parse::<mpoly::System>().unwrap().equations(), 3), "{text}");
        }
    }

    #[test]
    fn simple_solutions_that_meet_modulo_a_prime_stay_apart() {
        let prime = zmod::Field::all().next().unwrap().modulus();
        for text in [
            format!("x^2 + y z = {prime} x, y + x^3 + z^2, z + x y + y^2"),
            format!("x^2 + y z - 2, y^3 + x z^2 + 1, (x + 2y - z + 1)^2 = {prime}"),
        ] {
            let equations = text.parse::<mpoly::System>().unwrap().equations().to_vec();
            let exact = Solved::of_basis(&reduced_basis(&equations, 3), 3);
            if let Some(modular) = Solved::by_primes(&equations, 3) {
                assert_eq!(listed(modular, &equations, 3), listed(exact, &equations, 3));
            }
        }
    }

    #[test]
    fn a_prime_that_hides_solutions_or_makes_some_proves_nothing() {
        let prime = zmod::Field::all().next().unwrap().modulus();
        let texts = [
            format!("x y + z = 1, x y + 2 z + x = 3, {} x y + z + y = 5", prime + 1),
            format!("x y = 1, y z = 2, z x = 3, x y + y z = {}", prime + 3),
            format!("x y + z = 1, y z + x = 2, x y + y z + x + z = {}", prime + 3),
        ];
        for text in texts {
            assert!(
                Solved::by_primes(text.parse::<mpoly::System>().unwrap().equations(), 3).is_none()
            );
        }
    }
}
