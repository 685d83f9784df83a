//! A Gröbner basis modulo one prime by F4 (Faugère, 1999), and the program that repeats its useful
//! steps modulo others (Traverso, Gröbner trace algorithms, 1988).
//!
//! All that is trusted of it: where the program runs, its polynomials lie in the ideal of the
//! reduced equations, and have the recorded heads.

mod matrix;
mod packing;

use std::collections::BTreeSet;
use std::sync::Arc;

use context::{CompactCollect, CompactSort};
use matrix::{Matrix, Multiple};
use mpoly::{BigInt, MPoly};
pub(crate) use packing::{Packed, Packing};
use zmod::Field;
use zmod::internal::{Program, Row, Step};

/// Terms by falling monomial. No value is zero.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial {
    pub(crate) monomials: Vec<Packed>,
    pub(crate) values: Vec<u64>,
}

#[derive(Debug)]
pub(crate) struct Basis {
    pub(crate) field: Field,
    pub(crate) packing: Packing,
    /// One for each list of the program: the equations, then monic ones.
    pub(crate) polynomials: Vec<Polynomial>,
    pub(crate) program: Program,
    /// The heads that no other divides, each with its polynomial.
    pub(crate) heads: Vec<(Packed, usize)>,
    /// Whether the equations' forms of top degree have no common zero modulo the prime.
    pub(crate) is_finite_at_infinity: bool,
    /// Of all matrices so far.
    pub(crate) entries: usize,
    count: usize,
}

/// Polynomials that are due to be raised to one head and reduced: two of the basis, or one equation twice.
struct Pair {
    lcm: Packed,
    members: [usize; 2],
}

impl Basis {
    /// `None` if the variables, degrees or matrices are too large. No equation is zero.
    pub(crate) fn new(equations: &[MPoly], count: usize) -> Option<Self> {
        Self::within(equations, count, usize::MAX)
    }

    /// The same, given up once its matrices pass so many entries.
    pub(crate) fn within(equations: &[MPoly], count: usize, most_entries: usize) -> Option<Self> {
        let mut basis = Self::of_equations(equations, count)?;
        let packing = basis.packing;
        let alone = |k: usize| Pair { lcm: basis.polynomials[k].monomials[0], members: [k; 2] };
        let (mut pairs, mut has_fallen) = (Vec::from_iter((0..equations.len()).map(alone)), false);
        // Each new polynomial enlarges the ideal of the heads, which cannot go on for ever.
        while let Some(degree) = pairs.iter().map(|pair| packing.degree(pair.lcm)).min() {
            let due = pairs.extract_if(.., |pair| packing.degree(pair.lcm) == degree);
            let sources: BTreeSet<_> =
                due.flat_map(|pair| pair.members.map(|k| (pair.lcm, k))).compact_collect();
            let sources = sources.into_iter().filter(|&(lcm, k)| basis.reducer_of(lcm) != Some(k));
            let mut sources: Vec<Multiple> = sources.map(|(lcm, k)| (k, lcm)).collect();
            // The first independent rows are the ones that every prime repeats.
            sources.compact_sort_by_key(|&(k, _)| basis.polynomials[k].values.len());
            if !packing.holds(degree + 1) || basis.entries > most_entries {
                return None;
            }
            for index in Matrix::new(&mut basis, &sources)?.new_polynomials(sources.len()) {
                let head = basis.polynomials[index].monomials[0];
                has_fallen |= packing.degree(head) < degree;
                basis.update_pairs(&mut pairs, head, index);
                basis.heads.retain(|&(other, _)| !packing.divides(head, other));
                basis.heads.push((head, index));
                // Until a degree falls, the top form of each polynomial is in the ideal of those of the equations.
                basis.is_finite_at_infinity |= !has_fallen && basis.has_finite_staircase();
                if head == 0 {
                    return Some(basis);
                }
            }
        }
        Some(basis)
    }

