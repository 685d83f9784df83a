//! Formulas in factors, with every negation at a quantifier or gone.

use std::collections::{BTreeMap, BTreeSet};

use context::{CompactCollect, CompactSort};
use mpoly::{MPoly, Sign};

use crate::formula::Kind;
use crate::signs::Signs;
use crate::store::{Id, Store};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Node {
    /// The product of these distinct factors has one of the signs, which are neither none nor all.
    /// With several factors, they tell negative from positive.
    Sign(Vec<Id>, Signs),
    All(Vec<Node>),
    Any(Vec<Node>),
    /// Whether the `body` holds for some values of the binder is the `truth`.
    Bound {
        binder: Binder,
        body: Box<Node>,
        truth: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Binder {
    /// These variables take all values.
    Exists(Vec<usize>),
    /// The variable takes one root of the product of the factors, counted from zero.
    Root { variable: usize, factors: Vec<Id>, index: usize },
}

impl Binder {
    pub(crate) fn variables(&self) -> &[usize] {
        match self {
            Self::Exists(variables) => variables,
            Self::Root { variable, .. } => std::slice::from_ref(variable),
        }
    }
}

impl Node {
    pub(crate) fn constant(truth: bool) -> Self {
        if truth { Self::All(Vec::new()) } else { Self::Any(Vec::new()) }
    }

    pub(crate) fn to_constant(&self) -> Option<bool> {
        match self {
            Self::All(parts) if parts.is_empty() => Some(true),
            Self::Any(parts) if parts.is_empty() => Some(false),
            _ => None,
        }
    }

    /// All of the `parts`, or any if not `is_all`, flat and without constants or repetitions.
    pub(crate) fn joined(is_all: bool, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match (part, is_all) {
                (Self::All(inner), true) | (Self::Any(inner), false) => flat.extend(inner),
                (part, _) if part.to_constant().is_some() => return part,
                (part, _) => flat.push(part),
            }
        }
        flat.compact_sort();
        flat.dedup();
        match (flat.len(), is_all) {
            (1, _) => flat.swap_remove(0),
            (_, true) => Self::All(flat),
            (_, false) => Self::Any(flat),
        }
    }

    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(true, parts)
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(false, parts)
    }

    /// The parts that must all hold.
    pub(crate) fn conjuncts(&self) -> &[Self] {
        match self {
            Self::All(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    /// The factor, if this says that it is zero.
    pub(crate) fn to_equation(&self) -> Option<Id> {
        match self {
            Self::Sign(factors, Signs::ZERO) => Some(factors[0]),
            _ => None,
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Sign(factors, signs) => Self::Sign(factors, !signs),
            Self::All(parts) => Self::any(parts.into_iter().map(Self::negated)),
            Self::Any(parts) => Self::all(parts.into_iter().map(Self::negated)),
            Self::Bound { binder, body, truth } => Self::Bound { binder, body, truth: !truth },
        }
    }

    /// `f` has one of the `signs`.
    pub(crate) fn of_polynomial(store: &mut Store, f: &MPoly, signs: Signs) -> Self {
        let (sign, powers) = store.factored(f);
        Self::of_powers(sign, &powers, signs)
    }

    /// A number of this `sign` times the `powers` of factors has one of the `signs`.
    pub(crate) fn of_powers(sign: Sign, powers: &[(Id, usize)], signs: Signs) -> Self {
        if sign == Sign::NoSign {
            return Self::constant(signs.contains(sign));
        }
        let signs = signs * sign.into();
        let tells_sides = signs.contains(Sign::Minus) != signs.contains(Sign::Plus);
        let mut exponents = BTreeMap::<Id, usize>::new();
        powers.iter().for_each(|&(id, exponent)| *exponents.entry(id).or_default() += exponent);
        let (odd, others): (Vec<Id>, Vec<Id>) =
            exponents.keys().partition(|id| tells_sides && exponents[id] % 2 == 1);
        let rest = match odd.is_empty() {
            true => Self::constant(signs.contains(Sign::Plus)),
            false => Self::Sign(odd, signs),
        };
        // The other factors matter only by being zero.
        let at_zero = if signs.is_open() { Signs::NOT_ZERO } else { Signs::ZERO };
        let zeros = others.into_iter().map(|id| Self::Sign(vec![id], at_zero));
        Self::joined(signs.is_open(), zeros.chain([rest]))
    }

    /// Calls `visit` with the factors and signs of each comparison, and with the factors of each root.
    pub(crate) fn visit(&self, visit: &mut impl FnMut(&[Id], Signs)) {
        match self {
            Self::Sign(factors, signs) => visit(factors, *signs),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.visit(visit)),
            Self::Bound { binder, body, .. } => {
                if let Binder::Root { factors, .. } = binder {
                    visit(factors, Signs::ZERO);
                }
                body.visit(visit);
            }
        }
    }

    pub(crate) fn factors(&self) -> BTreeSet<Id> {
        let mut all = BTreeSet::new();
        self.visit(&mut |factors, _| all.extend(factors));
        all
    }

    pub(crate) fn free_variables(&self, store: &Store) -> BTreeSet<usize> {
        let of = |factors: &[Id]| {
            BTreeSet::from_iter(factors.iter().flat_map(|&id| store.variables(id)).copied())
        };
        match self {
            Self::Sign(factors, _) => of(factors),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().flat_map(|part| part.free_variables(store)).collect()
            }
            Self::Bound { binder, body, .. } => {
                let mut free = body.free_variables(store);
                if let Binder::Root { factors, .. } = binder {
                    free.extend(of(factors));
                }
                free.retain(|variable| !binder.variables().contains(variable));
                free
            }
        }
    }

    /// The truth of a plain formula, given the `sign` of each factor.
    pub(crate) fn holds(&self, sign: &impl Fn(Id) -> Sign) -> bool {
        match self {
            Self::Sign(factors, signs) => {
                signs.contains(factors.iter().fold(Sign::Plus, |product, &id| product * sign(id)))
            }
            Self::All(parts) => parts.iter().all(|part| part.holds(sign)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(sign)),
            Self::Bound { .. } => unreachable!("a quantifier goes to a covering"),
        }
    }

    /// Whether one of the `variables` is free in it.
    pub(crate) fn mentions(&self, store: &Store, variables: &[usize]) -> bool {
        self.free_variables(store).iter().any(|variable| variables.contains(variable))
    }

    /// The parts that must all hold, but for the equations of these `factors`.
    pub(crate) fn without_equations(&self, factors: &[Id]) -> Self {
        let is_kept = |part: &&Self| part.to_equation().is_none_or(|id| !factors.contains(&id));
        Self::all(self.conjuncts().iter().filter(is_kept).cloned())
    }

    /// The factors that must be zero and hold one of the `variables`, the lowest degree in them first.
    pub(crate) fn equations_in(&self, store: &Store, variables: &[usize]) -> Vec<Id> {
        let mut all = Vec::from_iter(self.conjuncts().iter().filter_map(Self::to_equation));
        all.retain(|&id| store.degree_in(id, variables) > 0);
        all.compact_sort_by_key(|&id| {
            (store.degree_in(id, variables), store.get(id).terms().len())
        });
        all
    }

    /// Whether it has no quantifier and no root.
    pub(crate) fn is_plain(&self) -> bool {
        match self {
            Self::Sign(..) => true,
            Self::All(parts) | Self::Any(parts) => parts.iter().all(Self::is_plain),
            Self::Bound { .. } => false,
        }
    }

    /// The formula with another polynomial, of the same sign, in the place of each factor that
    /// `change` gives one for. It is a product of powers.
    pub(crate) fn replaced(
        &self,
        store: &mut Store,
        change: &mut impl FnMut(&mut Store, Id) -> Option<(Sign, Vec<(Id, usize)>)>,
    ) -> Self {
        let mut product = |store: &mut Store, factors: &[Id]| {
            let (mut sign, mut powers) = (Sign::Plus, Vec::new());
            for &id in factors {
                let (own, parts) = change(store, id).unwrap_or((Sign::Plus, vec![(id, 1)]));
                sign = sign * own;
                powers.extend(parts);
            }
            (sign, powers)
        };
        match self {
            Self::Sign(factors, signs) => {
                let (sign, powers) = product(store, factors);
                Self::of_powers(sign, &powers, *signs)
            }
            Self::All(parts) | Self::Any(parts) => {
                let parts = Vec::from_iter(parts.iter().map(|part| part.replaced(store, change)));
                Self::joined(matches!(self, Self::All(_)), parts)
            }
            Self::Bound { binder: Binder::Root { variable, factors, index }, body, truth } => {
                let product = product(store, factors);
                Self::at_root(*variable, product, *index, body.replaced(store, change))
                    .if_not(*truth)
            }
            Self::Bound { binder, body, truth } => {
                Self::exists(binder.variables().into(), body.replaced(store, change)).if_not(*truth)
            }
        }
    }

    /// The formula itself if `truth`, and else its opposite.
    pub(crate) fn if_not(self, truth: bool) -> Self {
        if truth { self } else { self.negated() }
    }

    pub(crate) fn exists(variables: Vec<usize>, body: Self) -> Self {
        if variables.is_empty() || body.to_constant().is_some() {
            return body;
        }
        Self::Bound { binder: Binder::Exists(variables), body: body.into(), truth: true }
    }

    fn at_root(
        variable: usize,
        (sign, powers): (Sign, Vec<(Id, usize)>),
        index: usize,
        body: Self,
    ) -> Self {
        let factors = powers.into_iter().map(|(id, _)| id).compact_collect::<BTreeSet<_>>();
        if sign == Sign::NoSign || factors.is_empty() || body.to_constant() == Some(false) {
            return Self::constant(false);
        }
        let binder = Binder::Root { variable, factors: factors.into_iter().collect(), index };
        Self::Bound { binder, body: body.into(), truth: true }
    }

    /// A caller's formula. Each bound variable gets a `fresh` index of its own, which `names` holds
    /// while it is in scope.
    pub(crate) fn of_formula(store: &mut Store, formula: &Kind, names: &mut Vec<usize>) -> Self {
        let mut scoped = |store: &mut Store, variables: &[usize], f: &MPoly, body: &Kind| {
            let outer = names.clone();
            variables.iter().for_each(|&variable| names[variable] = store.fresh_variable());
            let own = Vec::from_iter(variables.iter().map(|&variable| names[variable]));
            let product = store.factored(&f.rename(|variable| names[variable]));
            let body = Self::of_formula(store, body, names);
            *names = outer;
            (own, product, body)
        };
        match formula {
            Kind::Exists(variables, body) => {
                let (own, _, body) = scoped(store, variables, &MPoly::zero(), body);
                Self::exists(own, body)
            }
            Kind::Root { polynomial, variable, index, body } => {
                let (own, product, body) = scoped(store, &[*variable], polynomial, body);
                Self::at_root(own[0], product, *index, body)
            }
            Kind::Condition(condition) => {
                let f = condition.polynomial().rename(|variable| names[variable]);
                Self::of_polynomial(store, &f, condition.relation().into())
            }
            Kind::Not(inner) => Self::of_formula(store, inner, names).negated(),
            Kind::All(parts) | Kind::Any(parts) => {
                let parts =
                    Vec::from_iter(parts.iter().map(|part| Self::of_formula(store, part, names)));
                Self::joined(matches!(formula, Kind::All(_)), parts)
            }
        }
    }
}
