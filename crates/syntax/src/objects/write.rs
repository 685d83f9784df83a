//! Terms and claims, written as the nodes of a tree.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint, Sign};

use super::names::Scope;
use super::{Claim, Term};
use crate::error::quote;
use crate::formula::check_depth;
use crate::{Formula, Node, ParseError, ParseErrorKind, Relation, Statement, Step, Tree};

type Written<T = ()> = Result<T, ParseError>;

/// Appends to a tree whose variables are settled. Every place is left at zero.
pub(super) struct ObjectWriter<'a> {
    tree: &'a mut Tree<'static>,
    variables: HashMap<String, u32>,
    scope: &'a Scope<'a>,
    /// The name and the index of the unknown of the root that is being written.
    unknown: Option<(String, u32)>,
    in_angle: bool,
}

/// What is known of a product while its factors are written.
#[derive(Default)]
struct Factors {
    is_negative: bool,
    has_factor: bool,
}

impl<'a> ObjectWriter<'a> {
    pub(super) fn new(tree: &'a mut Tree<'static>, scope: &'a Scope<'a>) -> Self {
        let variables = tree.variables[..tree.free_count].iter().cloned().zip(0..).collect();
        Self { tree, variables, scope, unknown: None, in_angle: false }
    }

    pub(super) fn statement_count(&self) -> usize {
        self.tree.statements.len()
    }

    /// Appends the statements of a claim that lies `depth` connectives deep.
    pub(super) fn claim(&mut self, claim: &Claim, depth: u64) -> Written<Formula> {
        check_depth(depth, 0).map_err(|fault| fault.locate(""))?;
        let mut each = |parts: &[Claim]| -> Written<Vec<Formula>> {
            parts.iter().map(|part| self.claim(part, depth + 1)).collect()
        };
        Ok(match claim {
            Claim::All(parts) => Formula::all(each(parts)?),
            Claim::Any(parts) => Formula::any(each(parts)?),
            Claim::Not(inner) => Formula::Not(self.claim(inner, depth + 1)?.into()),
            Claim::Comparison(left, relation, right) => {
                self.statement(left, Some((*relation, right)))?;
                Formula::Statement(self.tree.statements.len() - 1)
            }
        })
    }

    /// Appends a comparison, or a bare sum.
    pub(super) fn statement(&mut self, left: &Term, rest: Option<(Relation, &Term)>) -> Written {
        let first = self.tree.nodes.len();
        self.write(Step::Open);
        self.terms(left)?;
        if let Some((_, right)) = rest {
            self.write(Step::Side);
            self.terms(right)?;
        }
        self.write(Step::Close);
        let (nodes, relation) = (first..self.tree.nodes.len(), rest.map(|(sign, _)| (sign, 0)));
        self.tree.statements.push(Statement { nodes, relation, place: 0, chained: false });
        Ok(())
    }

    fn write(&mut self, step: Step) {
        self.tree.nodes.push(Node { step, place: 0 });
    }

    /// Adds a term to the open sum.
    fn terms(&mut self, term: &Term) -> Written {
        context::checkpoint();
        match term {
            Term::Sum(terms) if !terms.is_empty() => {
                terms.iter().try_for_each(|term| self.terms(term))
            }
            _ => {
                let mut factors = Factors::default();
                self.factors(term, &mut factors)?;
                self.start_product(&mut factors);
                self.write(if factors.is_negative { Step::Minus } else { Step::Plus });
                Ok(())
            }
        }
    }

    /// Multiplies the open product by a term.
    fn factors(&mut self, term: &Term, factors: &mut Factors) -> Written {
        match term {
            Term::Product(all) => return all.iter().try_for_each(|own| self.factors(own, factors)),
            Term::Integer(value) => {
                factors.is_negative ^= value.sign() == Sign::Minus;
                if value.bits() == 1 {
                    return Ok(());
                }
                self.whole(value.magnitude());
            }
            Term::Power(pair) => match &**pair {
                [base, Term::Integer(exponent)] if exponent.sign() == Sign::Minus => {
                    self.start_product(factors);
                    self.power(base, &Term::Integer(-exponent))?;
                    self.write(Step::Over);
                    return Ok(());
                }
                [base, exponent] => self.power(base, exponent)?,
            },
            _ => self.operand(term)?,
        }
        self.write(Step::Times);
        factors.has_factor = true;
        Ok(())
    }

