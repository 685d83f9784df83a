//! Solutions as the roots of one polynomial `w`: at the root `t`, variable `j` is
//! `v_j(t) / w'(t)` (Rouillier, Solving zero-dimensional systems through the rational univariate
//! representation, 1999).

mod eliminant;
mod image;
mod jacobian;
mod series;
mod verify;

use std::sync::Arc;

use context::par_map_if;
use dyadic::{Dyadic, Interval};
use image::{Class, Multiples, Multiplication};
use jacobian::{MAX_VARIABLES, jacobian};
use mpoly::{BigInt, MPoly, UPoly};
use point::internal::{Recursive, enclose};
use zmod::internal::Batch;

use crate::chain::Levels;
use crate::f4::{Basis, Packed};
use crate::reconstruct::{Image, lift};

/// The number of solutions from which primes are shared among threads.
const PARALLEL_SIZE: usize = 64;

#[derive(Debug)]
pub(crate) struct Parametrisation {
    /// Square-free.
    polynomial: UPoly,
    numerators: Vec<UPoly>,
    /// The parameter, as a factor of each variable.
    form: Vec<i64>,
    class: Class,
}

impl Parametrisation {
    /// Parametrisations of distinct solutions, proved, and perhaps a *mark* that vanishes at none of
    /// them. Unless the prime misleads, the mark is zero in the local algebras of all others.
    pub(crate) fn all(
        basis: &mut Basis,
        staircase: &[Packed],
        equations: &[MPoly],
        count: usize,
    ) -> Option<(Vec<Self>, Option<MPoly>)> {
        let allows_doubles = equations.len() == count && count <= MAX_VARIABLES;
        let multiplication = Multiplication::separating(basis, staircase, count, allows_doubles)?;
        let lifted =
            |class, equations: &[MPoly]| Self::lifted(basis, &multiplication, class, equations);
        if multiplication.multiples == Multiples::Marked {
            let (simple, rest) = lifted(Class::Simple, equations)?;
            let terms = multiplication.form.iter().enumerate();
            let form = terms.map(|(k, &factor)| MPoly::variable(k) * MPoly::constant(factor)).sum();
            let mark = rest.filter(|rest| !rest.is_constant() && simple.has_no_root_of(rest));
            let mark = mark.map(|mark| MPoly::from_univariate(&mark, 0).substitute(0, &form));
            return Some((vec![simple], mark));
        }
        let determinant = Some(jacobian(equations)).filter(|f| !f.is_constant())?;
        let (double, _) = lifted(Class::Double, &[equations, &[determinant]].concat())?;
        if multiplication.size_of(Class::Simple) == 0 {
            return Some((vec![double], None));
        }
        let (simple, _) = lifted(Class::Simple, equations)?;
        simple.has_no_root_of(&double.polynomial).then(|| (vec![simple, double], None))
    }

    /// Distinct points at which the equations are proved to vanish, and the image's second list.
    fn lifted(
        basis: &Basis,
        multiplication: &Multiplication,
        class: Class,
        equations: &[MPoly],
    ) -> Option<(Self, Option<UPoly>)> {
        let (size, form) = (multiplication.size_of(class), &multiplication.form);
        let plan = basis.program.plan(multiplication.polynomials.clone());
        let images = |batch: &Batch| {
            let runs: Vec<_> = batch.iter().zip(plan.run(batch)).collect();
            let image = |(field, lists): &(&zmod::Field, Option<Image>)| {
                multiplication.parametrise(**field, lists.as_ref()?, class)
            };
            par_map_if(size >= PARALLEL_SIZE, &runs, image)
        };
        lift(images, |lists| {
            let (numerators, polynomial) = lists[0].split_at(form.len() * size);
            let numerators = numerators.chunks(size).map(|v| UPoly::new(v.to_vec())).collect();
            let polynomial = UPoly::new(polynomial.to_vec());
            let candidate = Self { polynomial, numerators, form: form.clone(), class };
            let is_proved = candidate.has_distinct_points()
                && verify::satisfies(&candidate.polynomial, &candidate.numerators, equations);
            is_proved.then(|| (candidate, lists.get(1).cloned().map(UPoly::new)))
        })
    }

    fn has_no_root_of(&self, f: &UPoly) -> bool {
        self.polynomial.gcd(f).is_constant()
    }

    /// The multiplicity that each of its solutions is proved to have at least.
    pub(crate) fn multiplicity(&self) -> usize {
        match self.class {
            Class::Simple => 1,
            Class::Double => 2,
        }
    }

    /// Whether the roots are distinct, and each is the value of the form at its point.
    fn has_distinct_points(&self) -> bool {
        let (w, derivative) = (&self.polynomial, self.polynomial.derivative());
        let terms =
            self.numerators.iter().zip(&self.form).map(|(v, &factor)| v.scale(&factor.into()));
        let sum = terms.fold(w.scale(&self.size().into()), |sum, term| sum + term);
        sum.coefficients().iter().eq([&BigInt::ZERO].into_iter().chain(derivative.coefficients()))
            && w.gcd(&derivative).is_constant()
    }

    pub(crate) fn size(&self) -> usize {
        self.polynomial.coefficients().len() - 1
    }

    /// Whether a real point of it in the box is proved to be one whose parameter is in `root`.
    pub(crate) fn has_one_point_near(
        &self,
        sides: &[Interval],
        root: &Interval,
        bits: i64,
    ) -> bool {
        let mut parameter = Interval::default();
        for (side, &factor) in sides.iter().zip(&self.form) {
            parameter += side * &Interval::from(BigInt::from(factor));
        }
        // Where the polynomial is monotone, it has one root at most.
        let derivative = MPoly::from_univariate(&self.polynomial.derivative(), 0);
        !enclose(&derivative, &[parameter.hull(root)], bits).contains(&Dyadic::ZERO)
    }

    /// The same solutions with the variables in the opposite order.
    pub(crate) fn reversed(mut self) -> Self {
        self.numerators.reverse();
        self.form.reverse();
        self
    }

    /// A chain whose first level is the parameter, and whose level `j + 1` is variable `j`.
    pub(crate) fn levels(&self) -> Levels {
        let embedded = |f: &UPoly| Recursive::from_upoly(f, 0).to_mpoly();
        let denominator = embedded(&self.polynomial.derivative());
        let linear = |(j, v): (usize, &UPoly)| {
            Recursive { variable: j + 1, coefficients: vec![-embedded(v), denominator.clone()] }
                .to_mpoly()
        };
        let first = embedded(&self.polynomial.primitive_part());
        [first]
            .into_iter()
            .chain(self.numerators.iter().enumerate().map(linear))
            .map(Arc::new)
            .collect()
    }
}
