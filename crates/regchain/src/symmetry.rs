//! Equal coordinates of two solutions, proved by a symmetry of the equations that maps one to the
//! other. That is the usual reason for a tie, and it takes no elimination.

use std::collections::HashSet;

use dyadic::{Interval, Sign};
use mpoly::{MPoly, Monomial};

use crate::Solution;
use crate::parametrisation::Parametrisation;

/// The choices of a variable's source after which a search gives up.
const MAX_CHOICES: usize = 2000;
/// The accuracies at which the image of a solution is looked for.
const PRECISIONS: [i64; 4] = [256, 1024, 4096, 16384];

/// A coordinate of the image: one of the original, perhaps negated.
#[derive(Clone, Copy)]
struct Source {
    variable: usize,
    is_negated: bool,
}

/// Whether two points are proved to have one value of `variable`. The parametrisation has all
/// solutions of the equations.
pub(crate) fn shows_tie(
    parametrisation: &Parametrisation,
    equations: &[MPoly],
    [a, b]: [&Solution; 2],
    variable: usize,
) -> bool {
    let doubles = |own: &Solution| Vec::from_iter(own.coordinates().iter().map(|c| c.to_f64()));
    let mut search = Search {
        equations: equations.iter().map(MPoly::primitive_part).collect(),
        original: doubles(a),
        image: doubles(b),
        fixed: variable,
        sources: Vec::new(),
        choices: 0,
    };
    // The image of `a` is a real solution, with the same value of the variable.
    search.completes()
        && PRECISIONS.into_iter().any(|bits| {
            let sides = a.refine(bits);
            let moved = |source: &Source| match source.is_negated {
                true => -&sides[source.variable],
                false => sides[source.variable].clone(),
            };
            let image: Vec<Interval> = search.sources.iter().map(moved).collect();
            parametrisation.has_one_point_near(&image, &b.point.coordinate(0).enclosure(bits), bits)
        })
}

/// A search for a signed permutation of the variables that permutes the equations. Equal numbers have
/// the same nearest double, so those suggest it.
struct Search {
    equations: HashSet<MPoly>,
    original: Vec<f64>,
    image: Vec<f64>,
    fixed: usize,
    /// For the first variables.
    sources: Vec<Source>,
    choices: usize,
}

impl Search {
    fn completes(&mut self) -> bool {
        let (next, count) = (self.sources.len(), self.original.len());
        if next == count {
            context::checkpoint();
            return self.equations.iter().all(|f| self.equations.contains(&self.pulled_back(f)));
        }
        let both = |variable| [false, true].map(|is_negated| Source { variable, is_negated });
        // Most symmetries move few variables, so each tries its own place first.
        for source in (next..count).chain(0..next).flat_map(both) {
            if self.choices < MAX_CHOICES && self.admits(source) {
                self.choices += 1;
                self.sources.push(source);
                if self.completes() {
                    return true;
                }
                self.sources.pop();
            }
        }
        false
    }

    fn admits(&self, Source { variable, is_negated }: Source) -> bool {
        let (next, value) = (self.sources.len(), self.original[variable]);
        let keeps_fixed = match next == self.fixed {
            true => variable == self.fixed && !is_negated,
            false => variable != self.fixed,
        };
        keeps_fixed
            && self.image[next] == if is_negated { -value } else { value }
            && self.sources.iter().all(|taken| taken.variable != variable)
    }

    /// A multiple of `f` at the image, as a polynomial in the original.
    fn pulled_back(&self, f: &MPoly) -> MPoly {
        let term = |(monomial, value): (&Monomial, &mpoly::BigInt)| {
            let (mut exponents, mut sign) = (vec![0; self.sources.len()], Sign::Plus);
            for (source, &power) in self.sources.iter().zip(monomial.exponents()) {
                exponents[source.variable] = power;
                if source.is_negated && !power.is_multiple_of(2) {
                    sign = -sign;
                }
            }
            (Monomial::new(exponents), if sign == Sign::Minus { -value } else { value.clone() })
        };
        MPoly::from_terms(f.terms().map(term)).primitive_part()
    }
}

#[test]
fn only_a_symmetry_that_relates_the_points_shows_a_tie() {
    use crate::decomposition::Origin;
    // In the last, two solutions have values of `x` that differ by about 10^-90.
    let near = "x^2 + y^2 + z^2 = 9, y z = 1, 10^90 (x^3 + y + z - 2) = y - 2z";
    for (text, has_ties) in [
        ("x^2 + y^2 + z^2 = 9, y z = 1, x^3 + y + z = 2", true),
        ("x^2 + y^2 + 2z^2 = 9, y z = x, x^3 + 2y^2 = 3", true),
        (near, false),
    ] {
        let equations = text.parse::<mpoly::System>().unwrap().equations().to_vec();
        let solved = crate::general::Solved::by_primes(&equations, 3).unwrap().unwrap();
        let decomposition = crate::Decomposition::of_solved(solved, equations.clone(), 3).unwrap();
        let Origin::Parameter { parts, .. } = &decomposition.shared.origin else { panic!() };
        let solutions = decomposition.real_solutions().unwrap();
        assert!(solutions.len() >= 2);
        for (k, pair) in solutions.windows(2).enumerate() {
            let is_shown = shows_tie(&parts[0], &equations, [&pair[0], &pair[1]], 0);
            assert_eq!(is_shown, has_ties && k.is_multiple_of(2), "{text}");
        }
    }
}