    fn of_equations(equations: &[MPoly], count: usize) -> Option<Self> {
        let packing = Packing::new(count)?;
        let keeps_terms = |field: &Field| {
            equations.iter().flat_map(MPoly::terms).all(|(_, c)| field.reduce(c) != 0)
        };
        let (field, mut program, mut polynomials) =
            (Field::all().find(keeps_terms)?, Program::default(), Vec::new());
        for f in equations {
            if !packing.holds(f.total_degree()? + 1) {
                return None;
            }
            let mut terms: Vec<_> = f
                .terms()
                .map(|(m, c)| (packing.pack(m.exponents().iter().copied()), c.clone()))
                .collect();
            terms.compact_sort_by_key(|(monomial, _)| std::cmp::Reverse(*monomial));
            let (monomials, integers): (_, Vec<BigInt>) = terms.into_iter().unzip();
            polynomials.push(Polynomial {
                monomials,
                values: integers.iter().map(|c| field.reduce(c)).collect(),
            });
            program.inputs.push(integers);
        }
        Some(Self {
            field,
            packing,
            polynomials,
            program,
            heads: Vec::new(),
            is_finite_at_infinity: false,
            entries: 0,
            count,
        })
    }

    /// Replaces the program by one whose inputs are these multiples of the heads' polynomials.
    pub(crate) fn restart_from(&mut self, inputs: Vec<Vec<BigInt>>) {
        let (count, mut program) = (inputs.len(), Program { inputs, ..Program::default() });
        let kept = Vec::from_iter(self.heads.iter().map(|&(_, k)| self.polynomials[k].clone()));
        for (list, polynomial) in kept.iter().enumerate() {
            // This step only makes it monic.
            let columns = Arc::from_iter(0..polynomial.values.len() as u32);
            program.rows.push(Row { list, columns: Arc::clone(&columns) });
            let (reducers, vanishing) = Default::default();
            program.steps.push(Step { source: list as u32, reducers, support: columns, vanishing });
            self.heads[list].1 = count + list;
        }
        (self.program, self.polynomials) = (program, [kept.clone(), kept].concat());
    }

    fn reducer_of(&self, monomial: Packed) -> Option<usize> {
        self.heads
            .iter()
            .find(|(head, _)| self.packing.divides(*head, monomial))
            .map(|&(_, index)| index)
    }

    /// The criteria of Gebauer and Möller, as in [`groebner`](crate::groebner).
    fn update_pairs(&self, pairs: &mut Vec<Pair>, head: Packed, index: usize) {
        let packing = self.packing;
        let lcm_with = |k: usize| packing.lcm(self.polynomials[k].monomials[0], head);
        pairs.retain(|Pair { lcm, members }| {
            !packing.divides(head, *lcm) || members.iter().any(|&k| lcm_with(k) == *lcm)
        });
        let candidate = |&(other, k): &(Packed, usize)| {
            let lcm = lcm_with(k);
            (lcm, lcm != other + head, k)
        };
        let (mut candidates, mut minimal) =
            (Vec::from_iter(self.heads.iter().map(candidate)), Vec::new());
        candidates.compact_sort();
        for (lcm, overlaps, k) in candidates {
            if !minimal.iter().any(|&other| packing.divides(other, lcm)) {
                minimal.push(lcm);
                pairs.extend(overlaps.then_some(Pair { lcm, members: [k, index] }));
            }
        }
    }

    pub(crate) fn has_finite_staircase(&self) -> bool {
        self.packing.has_all_powers(&Vec::from_iter(self.heads.iter().map(|(head, _)| *head)))
    }

    /// The monomials that no head divides, rising; `None` if there are more than `limit`.
    pub(crate) fn staircase(&self, limit: usize) -> Option<Vec<Packed>> {
        let (mut standard, mut open) = (Vec::new(), BTreeSet::from([0]));
        while let Some(monomial) = open.pop_first() {
            if standard.len() > limit || !self.packing.holds(self.packing.degree(monomial)) {
                return None;
            } else if self.reducer_of(monomial).is_none() {
                standard.push(monomial);
                open.extend((0..self.count).map(|k| monomial + self.packing.variable(k)));
            }
        }
        Some(standard)
    }

    /// For rising monomials outside the staircase, the polynomials that are each less its normal form.
    pub(crate) fn normal_forms(&mut self, monomials: &[Packed]) -> Option<Vec<usize>> {
        let multiple =
            |&monomial: &Packed| (self.reducer_of(monomial).expect("a head divides it"), monomial);
        let sources: Vec<Multiple> = monomials.iter().map(multiple).collect();
        Some(Matrix::new(self, &sources)?.normal_forms(sources.len()))
    }
}
