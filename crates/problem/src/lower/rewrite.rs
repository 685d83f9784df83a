//! Formulas with polynomials in the place of some variables or atoms.

use std::collections::BTreeMap;

use context::CompactCollect;
use mpoly::internal::{Atom, Atoms, bounded_power, bounded_product};
use mpoly::{BigInt, BigRational, Condition, Limits, MPoly, RationalPoly, Relation, Sign};

use super::{Comparison, Constants, Formulas, argument, with_argument};
use crate::ProblemError;
use crate::evaluate::unit;

/// Takes expressions of some formulas to those of others, and makes atoms as they are needed.
struct Rewriter<'a> {
    old: &'a Atoms,
    /// The variables that stand for an expression in the old ones.
    replaced: BTreeMap<usize, RationalPoly>,
    /// The user's variables that stay, in their new order.
    kept: Vec<usize>,
    atoms: Atoms,
    /// What each old variable has become.
    images: BTreeMap<usize, RationalPoly>,
    limits: &'a Limits,
}

impl Formulas {
    /// The formulas in the other variables, where `variable` has a `value` that does not depend on
    /// it; and that value in their terms.
    pub(crate) fn without(
        &self,
        variable: usize,
        value: RationalPoly,
        limits: &Limits,
    ) -> Result<(Self, RationalPoly), ProblemError> {
        let mut rewriter = Rewriter::new(&self.atoms, [(variable, value)].into(), limits);
        let value = rewriter.image(variable)?;
        Ok((rewriter.rewritten(self)?, value))
    }

    /// The piece of the formulas where the argument of a required `switch` has this `sign`. The
    /// positive piece of an absolute value takes zero too.
    pub(crate) fn piece(
        &self,
        switch: (usize, &Atom),
        sign: Sign,
        limits: &Limits,
    ) -> Result<Self, ProblemError> {
        let (f, unit) =
            (argument(switch.1).expect("a switch has an argument"), MPoly::constant(unit(sign)));
        let (value, relation) = match (switch.1, sign) {
            (Atom::Abs(_), Sign::Minus) => (over(-f.numerator(), f.denominator()), Relation::Less),
            (Atom::Abs(_), _) => (f.clone(), Relation::GreaterOrEqual),
            (_, Sign::Minus) => (unit.into(), Relation::Less),
            (_, Sign::NoSign) => (unit.into(), Relation::Equal),
            (_, Sign::Plus) => (unit.into(), Relation::Greater),
        };
        let mut piece = self.clone();
        let condition = Condition::new(f.numerator().clone(), relation);
        piece.require(Comparison { condition, domain: Vec::new() });
        Rewriter::new(&self.atoms, [(switch.0, value)].into(), limits).rewritten(&piece)
    }

    /// The formulas with a rational of this many `bits` for each constant. They serve for pictures alone.
    pub(crate) fn approximated(
        &self,
        constants: &Constants,
        bits: i64,
        limits: &Limits,
    ) -> Result<Self, ProblemError> {
        let stand_in = |(variable, _): (usize, &Atom)| {
            let near = constants.value(variable)?;
            let size = near.to_f64().abs().log2().clamp(-1024.0, 0.0) as i64;
            Some((variable, RationalPoly::from_terms([([], near.bounds(bits - size).0)])))
        };
        let replaced = self.atoms.iter().filter_map(stand_in).compact_collect();
        Rewriter::new(&self.atoms, replaced, limits).rewritten(self)
    }
}

/// `numerator` over a `denominator` that is not zero.
pub(crate) fn over(numerator: MPoly, denominator: &BigInt) -> RationalPoly {
    let quotient = |value: &BigInt| -> BigRational {
        upoly::ratio(value, denominator).expect("the denominator is not zero")
    };
    RationalPoly::from_terms(numerator.into_terms().map(|(m, value)| (m, quotient(&value))))
}

impl<'a> Rewriter<'a> {
    fn new(old: &'a Atoms, replaced: BTreeMap<usize, RationalPoly>, limits: &'a Limits) -> Self {
        let kept = Vec::from_iter((0..old.spare()).filter(|v| !replaced.contains_key(v)));
        Self { old, replaced, atoms: Atoms::new(kept.len()), kept, images: BTreeMap::new(), limits }
    }

