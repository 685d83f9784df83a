//! Quick proofs that fewer equations than variables have a solution. Then they have infinitely
//! many, for by Krull's theorem each equation lowers the dimension of a component by one at most.

use mpoly::{BigInt, MPoly};
use num_integer::Integer;
use num_traits::Zero;
use zmod::internal::scrambled;

/// Modulo `p`, about one point in `p^m` solves `m` equations.
const PRIMES: [u32; 8] = [2, 3, 5, 7, 11, 13, 17, 19];
/// Terms that are evaluated modulo one prime, which takes about a millisecond.
const SEARCH_TERMS: usize = 200_000;
/// A search ends once it should have met this many solutions.
const EXPECTED_POINTS: u64 = 8;

/// Whether the equations, of which there are fewer than `count`, are proved to have a solution.
pub(crate) fn is_solvable(equations: &[MPoly], count: usize) -> bool {
    has_plain_point(equations, count)
        || PRIMES.into_iter().any(|prime| has_smooth_point(equations, count, prime))
}

/// Tries the points whose coordinates are all zero, all one or all minus one, and those that differ
/// from the origin by one in a single coordinate. Such a point may well be singular.
fn has_plain_point(equations: &[MPoly], count: usize) -> bool {
    let solves = |coordinate: &dyn Fn(usize) -> i32| {
        context::checkpoint();
        equations.iter().all(|f| {
            let term = |(monomial, value): (&mpoly::Monomial, &BigInt)| {
                let powers = monomial.exponents().iter().enumerate();
                value * powers.map(|(k, &power)| coordinate(k).pow(power)).product::<i32>()
            };
            f.terms().map(term).sum::<BigInt>().is_zero()
        })
    };
    let on_axis = |axis, value| solves(&|k| if k == axis { value } else { 0 });
    [0, 1, -1].into_iter().any(|value| solves(&|_| value))
        || (0..count).any(|axis| on_axis(axis, 1) || on_axis(axis, -1))
}

/// Searches for a solution modulo a prime at which the gradients are independent. By Hensel's lemma
/// it lifts to the p-adic integers, so the ideal does not hold one.
fn has_smooth_point(equations: &[MPoly], count: usize, prime: u32) -> bool {
    let images = Vec::from_iter(equations.iter().map(|f| Reduced::new(f, prime)));
    let tries = u32::try_from(equations.len()).ok().and_then(|m| u64::from(prime).checked_pow(m));
    let tries = tries.map_or(u64::MAX, |tries| tries.saturating_mul(EXPECTED_POINTS));
    let (mut point, mut spent, mut words) = (vec![0; count], 0, (0..).map(scrambled));
    for _ in 0..tries {
        context::checkpoint();
        for (coordinate, word) in point.iter_mut().zip(&mut words) {
            *coordinate = (word >> 32) as u32 % prime;
        }
        let is_zero = |f: &Reduced| {
            spent += count + f.terms.len();
            f.value(&point) == 0
        };
        if images.iter().all(is_zero) {
            spent += count * images.iter().map(|f| images.len() + f.terms.len()).sum::<usize>();
            if are_independent(images.iter().map(|f| f.gradient(&point)).collect(), prime) {
                return true;
            }
        }
        if spent > SEARCH_TERMS {
            break;
        }
    }
    false
}

/// A polynomial modulo a small prime.
struct Reduced {
    prime: u32,
    /// Each coefficient, with the variables that occur and their exponents.
    terms: Vec<(u32, Vec<(usize, u32)>)>,
    /// For each residue, its first `prime - 1` powers.
    powers: Vec<Vec<u32>>,
}

impl Reduced {
    fn new(f: &MPoly, prime: u32) -> Self {
        let term = |(monomial, value): (&mpoly::Monomial, &BigInt)| {
            let residue = u32::try_from(value.mod_floor(&prime.into())).expect("it is a residue");
            let powers = monomial.exponents().iter().copied().enumerate();
            (residue != 0).then(|| (residue, powers.filter(|&(_, power)| power > 0).collect()))
        };
        let powers = |base| {
            let all = std::iter::successors(Some(1), |power| Some(power * base % prime));
            all.take(prime as usize - 1).collect()
        };
        let terms = f.terms().filter_map(term).collect();
        Self { prime, terms, powers: (0..prime).map(powers).collect() }
    }

    fn product(
        &self,
        start: u32,
        point: &[u32],
        powers: impl Iterator<Item = (usize, u32)>,
    ) -> u32 {
        powers.fold(start, |product, (variable, exponent)| match point[variable] {
            0 if exponent > 0 => 0,
            base => {
                let power = self.powers[base as usize][(exponent % (self.prime - 1)) as usize];
                product * power % self.prime
            }
        })
    }

    fn value(&self, point: &[u32]) -> u32 {
        self.terms.iter().fold(0, |sum, (value, powers)| {
            (sum + self.product(*value, point, powers.iter().copied())) % self.prime
        })
    }

    fn gradient(&self, point: &[u32]) -> Vec<u32> {
        let mut gradient = vec![0; point.len()];
        for (value, powers) in &self.terms {
            for &(variable, exponent) in powers {
                let lowered = powers.iter().map(|&(k, e)| (k, e - u32::from(k == variable)));
                let term = self.product(exponent % self.prime * value, point, lowered);
                gradient[variable] = (gradient[variable] + term) % self.prime;
            }
        }
        gradient
    }
}

fn are_independent(mut rows: Vec<Vec<u32>>, prime: u32) -> bool {
    while let Some(pivot) = rows.pop() {
        context::checkpoint();
        let Some(column) = pivot.iter().position(|&entry| entry != 0) else { return false };
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let factor = prime - row[column];
            for (entry, other) in row.iter_mut().zip(&pivot) {
                *entry = (*entry * pivot[column] + factor * other) % prime;
            }
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(text: &str) -> bool {
        let system: mpoly::System = text.parse().unwrap();
        is_solvable(system.equations(), system.variables().len())
    }

    #[test]
    fn singular_and_smooth_points_are_found() {
        assert!(verdict("(x^7 + y z)^2, (x y + z^90)^2"));
        assert!(verdict("(x^7 + y z - 2)^2, (x y - z^90)^2"));
        assert!(verdict("x^7 + 3 y z - 23 w^50, x y + z^90 = 77, x^2 + y^2 + w^2 = -5"));
    }

    #[test]
    fn a_system_with_no_solution_has_no_witness() {
        // The last equation is a number modulo the others, and that number is zero modulo each prime.
        testkit::property(30, |random| {
            let excess: BigInt = PRIMES.into_iter().product();
            let mut draw = || {
                let term = |_| {
                    let exponents = [(); 4].map(|()| random.size(0..=3) as u32);
                    (mpoly::Monomial::new(exponents), random.int(-9..=9))
                };
                MPoly::from_terms((0..4).map(term))
            };
            let (f, g) = (draw(), draw());
            let h = &f * draw() + &g * draw() + MPoly::constant(excess);
            assert!(!is_solvable(&[f, g, h], 4));
        });
    }
}
