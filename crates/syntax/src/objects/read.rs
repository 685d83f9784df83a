//! A tree as a claim.

use super::{Claim, Term};
use crate::{Formula, Relation, Statement, Step, Tree};

/// All that a tree says; `None` if it has a quantifier or a derivative.
pub fn claim_of(tree: &Tree<'_>) -> Option<Claim> {
    let every = Formula::all((0..tree.statements.len()).map(Formula::Statement).collect());
    claim(tree, tree.formula().map_or(&every, |(formula, _)| formula))
}

fn claim(tree: &Tree<'_>, formula: &Formula) -> Option<Claim> {
    let each = |parts: &[Formula]| -> Option<Vec<Claim>> {
        parts.iter().map(|part| claim(tree, part)).collect()
    };
    match formula {
        Formula::Statement(index) => comparison(tree, &tree.statements[*index]),
        Formula::Not(inner) => Some(Claim::Not(claim(tree, inner)?.into())),
        Formula::All(parts) => each(parts).map(Claim::All),
        Formula::Any(parts) => each(parts).map(Claim::Any),
        Formula::Exists(..) | Formula::Forall(..) => None,
    }
}

/// A sum whose end has not come.
#[derive(Default)]
struct OpenSum {
    terms: Vec<Term>,
    factors: Vec<Term>,
}

impl OpenSum {
    fn end_term(&mut self, is_negative: bool) {
        self.factors.extend(is_negative.then(|| integer(-1)));
        self.terms.push(joined(&mut self.factors, Term::Product));
    }
}

fn comparison(tree: &Tree<'_>, statement: &Statement) -> Option<Claim> {
    let (mut operands, mut sums, mut left) = (Vec::new(), Vec::<OpenSum>::new(), None);
    for node in tree.nodes(statement) {
        let mut pop = || operands.pop().expect("an operator has its operands");
        match (node.step, sums.last_mut()) {
            (Step::Open, _) => sums.push(OpenSum::default()),
            (Step::Times, Some(sum)) => sum.factors.push(pop()),
            (Step::Over, Some(sum)) => sum.factors.push(reciprocal(pop())),
            (Step::Plus | Step::Minus, Some(sum)) => sum.end_term(node.step == Step::Minus),
            (Step::Side, Some(sum)) => left = Some(joined(&mut sum.terms, Term::Sum)),
            (Step::Close, Some(sum)) => {
                operands.push(joined(&mut sum.terms, Term::Sum));
                sums.pop();
            }
            (step, _) => {
                let value = operand(tree, step, pop)?;
                operands.push(value);
            }
        }
    }
    let last = operands.pop().expect("a statement has a value");
    Some(match left.zip(statement.relation) {
        Some((left, (relation, _))) => Claim::Comparison(left, relation, last),
        None => Claim::Comparison(last, Relation::Equal, integer(0)),
    })
}

/// The value of a step that is no part of a sum.
fn operand(tree: &Tree<'_>, step: Step, mut pop: impl FnMut() -> Term) -> Option<Term> {
    let mut pair = || {
        let second = pop();
        [pop(), second]
    };
    Some(match step {
        Step::Small(value) => integer(value.into()),
        Step::Number(index) => match tree.number(index) {
            (digits, 0) => Term::Integer(digits.clone()),
            (digits, scale) => Term::Decimal(digits.clone(), scale),
        },
        Step::Variable(index) => Term::Name(tree.variables[index as usize].clone()),
        Step::Unknown(index) => Term::Name(tree.unknowns[index as usize].clone()),
        Step::Pi => Term::Pi,
        Step::Raise(power) => Term::Power([pop(), integer(power.into())].into()),
        Step::Call(function) => Term::Call(function, pop().into()),
        Step::Power => Term::Power(pair().into()),
        Step::Min => Term::Min(pair().into()),
        Step::Max => Term::Max(pair().into()),
        Step::Root { order_first } => {
            let [first, second] = pair();
            let (radicand, order) = if order_first { (second, first) } else { (first, second) };
            Term::Power([radicand, reciprocal(order)].into())
        }
        Step::RootOf(index) => {
            let [f, Term::Integer(rank)] = pair() else { return None };
            Term::Root(f.into(), tree.unknowns[index as usize].clone(), rank.try_into().ok()?)
        }
        _ => return None,
    })
}

/// Takes all `parts`.
fn joined(parts: &mut Vec<Term>, join: fn(Vec<Term>) -> Term) -> Term {
    if parts.len() == 1 { parts.swap_remove(0) } else { join(std::mem::take(parts)) }
}

fn integer(value: i64) -> Term {
    Term::Integer(value.into())
}

fn reciprocal(term: Term) -> Term {
    Term::Power([term, integer(-1)].into())
}
