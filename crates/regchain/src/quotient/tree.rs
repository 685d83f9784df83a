//! The triangular decomposition modulo a prime, from traces.
//!
//! The *mass* of a point is the number of solutions above it, with multiplicity. The *moment* of a
//! monomial is its sum over them, as a function of the point. Moments of the powers of the next
//! variable give a polynomial with its values as roots and their masses as exponents. The
//! square-free factors of that are the next level, whose moments follow by interpolation.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use zmod::Field;

use super::Quotient;
use super::image::Image;
use super::tower::{Factor, Tower, Words};

/// A polynomial of the tree, but for its coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Branch {
    pub(super) level: usize,
    pub(super) degree: usize,
    pub(super) mass: usize,
}

/// The polynomials of a tree, each before those above it. Each is monic times the derivatives of
/// the monic ones below it, which makes its rational coefficients short (Dahan and Schost, Sharp
/// estimates for triangular sets, 2004).
pub(super) type Tree = Vec<(Branch, Words)>;

/// Exponents by level.
type Exponents = Vec<u32>;
type Sparse = Rc<[(usize, u64)]>;

struct Traces<'a> {
    image: Image<'a>,
    order: &'a [usize],
    /// Form `k` is the trace of its argument times the first variable to the power `k`.
    forms: Vec<Words>,
    normal_forms: RefCell<HashMap<Exponents, Sparse>>,
}

/// The points of a tower, and what gives their moments.
struct Stage<'a> {
    traces: &'a Traces<'a>,
    tower: Tower<'a>,
    /// The product of the moduli's derivatives.
    separants: Words,
    below: Option<Interpolation<'a>>,
    moments: RefCell<HashMap<Exponents, Words>>,
}

struct Interpolation<'a> {
    stage: &'a Stage<'a>,
    /// The polynomial of all values of this level above the stage's points, each once.
    values: &'a [u64],
    /// The inverse of its derivative, in the upper tower.
    weight: Words,
}

/// The tree of the projection on the variables of `order`; `None` if the prime divides a denominator.
pub(super) fn tree(quotient: &Quotient, order: &[usize], field: Field) -> Option<Tree> {
    let image = Image::new(quotient, field)?;
    let mut forms = vec![image.trace()];
    for k in 0..quotient.size() {
        forms.push(image.compose(&forms[k], order[0]));
    }
    let one = HashMap::from([(vec![0; order.len()], Sparse::from([(0, 1)]))]);
    let traces = Traces { image, order, forms, normal_forms: one.into() };
    let (tower, moments) = (Tower::new(field), RefCell::default());
    let root = Stage { traces: &traces, tower, separants: vec![1], below: None, moments };
    root.branches(quotient.size()).ok()
}

impl Traces<'_> {
    /// Monomials are asked for in rising order, so the recursion soon meets a known one.
    fn normal_form(&self, monomial: &Exponents) -> Sparse {
        if let Some(known) = self.normal_forms.borrow().get(monomial) {
            return Rc::clone(known);
        }
        let level =
            monomial.iter().position(|&exponent| exponent > 0).expect("the form of 1 is known");
        let mut divisor = monomial.clone();
        divisor[level] -= 1;
        let form: Sparse =
            self.image.multiply(self.order[level], &self.normal_form(&divisor)).into();
        self.normal_forms.borrow_mut().insert(monomial.clone(), Rc::clone(&form));
        form
    }

    /// The traces of `monomial` times the first `count` powers of the first variable.
    fn series(&self, monomial: &Exponents, count: usize) -> Words {
        let element = self.normal_form(monomial);
        let trace = |form: &Words| self.image.sums.dot(element.iter().map(|&(k, v)| (form[k], v)));
        self.forms[..count].iter().map(trace).collect()
    }
}

impl Stage<'_> {
    /// The moments of `monomial` times the first `count` powers of the next variable.
    fn series(&self, monomial: &Exponents, count: usize) -> Words {
        let Some(below) = &self.below else { return self.traces.series(monomial, count) };
        let (mut monomial, mut series) = (monomial.clone(), Vec::new());
        for power in 0..count as u32 {
            monomial[self.tower.height] = power;
            let mut moments = self.moments.borrow_mut();
            let moment = || below.moment(&self.tower, &monomial);
            series.extend_from_slice(moments.entry(monomial.clone()).or_insert_with(moment));
        }
        series
    }

    /// The tree above these points, which all have this mass.
    fn branches(&self, mass: usize) -> Result<Tree, Factor> {
        let (tower, level, count) = (&self.tower, self.tower.height, self.traces.order.len());
        if level == count {
            return Ok(Vec::new());
        }
        let sums = self.series(&vec![0; count], mass + 1);
        let mut open = tower.square_free(tower.with_power_sums(&sums[tower.size..]))?;
        let values = open.iter().fold(tower.one(), |all, (factor, _)| tower.product(&all, factor));
        let mut tree = Vec::new();
        while let Some((factor, mass)) = open.pop() {
            match self.above(&factor, &values, mass) {
                Ok(above) => {
                    let branch = Branch { level, degree: factor.len() / tower.size - 1, mass };
                    tree.push((branch, tower.scale(&factor, &self.separants)));
                    tree.extend(above);
                }
                Err(Factor { height, polynomial }) if height == level + 1 => {
                    open.push((tower.div_rem(&factor, &polynomial).0, mass));
                    open.push((polynomial, mass));
                }
                Err(lower) => return Err(lower),
            }
        }
        Ok(tree)
    }

    /// The tree above the roots of a factor of `values`.
    fn above(&self, factor: &[u64], values: &[u64], mass: usize) -> Result<Tree, Factor> {
        let (base, tower) = (&self.tower, self.tower.extended(factor));
        if tower.height == self.traces.order.len() {
            return Ok(Vec::new());
        }
        let weight = tower.inverse(&tower.element(&base.derivative(values)))?;
        let stage = Stage {
            traces: self.traces,
            tower,
            separants: base.scale(&base.derivative(factor), &self.separants),
            below: Some(Interpolation { stage: self, values, weight }),
            moments: RefCell::default(),
        };
        stage.branches(mass)
    }
}

impl Interpolation<'_> {
    /// The series of the moments below is the sum of `moment(v) / (y - v)` over the values `v`.
    /// Times their polynomial `R`, it is a polynomial that takes the value `moment(v) R'(v)` at `v`.
    fn moment(&self, tower: &Tower, monomial: &Exponents) -> Words {
        let base = &self.stage.tower;
        let count = self.values.len() / base.size - 1;
        let series = self.stage.series(monomial, count);
        if count == 1 {
            return series;
        }
        let reversed: Words = series.rchunks(base.size).flatten().copied().collect();
        let product = base.product(&self.values[base.size..], &reversed);
        // Leading zeros are trimmed, so the product may end before this part starts.
        let whole = product.get(series.len() - base.size..).unwrap_or(&[]);
        tower.mul(&tower.element(whole), &self.weight)
    }
}
