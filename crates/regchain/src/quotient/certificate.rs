//! The proof that a lifted tree has exactly the solutions of the system.
//!
//! Modulo one prime that divides no denominator of the algebra, the tree is that of the reduced
//! algebra, up to units. Initials, separants and the resultants of siblings are units there, so
//! the tree consists of square-free regular chains with no common zero, and has as many zeros as
//! the reduced system. Reduction can merge solutions but not make any, so the system has at least
//! that many. It remains to show that each solution is a zero of the tree, which [`covers`] does.

use context::{CompactSort, par_map_if};
use mpoly::BigInt;
use num_traits::Zero;
use upoly::make_primitive;

use super::Quotient;
use super::lift::PARALLEL_SIZE;
use super::tree::Branch;
use super::vector::Vector;

/// Siblings are halved by work, taking one in this many as the long ones.
const LONG_SHARE: usize = 4;
/// Bits that a denominator gains in Horner's rule before common factors are removed.
const SLACK_BITS: u64 = 192;

/// A polynomial of a tree over the integers. A list has each before those above it.
pub(super) struct Candidate {
    pub(super) branch: Branch,
    /// Dense, with `radices[k]` exponents for level `k`.
    pub(super) coefficients: Vec<BigInt>,
    pub(super) radices: Vec<usize>,
}

impl Candidate {
    pub(super) fn list(shape: &[Branch], polynomials: Vec<Vec<BigInt>>) -> Vec<Self> {
        let mut degrees = Vec::new();
        let candidate = |(&branch, coefficients): (&Branch, _)| {
            degrees.truncate(branch.level);
            let radices = [&degrees[..], &[branch.degree + 1]].concat();
            degrees.push(branch.degree);
            Self { branch, coefficients, radices }
        };
        shape.iter().zip(polynomials).map(candidate).collect()
    }
}

/// A tree, and the power of its first polynomial that is used.
type Sibling<'a> = (&'a [Candidate], usize);

/// Sibling trees, and an element that is not zero at any solution above their parent.
type Task<'a> = (&'a [Candidate], Vector);

/// Whether every solution is proved to be a zero of a chain of the tree.
///
/// If a task's element times powers of the siblings is zero, one sibling vanishes at each solution
/// above the parent. The others do not, so the element times their powers serves the next task.
pub(super) fn covers(quotient: &Quotient, order: &[usize], tree: &[Candidate]) -> bool {
    let mut one = Vector::zero(quotient.size());
    one.numerators[0] = BigInt::ONE;
    let prover = Prover { quotient, order };
    let mut tasks: Vec<Task> = vec![(tree, one)];
    while !tasks.is_empty() {
        let large = quotient.size() >= PARALLEL_SIZE;
        let results = par_map_if(large, &tasks, |task| prover.settle(task));
        let Some(next) = results.into_iter().collect::<Option<Vec<_>>>() else { return false };
        tasks = next.into_iter().flatten().filter(|(above, _)| !above.is_empty()).collect();
    }
    true
}

struct Prover<'a> {
    quotient: &'a Quotient,
    order: &'a [usize],
}

