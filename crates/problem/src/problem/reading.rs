//! From a tree to a problem.

use std::sync::Arc;

use mpoly::internal::{Atoms, Expanded, expand_any};
use mpoly::{Condition, MPoly, ParseError, ParseErrorKind, ParseOptions, Relation};
use syntax::{Formula, Tree};

use super::Problem;
use crate::answer::{Script, Statement};
use crate::labels::Source;
use crate::lower::{Clause, Comparison, Formulas, Objective, is_by_place};
use crate::solve::{Interest, Settings};

impl Problem {
    pub(super) fn of_polynomials(variables: Vec<String>, equations: Vec<MPoly>) -> Self {
        let (atoms, options) = (Atoms::new(variables.len()), ParseOptions::new());
        let statement = Statement { variables, equations: equations.len(), ..Statement::default() };
        let formulas = Formulas { equations, ..Formulas::new(atoms) };
        let (settings, source) = (Settings::new(*options.limits()), Source::default());
        Self {
            statement: Arc::new(statement),
            formulas,
            options,
            settings,
            source,
            added: Vec::new(),
            interest: Interest::Solutions,
            bound: Vec::new(),
            script: None,
            parameters: Vec::new(),
            objective: None,
        }
    }

    pub(crate) fn of_tree(
        tree: &Tree<'_>,
        source: Source,
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        let mut atoms = Atoms::new(tree.variables().len());
        let sides = expand_any(tree, options.limits(), Some(&mut atoms))?;
        let objective =
            tree.objective().map(|(goal, k)| Objective { goal, function: sides[k].clone() });
        let all = comparisons(tree, sides);
        let is_real = tree.formula().is_some()
            || atoms.iter().any(|(_, atom)| is_by_place(atom, &atoms))
            || all.iter().any(|c| c.condition.relation() != Relation::Equal);
        let interest = match is_real {
            _ if tree.asks_for_reals() => Interest::Formula,
            true => Interest::Set,
            false => Interest::Solutions,
        };
        let is_shown = (is_real || tree.is_interpreted()) && tree.script().is_none();
        let texts = if is_shown { tree.reading() } else { vec![String::new(); all.len()] };
        let mut formulas = Formulas::new(atoms);
        let (plain, joined) = match tree.formula() {
            Some((formula, _)) => conjuncts(formula),
            // An objective is the first statement.
            None => ((usize::from(objective.is_some())..all.len()).collect(), Vec::new()),
        };
        let mut shown =
            Vec::from_iter(joined.iter().map(|formula| format!("({})", formula.text(&texts))));
        formulas.clauses.extend(joined.iter().map(|formula| Clause::new(formula, &all, true)));
        for (index, comparison) in
            all.into_iter().enumerate().filter(|(index, _)| plain.binary_search(index).is_ok())
        {
            let conditions = formulas.conditions.len();
            formulas.require(comparison);
            if formulas.conditions.len() > conditions {
                shown.push(texts[index].clone());
            }
        }
        let reading = match tree.formula() {
            _ if !tree.is_interpreted() || !is_shown => Vec::new(),
            Some(_) => vec![tree.formula_text()],
            None => texts,
        };
        let (variables, equations) =
            (tree.variables()[..tree.free_count()].into(), formulas.equations.len());
        let mut statement = Statement {
            variables,
            equations,
            conditions: shown,
            reading,
            slips: tree.slips(),
            ..Statement::default()
        };
        statement.add_remarks(tree);
        let statement = Arc::new(statement);
        let settings = Settings::new(*options.limits());
        Ok(Self {
            statement,
            formulas,
            options: options.clone(),
            settings,
            source,
            added: Vec::new(),
            interest,
            bound: tree.variables()[tree.free_count()..].into(),
            parameters: tree.parameters().collect(),
            objective,
            script: tree.script().map(|script| Script {
                wants_model: script.wants_model(),
                booleans: (0..tree.variables().len()).map(|v| tree.is_boolean(v)).collect(),
            }),
        })
    }

    pub(crate) fn with_condition_tree(
        mut self,
        tree: &Tree<'_>,
        text: &str,
    ) -> Result<Self, ParseError> {
        tree.check_no_parameters()?;
        if tree.statements().iter().any(|statement| statement.relation().is_none()) {
            return Err(tree.error(ParseErrorKind::ExpectedRelation, text.len()));
        }
        if let Some((_, place)) = tree.formula().filter(|(formula, _)| formula.has_quantifier()) {
            return Err(tree.error(ParseErrorKind::Connective, place));
        }
        tree.check_no_objective()?;
        let sides = expand_any(tree, self.options.limits(), Some(&mut self.formulas.atoms))?;
        let comparisons = comparisons(tree, sides);
        let shown = match tree.formula() {
            Some((formula, _)) => {
                self.formulas.clauses.push(Clause::new(formula, &comparisons, true));
                vec![format!("({})", formula.text(&tree.reading()))]
            }
            None => {
                comparisons.into_iter().for_each(|own| self.formulas.sift_by(own));
                if tree.is_interpreted() { tree.reading() } else { vec![text.into()] }
            }
        };
        self.added.extend_from_slice(&shown);
        Arc::make_mut(&mut self.statement).conditions.extend(shown);
        Arc::make_mut(&mut self.statement).add_remarks(tree);
        Ok(self)
    }
}

/// Each statement of a tree, given their expansions. A bare sum is to be zero.
fn comparisons(tree: &Tree<'_>, sides: Vec<Expanded>) -> Vec<Comparison> {
    let relations = tree
        .statements()
        .iter()
        .map(|s| s.relation().map_or(Relation::Equal, |(relation, _)| relation));
    let comparison = |(side, relation): (Expanded, _)| Comparison {
        condition: Condition::new(side.numerator, relation),
        domain: side.atoms,
    };
    sides.into_iter().zip(relations).map(comparison).collect()
}

/// What must all hold: the single statements, in rising order, and the parts with `or` or `not`.
fn conjuncts(formula: &Formula) -> (Vec<usize>, Vec<Formula>) {
    let (mut plain, mut joined, mut open) = (Vec::new(), Vec::new(), vec![formula]);
    while let Some(part) = open.pop() {
        match part {
            Formula::Statement(index) => plain.push(*index),
            Formula::All(parts) => open.extend(parts.iter().rev()),
            _ => joined.push(part.clone()),
        }
    }
    (plain, joined)
}