    fn start_product(&mut self, factors: &mut Factors) {
        if !std::mem::replace(&mut factors.has_factor, true) {
            self.write(Step::Small(1));
            self.write(Step::Times);
        }
    }

    fn operand(&mut self, term: &Term) -> Written {
        match term {
            Term::Name(name) => self.name(name)?,
            Term::Integer(value) if value.sign() != Sign::Minus => self.whole(value.magnitude()),
            Term::Decimal(digits, scale) => self.number(digits.clone(), *scale),
            Term::Sum(terms) if terms.is_empty() => self.write(Step::Small(0)),
            Term::Pi if self.in_angle => self.write(Step::Pi),
            Term::Pi => return Err(refusal(ParseErrorKind::Irrational("pi".into()), "pi")),
            Term::Call(function, argument) => {
                let outer = std::mem::replace(&mut self.in_angle, function.takes_angle());
                self.operand(argument)?;
                self.in_angle = outer;
                self.write(Step::Call(*function));
            }
            Term::Min(pair) | Term::Max(pair) => {
                pair.iter().try_for_each(|own| self.operand(own))?;
                self.write(if matches!(term, Term::Min(_)) { Step::Min } else { Step::Max });
            }
            Term::Root(f, unknown, rank) => self.root(f, unknown, *rank)?,
            Term::Integer(_) | Term::Sum(_) | Term::Product(_) | Term::Power(_) => {
                self.write(Step::Open);
                self.terms(term)?;
                self.write(Step::Close);
            }
        }
        Ok(())
    }

    fn power(&mut self, base: &Term, exponent: &Term) -> Written {
        self.operand(base)?;
        let whole = match exponent {
            Term::Integer(value) => u32::try_from(value).ok(),
            _ => None,
        };
        match whole {
            Some(1) => {}
            Some(whole) => self.write(Step::Raise(whole)),
            None => {
                self.operand(exponent)?;
                self.write(Step::Power);
            }
        }
        Ok(())
    }

    fn root(&mut self, f: &Term, unknown: &str, rank: u32) -> Written {
        if self.in_angle {
            return Err(refusal(ParseErrorKind::RootOf, "root"));
        }
        let index = self.tree.unknowns.len() as u32;
        self.tree.unknowns.push(unknown.into());
        let outer = self.unknown.replace((unknown.into(), index));
        self.operand(f)?;
        self.unknown = outer;
        self.write(Step::Small(rank));
        self.write(Step::RootOf(index));
        Ok(())
    }

    fn whole(&mut self, value: &BigUint) {
        match u32::try_from(value) {
            Ok(small) => self.write(Step::Small(small)),
            Err(_) => self.number(value.clone().into(), 0),
        }
    }

    fn number(&mut self, digits: BigInt, scale: i64) {
        self.write(Step::Number(self.tree.numbers.len() as u32));
        self.tree.numbers.push((digits, scale));
    }

    fn name(&mut self, name: &str) -> Written {
        if let Some((_, index)) = self.unknown.as_ref().filter(|(own, _)| own == name) {
            self.write(Step::Unknown(*index));
        } else if let Some(&index) = self.variables.get(name) {
            self.write(Step::Variable(index));
        } else if let Some((_, value)) = self.scope.values.iter().find(|(own, _)| own == name) {
            let size = self.tree.nodes.len() + value.nodes.len();
            self.scope.options.limits.check_tokens(size).map_err(|kind| refusal(kind, name))?;
            self.constant(value);
        } else {
            return Err(refusal(ParseErrorKind::UnknownVariable(quote(name)), name));
        }
        Ok(())
    }

    /// Writes the one statement of a tree without variables.
    fn constant(&mut self, value: &Tree<'_>) {
        let first_unknown = self.tree.unknowns.len() as u32;
        self.tree.unknowns.extend_from_slice(&value.unknowns);
        for node in &value.nodes {
            match node.step {
                Step::Number(own) => {
                    let (digits, scale) = value.number(own);
                    self.number(digits.clone(), scale);
                }
                Step::Unknown(own) => self.write(Step::Unknown(first_unknown + own)),
                Step::RootOf(own) => self.write(Step::RootOf(first_unknown + own)),
                step => self.write(step),
            }
        }
    }
}

/// An error about a part of an object, which is `shown` in place of a line of text.
pub(super) fn refusal(kind: ParseErrorKind, shown: &str) -> ParseError {
    kind.at(0).locate(shown)
}
