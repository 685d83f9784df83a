//! What a problem asks for, in the user's variables and in atoms.
//!
//! A comparison with an undefined side is neither true nor false, and only what is true belongs to a
//! set. So `not` goes inwards, where it turns each relation round and leaves its domain as it is.

use std::collections::BTreeSet;

use mpoly::internal::{Atom, Atoms};
use mpoly::{Condition, MPoly, Relation};
use syntax::Formula;

use super::reached;

/// All equations are zero, and all conditions and clauses hold.
#[derive(Clone, Debug)]
pub(crate) struct Formulas {
    pub(crate) equations: Vec<MPoly>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) clauses: Vec<Clause>,
    /// The atoms that the equations and conditions mention. Each is defined at every solution.
    pub(crate) required: BTreeSet<usize>,
    /// For pictures: the atoms that each equation mentioned as it was stated, if it came from text.
    pub(crate) stated_domains: Vec<Vec<usize>>,
    pub(crate) atoms: Atoms,
}

/// A condition, which holds only where each atom of its `domain` is defined.
#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub(crate) condition: Condition,
    pub(crate) domain: Vec<usize>,
}

/// Comparisons that are joined with `and`, `or` and quantifiers.
#[derive(Clone, Debug)]
pub(crate) enum Clause {
    Comparison(Comparison),
    All(Vec<Self>),
    Any(Vec<Self>),
    Quantified { is_universal: bool, variables: Vec<usize>, body: Box<Self> },
}

impl Clause {
    /// The clause that holds where `formula` of the `statements` has the given `truth`.
    pub(crate) fn new(formula: &Formula, statements: &[Comparison], truth: bool) -> Self {
        let each = |parts: &[Formula]| {
            parts.iter().map(|part| Self::new(part, statements, truth)).collect()
        };
        match (formula, truth) {
            (Formula::Statement(index), true) => Self::Comparison(statements[*index].clone()),
            (Formula::Statement(index), false) => {
                let Comparison { condition, domain } = statements[*index].clone();
                let relation = opposite(condition.relation());
                let condition = Condition::new(condition.into_polynomial(), relation);
                Self::Comparison(Comparison { condition, domain })
            }
            (Formula::Not(inner), _) => Self::new(inner, statements, !truth),
            (Formula::All(parts), true) | (Formula::Any(parts), false) => Self::All(each(parts)),
            (Formula::Any(parts), true) | (Formula::All(parts), false) => Self::Any(each(parts)),
            (Formula::Exists(variables, body) | Formula::Forall(variables, body), _) => {
                Self::Quantified {
                    is_universal: matches!(formula, Formula::Forall(..)) == truth,
                    variables: variables.clone(),
                    body: Self::new(body, statements, truth).into(),
                }
            }
            _ => unreachable!("this release of `syntax` has no other connective"),
        }
    }

    /// Whether it holds, given that for each comparison. None is asked that cannot matter.
    pub(crate) fn holds<E>(
        &self,
        truth: &mut impl FnMut(&Comparison) -> Result<bool, E>,
    ) -> Result<bool, E> {
        let (parts, decisive) = match self {
            Self::Comparison(comparison) => return truth(comparison),
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
            Self::Quantified { .. } => unreachable!("a quantifier goes to the decomposition"),
        };
        for part in parts {
            if part.holds(truth)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }

    /// The same clause, with `change` made to each comparison.
    pub(crate) fn map<E>(
        &self,
        change: &mut impl FnMut(&Comparison) -> Result<Comparison, E>,
    ) -> Result<Self, E> {
        let mut each = |parts: &[Self]| -> Result<Vec<Self>, E> {
            parts.iter().map(|part| part.map(change)).collect()
        };
        Ok(match self {
            Self::Comparison(comparison) => Self::Comparison(change(comparison)?),
            Self::All(parts) => Self::All(each(parts)?),
            Self::Any(parts) => Self::Any(each(parts)?),
            Self::Quantified { is_universal, variables, body } => Self::Quantified {
                is_universal: *is_universal,
                variables: variables.clone(),
                body: body.map(change)?.into(),
            },
        })
    }

    pub(crate) fn has_quantifier(&self) -> bool {
        match self {
            Self::Comparison(_) => false,
            Self::All(parts) | Self::Any(parts) => parts.iter().any(Self::has_quantifier),
            Self::Quantified { .. } => true,
        }
    }

    pub(crate) fn comparisons(&self) -> Vec<&Comparison> {
        match self {
            Self::Comparison(comparison) => vec![comparison],
            Self::Quantified { body, .. } => body.comparisons(),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().flat_map(Self::comparisons).collect()
            }
        }
    }
}

pub(super) fn opposite(relation: Relation) -> Relation {
    match relation {
        Relation::Less => Relation::GreaterOrEqual,
        Relation::LessOrEqual => Relation::Greater,
        Relation::Equal => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        Relation::GreaterOrEqual => Relation::Less,
        Relation::Greater => Relation::LessOrEqual,
    }
}

impl Formulas {
    /// Formulas that ask for nothing.
    pub(crate) fn new(atoms: Atoms) -> Self {
        let (equations, conditions, clauses) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            equations,
            conditions,
            clauses,
            required: BTreeSet::new(),
            stated_domains: Vec::new(),
            atoms,
        }
    }

    /// The number of the user's variables.
    pub(crate) fn count(&self) -> usize {
        self.atoms.spare()
    }

    /// Asks for `comparison` too. An equation joins those that the solvers are given, unless it
    /// holds a root that is known by its place.
    pub(crate) fn require(&mut self, comparison: Comparison) {
        let is_placed = |(variable, atom): (usize, &Atom)| {
            comparison.domain.contains(&variable) && super::is_by_place(atom, &self.atoms)
        };
        if comparison.condition.relation() == Relation::Equal && !self.atoms.iter().any(is_placed) {
            self.required.extend(&comparison.domain);
            self.stated_domains.push(comparison.domain);
            self.equations.push(comparison.condition.into_polynomial());
        } else {
            self.sift_by(comparison);
        }
    }

    /// Asks for `comparison` too, as a test of the solutions.
    pub(crate) fn sift_by(&mut self, comparison: Comparison) {
        self.required.extend(comparison.domain);
        self.conditions.push(comparison.condition);
    }

    /// All of them as one clause.
    pub(crate) fn joined(&self) -> Clause {
        let always = Condition::new(MPoly::zero(), Relation::Equal);
        let stated = self.equations.iter().chain(self.conditions.iter().map(Condition::polynomial));
        let held = reached(&self.atoms, stated);
        let domain = self.required.difference(&held).copied().collect();
        let mut parts = vec![Clause::Comparison(Comparison { condition: always, domain })];
        let equations = self.equations.iter().map(|f| Condition::new(f.clone(), Relation::Equal));
        for condition in equations.chain(self.conditions.iter().cloned()) {
            parts.push(Clause::Comparison(Comparison { condition, domain: Vec::new() }));
        }
        parts.extend_from_slice(&self.clauses);
        Clause::All(parts)
    }
}