impl Prover<'_> {
    /// The tasks of the next level, if this one holds.
    fn settle<'t>(&self, (forest, selector): &Task<'t>) -> Option<Vec<Task<'t>>> {
        let level = forest[0].branch.level;
        let trees = forest.chunk_by(|_, next| next.branch.level > level);
        let mut siblings: Vec<Sibling> = trees.map(|tree| (tree, 0)).collect();
        siblings.compact_sort_by_key(|(tree, _)| std::cmp::Reverse(tree[0].branch.degree));
        // The longest polynomials come first and are used least: this product serves twice.
        let cut = siblings.len().div_ceil(LONG_SHARE);
        siblings[..cut].iter_mut().for_each(|(_, power)| *power = 1);
        let times_long = self.apply_all(&siblings[..cut], 0, selector);
        // What vanishes at a solution is nilpotent there, to a power of at most the mass.
        let mut rest = times_long.clone();
        while !rest.is_zero() {
            let open = siblings.iter_mut().filter(|(tree, power)| *power < tree[0].branch.mass);
            let (tree, power) = open.min_by_key(|(tree, power)| (*power, tree[0].branch.degree))?;
            rest = self.apply(&tree[0], rest);
            *power += 1;
        }
        if level + 1 == self.order.len() {
            return Some(Vec::new());
        }
        let ((long, short), mut tasks) = (siblings.split_at(cut), Vec::new());
        let mut open = vec![(long, self.apply_all(short, 0, selector))];
        open.extend((!short.is_empty()).then(|| (short, self.apply_all(long, 1, &times_long))));
        while let Some((group, selector)) = open.pop() {
            if let [(tree, _)] = group {
                tasks.push((&tree[1..], selector));
                continue;
            }
            let (long, short) = group.split_at(group.len().div_ceil(LONG_SHARE));
            open.push((long, self.apply_all(short, 0, &selector)));
            open.push((short, self.apply_all(long, 0, &selector)));
        }
        Some(tasks)
    }

    /// `vector` times each sibling to its power, of which `done` is applied already.
    fn apply_all(&self, siblings: &[Sibling], done: usize, vector: &Vector) -> Vector {
        let factors = siblings.iter().flat_map(|(tree, power)| (done..*power).map(|_| &tree[0]));
        factors.fold(vector.clone(), |product, f| self.apply(f, product))
    }

    /// A nonzero multiple of `f` times `vector`, by Horner's rule in the first variable.
    fn apply(&self, f: &Candidate, vector: Vector) -> Vector {
        let mut multiples = vec![vector];
        for (&radix, &variable) in f.radices.iter().zip(self.order).skip(1) {
            for k in 0..multiples.len() * (radix - 1) {
                multiples.push(self.quotient.multiply(variable, multiples[k].clone()).reduced());
            }
        }
        let scale = upoly::common_multiple(multiples.iter().map(|multiple| &multiple.denominator));
        let weighted = |multiple: Vector| (&scale / &multiple.denominator, multiple.into_border());
        let multiples: Vec<_> = multiples.into_iter().map(weighted).collect();
        let mut sum = Vector::zero(self.quotient.size());
        let mut allowed = SLACK_BITS;
        for power in (0..f.radices[0]).rev() {
            sum = self.quotient.multiply(self.order[0], sum);
            if sum.denominator.bits() > allowed {
                sum = sum.reduced();
                allowed = sum.denominator.bits() + SLACK_BITS;
            }
            let coefficients = f.coefficients[power..].iter().step_by(f.radices[0]);
            for (c, (weight, multiple)) in
                coefficients.zip(&multiples).filter(|(c, _)| !c.is_zero())
            {
                sum.add_multiple(&(c * weight * &sum.denominator), multiple);
            }
        }
        make_primitive(&mut sum.numerators);
        Vector { denominator: BigInt::ONE, ..sum }
    }
}

#[test]
fn a_tree_that_misses_a_solution_is_refused() {
    let system: mpoly::System = "x^3 = x^2, y^2 = x*y".parse().unwrap();
    let basis = crate::groebner::reduced_basis(system.equations(), 2);
    let quotient = Quotient::new(&basis, 2).unwrap().unwrap();
    let shape = [(0, 1, 4), (1, 1, 4), (0, 1, 2), (1, 2, 1)];
    let shape = shape.map(|(level, degree, mass)| Branch { level, degree, mass });
    let accepts = |polynomials: &[Vec<BigInt>]| {
        covers(&quotient, &[0, 1], &Candidate::list(&shape, polynomials.to_vec()))
    };
    let right: [&[i64]; 4] = [&[0, 1], &[0, 1], &[-1, 1], &[0, -1, 1]];
    let right = right.map(|f| f.iter().map(|&c| BigInt::from(c)).collect::<Vec<_>>());
    assert!(accepts(&right));
    for k in 0..right.len() {
        let mut wrong = right.clone();
        wrong[k][0] += 5;
        assert!(!accepts(&wrong));
    }
}
