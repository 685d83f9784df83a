//! Bound variables, renamed apart from the free ones and from one another.
//!
//! Statements are first written with one index for each name. Each quantifier then takes new ones,
//! and at last the names that are left with no free occurrence are dropped.

use context::CompactCollect;

use crate::error::{Fault, quote};
use crate::names::Names;
use crate::roles::{Roles, Unlisted};
use crate::token::Token;
use crate::{Formula, Limit, Limits, Node, ParseErrorKind, Step, Tree};

pub(crate) struct Scopes<'a> {
    names: &'a Names,
    /// The names that a quantifier or `root` binds somewhere, and that are not declared.
    local: Vec<usize>,
    /// The variable that each name stands for at present.
    current: Vec<usize>,
    /// The name of each variable of a quantifier.
    bound: Vec<usize>,
}

impl<'a> Scopes<'a> {
    /// `bound` are the words that are bound somewhere. Listed names are free in any case.
    pub(crate) fn new(
        text: &str,
        names: &'a Names,
        bound: &[Token],
        roles: &Roles<'_>,
    ) -> Result<Self, Fault> {
        let mut local = Vec::new();
        for word in bound {
            let taken = || ParseErrorKind::InvalidVariable(quote(word.text(text))).at(word.start());
            local.push(names.variable(word).ok_or_else(taken)?);
        }
        local.retain(|&name| roles.listed().all(|listed| *listed != names.variables[name]));
        Ok(Self { names, local, current: (0..names.variables.len()).collect(), bound: Vec::new() })
    }

    /// The formula of an outline. `write` adds the statements of a leaf, given the variable
    /// that each name stands for.
    pub(crate) fn formula<W>(
        &mut self,
        outline: &Formula,
        writer: &mut W,
        write: &impl Fn(&mut W, usize, &[usize]) -> Result<Formula, Fault>,
    ) -> Result<Formula, Fault> {
        let mut each = |parts: &[Formula]| -> Result<Vec<Formula>, Fault> {
            parts.iter().map(|part| self.formula(part, writer, write)).collect()
        };
        Ok(match outline {
            Formula::All(parts) => Formula::All(each(parts)?),
            Formula::Any(parts) => Formula::Any(each(parts)?),
            Formula::Statement(leaf) => write(writer, *leaf, &self.current)?,
            Formula::Not(inner) => Formula::Not(self.formula(inner, writer, write)?.into()),
            Formula::Exists(words, body) | Formula::Forall(words, body) => {
                let (outer, mut variables) = (self.current.clone(), Vec::new());
                for name in words.iter().map(|&word| self.names.factors[word][0]) {
                    self.current[name] = outer.len() + self.bound.len();
                    variables.push(self.current[name]);
                    self.bound.push(name);
                }
                let body = self.formula(body, writer, write)?;
                self.current = outer;
                Formula::quantified(matches!(outline, Formula::Forall(..)), variables, body)
            }
        })
    }

    pub(crate) fn is_quantified(&self, name: usize) -> bool {
        self.bound.contains(&name)
    }

    /// The names that are free variables of `tree`, in their order.
    pub(crate) fn free(&self, tree: &Tree<'_>) -> Vec<usize> {
        let mut is_free = vec![true; self.current.len() + self.bound.len()];
        if !self.local.is_empty() {
            self.local.iter().for_each(|&name| is_free[name] = false);
            let mentioned = tree.nodes.iter().filter_map(variable);
            mentioned.chain(tree.domains.keys().copied()).for_each(|name| is_free[name] = true);
        }
        (0..self.current.len()).filter(|&name| is_free[name]).collect()
    }

    /// Numbers the variables of `tree`: the free ones by their `roles`, and then the bound ones.
    pub(crate) fn finish(
        self,
        tree: &mut Tree<'_>,
        roles: &Roles<'_>,
        limits: &Limits,
    ) -> Result<(), Fault> {
        let (names, mut free) = (&self.names.variables, self.free(tree));
        let is_open = roles.unlisted != Unlisted::Refused;
        if !is_open && let Some(&name) = self.local.iter().find(|name| free.contains(name)) {
            let node = tree.nodes.iter().find(|node| variable(node) == Some(name));
            let unknown = ParseErrorKind::UnknownVariable(quote(&names[name]));
            return Err(unknown.at(node.map_or(0, |node| node.place())));
        } else if is_open && roles.listed().next().is_some() {
            free.sort_by_cached_key(|&name| roles.rank(&names[name]));
        }
        tree.free_count = free.len();
        if self.bound.is_empty() && free.iter().copied().eq(0..names.len()) {
            tree.variables = names.clone();
            return Ok(());
        }
        let count = free.len() + self.bound.len();
        limits.check(Limit::Variables, count as u64).map_err(|kind| kind.at(0))?;
        tree.variables = free.iter().chain(&self.bound).map(|&name| names[name].clone()).collect();
        // A name that was dropped occurs nowhere, so its entry is never read.
        let mut numbers = vec![0; names.len()];
        free.iter().enumerate().for_each(|(number, &name)| numbers[name] = number);
        numbers.extend(free.len()..count);
        renumber(&mut tree.nodes, &numbers);
        tree.domains =
            tree.domains.iter().map(|(&name, &set)| (numbers[name], set)).compact_collect();
        if let Some((formula, _)) = &mut tree.formula {
            renumber_quantifiers(formula, &numbers);
        }
        Ok(())
    }
}

fn variable(node: &Node) -> Option<usize> {
    if let Step::Variable(index) = node.step { Some(index as usize) } else { None }
}

pub(crate) fn renumber(nodes: &mut [Node], numbers: &[usize]) {
    for node in nodes {
        if let Step::Variable(index) | Step::Derivative(index) = &mut node.step {
            *index = numbers[*index as usize] as u32;
        }
    }
}

fn renumber_quantifiers(formula: &mut Formula, numbers: &[usize]) {
    match formula {
        Formula::Statement(_) => {}
        Formula::Not(inner) => renumber_quantifiers(inner, numbers),
        Formula::All(parts) | Formula::Any(parts) => {
            parts.iter_mut().for_each(|part| renumber_quantifiers(part, numbers));
        }
        Formula::Exists(variables, body) | Formula::Forall(variables, body) => {
            variables.iter_mut().for_each(|variable| *variable = numbers[*variable]);
            renumber_quantifiers(body, numbers);
        }
    }
}
