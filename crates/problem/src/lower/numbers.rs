//! The constants of a problem as coefficients: numbers of one field, or symbols.

use std::collections::{BTreeMap, BTreeSet};

use mpoly::internal::{Atom, Atoms};
use mpoly::{BPoly, BigInt, Limits, MPoly, UPoly};
use numfield::{Element, Field};

use super::fraction::{Algebra, Fraction};
use super::{Constants, argument, atom_names};
use crate::ProblemError;
use crate::evaluate::unit;

/// How irrational constants enter polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coefficients {
    /// As polynomials in the spare variable `θ`.
    InField,
    /// Each root and cosine stays the variable of its atom.
    Symbols,
}

pub(crate) struct Numbers {
    pub(crate) field: Field,
    /// For each variable that a constant stands in, `θ` among them, a factor in the user's terms.
    pub(crate) names: Vec<String>,
    /// The constants that do not stay, by variable.
    pub(super) known: BTreeMap<usize, Fraction>,
}

impl Numbers {
    /// The constants among the `needed` variables, which hold those that they rest on.
    pub(super) fn new(
        coefficients: Coefficients,
        (atoms, constants): (&Atoms, &Constants),
        needed: &BTreeSet<usize>,
        limits: &Limits,
    ) -> Result<Self, ProblemError> {
        let is_wanted =
            |&(v, _): &(usize, &Atom)| needed.contains(&v) && constants.level(v).is_some();
        let wanted = Vec::from_iter(atoms.iter().filter(is_wanted));
        // Only the constants that are wanted need a name.
        let names = match wanted.is_empty() {
            true => vec![String::new(); atoms.spare() + 1 + atoms.iter().len()],
            false => atom_names(atoms, &vec![String::new(); atoms.spare()]),
        };
        let mut numbers = Self { field: Field::rationals(), names, known: BTreeMap::new() };
        let theta = atoms.spare();
        if coefficients == Coefficients::InField {
            numbers.start_with_cosines(&wanted, theta)?;
        }
        for (variable, atom) in wanted {
            if !numbers.known.contains_key(&variable) {
                numbers.add((variable, atom), coefficients, constants, (theta, limits))?;
            }
        }
        Ok(numbers)
    }

    fn start_with_cosines(
        &mut self,
        wanted: &[(usize, &Atom)],
        theta: usize,
    ) -> Result<(), ProblemError> {
        let angle = |&(variable, atom): &(usize, &Atom)| match atom {
            Atom::Cosine(turns) => Some((variable, turns.clone())),
            _ => None,
        };
        let (variables, angles): (Vec<_>, Vec<_>) = wanted.iter().filter_map(angle).unzip();
        if !angles.is_empty() {
            let (field, cosines) = Field::of_cosines(&angles)?;
            let values = cosines.iter().map(|cosine| Fraction::of(cosine, theta));
            self.known.extend(variables.into_iter().zip(values));
            self.names[theta] = format!(
                "(2*cos(pi/{}))",
                upoly::common_multiple(angles.iter().map(upoly::BigRational::denom))
            );
            self.field = field;
        }
        Ok(())
    }

    fn add(
        &mut self,
        (variable, atom): (usize, &Atom),
        coefficients: Coefficients,
        constants: &Constants,
        (theta, limits): (usize, &Limits),
    ) -> Result<(), ProblemError> {
        let value = constants.value(variable).expect("the constant has a value");
        if let Some(rational) = value.to_short_rational() {
            self.known.insert(variable, Fraction::of(&rational.into(), theta));
            return Ok(());
        }
        let Some(f) = argument(atom) else { return Ok(()) };
        match (atom, coefficients) {
            (Atom::RootOf(..), Coefficients::Symbols) => return Ok(()),
            (Atom::RootOf(..), Coefficients::InField) => {
                let root = value.to_algebraic()?;
                return self.adjoin(
                    variable,
                    &root,
                    &BPoly::in_x(root.minimal_polynomial()),
                    theta,
                );
            }
            _ => {}
        }
        let inner = Algebra { field: &self.field, theta, limits }.value_of(f, &self.known)?;
        let fraction = match (atom, coefficients) {
            (Atom::Root(..), Coefficients::Symbols) => return Ok(()),
            (Atom::Root(_, order), Coefficients::InField) => {
                let radicand = self.element(&inner, theta);
                let power =
                    UPoly::constant(radicand.denominator().clone()).shift_up(*order as usize);
                let relation = BPoly::in_x(power) - BPoly::in_y(radicand.numerator().clone());
                return self.adjoin(variable, &value.to_algebraic()?, &relation, theta);
            }
            (Atom::Reciprocal(_), Coefficients::Symbols) => inner.inverse(),
            (Atom::Reciprocal(_), Coefficients::InField) => {
                let inverse = self.field.inverse(&self.element(&inner, theta));
                Fraction::of(&inverse.expect("the divisor is not zero"), theta)
            }
            // A sign is rational, so this is an absolute value.
            _ => inner.times(unit(constants.sign_of(f.numerator())?)),
        };
        self.known.insert(variable, fraction);
        Ok(())
    }

    /// Moves to the field with `root`, which is a root of `relation`.
    fn adjoin(
        &mut self,
        variable: usize,
        root: &ralgnum::RealAlgebraic,
        relation: &BPoly,
        theta: usize,
    ) -> Result<(), ProblemError> {
        if let Some(rational) = root.to_rational() {
            self.known.insert(variable, Fraction::of(&rational.into(), theta));
            return Ok(());
        }
        let extension = self.field.adjoin(root, relation)?;
        let mut known = std::mem::take(&mut self.known);
        for value in known.values_mut() {
            *value = Fraction::of(&extension.embed(&self.element(value, theta)), theta);
        }
        known.insert(variable, Fraction::of(extension.added(), theta));
        let [new, old] = extension.weights().clone().map(MPoly::constant);
        let sum = new * MPoly::variable(variable) + old * MPoly::variable(theta);
        let text = sum.display(&self.names).to_string();
        self.names[theta] = if text == self.names[variable] { text } else { format!("({text})") };
        (self.known, self.field) = (known, extension.field().clone());
        Ok(())
    }

    /// A fraction in `θ` whose denominator is an integer, as a number of the field.
    fn element(&self, value: &Fraction, theta: usize) -> Element {
        let above = value.numerator.to_univariate_in(theta).expect("a constant holds `θ` alone");
        let below = value.denominator.to_constant().expect("its denominator is an integer");
        let scale = upoly::ratio(&BigInt::ONE, &below).expect("a denominator is not zero");
        self.field.product(&self.field.at_theta(&above), &scale.into())
    }
}
