//! Which names are unknowns, and which are parameters.

use std::sync::Arc;

use crate::error::{Fault, quote};
use crate::notation::greek;
use crate::{ParseErrorKind, Step, Tree};

/// A name of up to so many letters, one of which is an unknown, is as likely a product.
const MAX_GLUED: usize = 3;

/// What a name is that no list has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unlisted {
    Refused,
    Unknown,
    Parameter,
}

/// The lists of names. The variables are numbered in this order: listed unknowns, unlisted names,
/// listed parameters.
pub(crate) struct Roles<'a> {
    pub(crate) unknowns: Arc<[String]>,
    pub(crate) unlisted: Unlisted,
    pub(crate) parameters: &'a [String],
}

impl Roles<'_> {
    pub(crate) fn listed(&self) -> impl Iterator<Item = &String> {
        self.unknowns.iter().chain(self.parameters)
    }

    pub(crate) fn rank(&self, name: &String) -> usize {
        let place = |list: &[String]| list.iter().position(|own| own == name);
        let among_parameters = place(self.parameters).map_or(0, |place| place + 1);
        place(&self.unknowns).unwrap_or(self.unknowns.len() + among_parameters)
    }

    pub(crate) fn is_parameter(&self, name: &String) -> bool {
        self.parameters.contains(name)
            || (self.unlisted == Unlisted::Parameter && !self.unknowns.contains(name))
    }

    /// Refuses a name in both lists.
    pub(crate) fn check_lists(&self) -> Result<(), Fault> {
        match self.parameters.iter().find(|name| self.unknowns.contains(name)) {
            Some(name) => Err(ParseErrorKind::UnknownAndParameter(quote(name)).at(0)),
            None => Ok(()),
        }
    }

    /// Marks the parameters of a finished `tree`, if each is plainly meant as one.
    pub(crate) fn mark(&self, tree: &mut Tree<'_>) -> Result<(), Fault> {
        if self.parameters.is_empty() && self.unlisted != Unlisted::Parameter {
            return Ok(());
        }
        let free = &tree.variables[..tree.free_count];
        let place = |name: &String| tree.first_place(free.iter().position(|own| own == name)?);
        if let Some(name) = self.parameters.iter().find(|name| place(name).is_none()) {
            return Err(ParseErrorKind::UnusedParameter(quote(name)).at(0));
        }
        let mut notes = Vec::new();
        for name in free.iter().filter(|name| self.is_parameter(name)) {
            if self.parameters.contains(name) {
                continue;
            }
            let at = |kind: ParseErrorKind| Err(kind.at(place(name).unwrap_or(0)));
            if self.is_glued(name) {
                let product = "a product, as with `*` between its letters".into();
                return at(ParseErrorKind::ambiguous(name, "one parameter".into(), product));
            } else if self.unknowns.iter().any(|unknown| place(unknown).is_none()) {
                // What was taken for the unknowns may be anything, such as an option.
                return at(ParseErrorKind::UnknownVariable(quote(name)));
            }
            notes.extend(crate::slips::constant_slip(name, free));
        }
        tree.parameter_count = free.iter().filter(|name| self.is_parameter(name)).count();
        tree.notes.append(&mut notes);
        Ok(())
    }

    /// Whether `name` is like the `ax` of `solve(ax - b, x)`.
    fn is_glued(&self, name: &str) -> bool {
        name.chars().count() <= MAX_GLUED
            && name.chars().all(char::is_alphabetic)
            && greek(name).is_none()
            && self.unknowns.iter().any(|unknown| name.contains(unknown))
    }
}

impl Tree<'_> {
    /// Where the variable with this index first occurs.
    pub(crate) fn first_place(&self, variable: usize) -> Option<usize> {
        let mentions =
            self.nodes.iter().filter(|node| node.step == Step::Variable(variable as u32));
        mentions.map(|node| node.place()).min()
    }
}