    fn rewritten(mut self, formulas: &Formulas) -> Result<Formulas, ProblemError> {
        // In this order each atom finds those that it rests on, and nothing recurses deeply.
        for (variable, _) in self.old.iter() {
            self.image(variable)?;
        }
        let mut new = Formulas::new(Atoms::new(self.kept.len()));
        new.required.extend(self.domain(formulas.required.iter()));
        for f in &formulas.equations {
            new.equations.push(self.expression(f)?.numerator().without_content());
        }
        new.stated_domains =
            formulas.stated_domains.iter().map(|own| self.domain(own.iter())).collect();
        for condition in &formulas.conditions {
            new.conditions.push(self.condition(condition)?);
        }
        let mut change = |old: &Comparison| {
            let (condition, domain) =
                (self.condition(&old.condition)?, self.domain(old.domain.iter()));
            Ok::<_, ProblemError>(Comparison { condition, domain })
        };
        new.clauses =
            formulas.clauses.iter().map(|c| c.map(&mut change)).collect::<Result<_, _>>()?;
        new.atoms = self.atoms;
        Ok(new)
    }

    fn condition(&mut self, old: &Condition) -> Result<Condition, ProblemError> {
        let f = self.expression(old.polynomial())?;
        Ok(Condition::new(f.numerator().without_content(), old.relation()))
    }

    /// The new atoms of some old ones. One that is replaced is defined wherever its argument is.
    fn domain<'v>(&self, old: impl Iterator<Item = &'v usize>) -> Vec<usize> {
        let staying = old.filter(|variable| !self.replaced.contains_key(variable));
        staying.filter_map(|variable| self.images[variable].numerator().main_variable()).collect()
    }

    fn image(&mut self, variable: usize) -> Result<RationalPoly, ProblemError> {
        if let Some(known) = self.images.get(&variable) {
            return Ok(known.clone());
        }
        let image = if let Some(value) = self.replaced.get(&variable).cloned() {
            self.quotient(&value)?
        } else if variable == self.old.spare() {
            MPoly::variable(self.kept.len()).into()
        } else if let Ok(place) = self.kept.binary_search(&variable) {
            MPoly::variable(place).into()
        } else {
            let (_, old) =
                self.old.iter().nth(variable - self.old.spare() - 1).expect("it is an atom");
            let atom = match argument(old) {
                Some(f) => with_argument(old, self.quotient(f)?),
                None => old.clone(),
            };
            MPoly::variable(self.atoms.variable(atom)).into()
        };
        self.images.insert(variable, image.clone());
        Ok(image)
    }

    fn quotient(&mut self, f: &RationalPoly) -> Result<RationalPoly, ProblemError> {
        let above = self.expression(f.numerator())?;
        Ok(over(above.numerator().clone(), &(above.denominator() * f.denominator())))
    }

    fn expression(&mut self, f: &MPoly) -> Result<RationalPoly, ProblemError> {
        // By variable: its image, and the power of its denominator that clears `f`.
        let mut images = Vec::new();
        for variable in f.variables() {
            images.push((variable, self.image(variable)?, f.highest_power(variable) as u32));
        }
        let bounded = |result: Result<MPoly, _>| result.map_err(ProblemError::of_expansion);
        let mut terms = Vec::new();
        for (monomial, value) in f.terms() {
            context::checkpoint();
            let mut term = MPoly::constant(value.clone());
            for (variable, image, top) in &images {
                let exponent = monomial.exponent(*variable);
                let below = MPoly::constant(image.denominator().clone());
                for (base, exponent) in [(image.numerator(), exponent), (&below, top - exponent)] {
                    if exponent > 0 && *base != MPoly::constant(1) {
                        let power = bounded(bounded_power(base, exponent, self.limits))?;
                        term = bounded(bounded_product(&term, &power, self.limits))?;
                    }
                }
            }
            terms.extend(term.into_terms());
        }
        let denominator =
            images.iter().map(|(_, image, top)| image.denominator().pow(*top)).product();
        Ok(over(MPoly::from_terms(terms), &denominator))
    }
}
