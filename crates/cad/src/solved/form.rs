//! Values of unknowns, with the conditions for them, as text.

use context::CompactSort;
use mpoly::{MPoly, Sign};

use crate::CadError;
use crate::describe::{Comparison, Form, Set, branch, numbered_roots, operand, starts_with_minus};
use crate::family::Setting;
use crate::node::Node;
use crate::satisfy::is_plainly_empty;
use crate::shrink::{Facts, simplified};
use crate::signs::Signs;
use crate::store::Store;

/// Up to so many conditions on the parameters, those that the others imply are looked for.
const FEW_GUARDS: usize = 8;

/// The `variable` is a real root of the `polynomial`. Up to degree 2, that keeps its degree; beyond,
/// it does not vanish wholly, or this is false.
#[derive(Clone, Debug)]
pub(super) struct Value {
    pub(super) variable: usize,
    pub(super) polynomial: MPoly,
}

impl Value {
    pub(super) fn quotient(variable: usize, above: &MPoly, below: &MPoly) -> Self {
        let (_, above, below) = above.gcd_with_cofactors(below);
        Self { variable, polynomial: below * MPoly::variable(variable) - above }
    }

    /// The numerator and the denominator, if it is a quotient.
    fn to_quotient(&self) -> Option<[MPoly; 2]> {
        let [rest, lead] = [0, 1].map(|power| self.polynomial.coefficient_in(self.variable, power));
        (self.polynomial.highest_power(self.variable) == 1).then(|| [-rest, lead])
    }

    /// An equation for each value, where the factors that the `facts` keep from zero are so.
    fn equations(&self, store: &mut Store, facts: &Facts, names: &[String]) -> Vec<String> {
        let Self { variable, polynomial } = self;
        let root = |form| {
            let (polynomial, variable) = (polynomial.clone(), *variable);
            Comparison { polynomial, variable, form, signs: Signs::ZERO }.root(names)
        };
        let values = match polynomial.highest_power(*variable) {
            1 => vec![root(Form::Quotient)],
            2 => {
                let mut outside = MPoly::constant(1);
                for (id, exponent) in store.factored(&prs::discriminant_in(polynomial, *variable)).1
                {
                    if exponent > 1 && facts.possible(store, id).is_open() {
                        outside *= store.get(id).pow(exponent as u32 / 2);
                    }
                }
                let lead = polynomial.leading_coefficient_in(*variable);
                let first = if starts_with_minus(&lead) { Sign::Plus } else { Sign::Minus };
                [first, -first]
                    .map(|sign| branch(polynomial, *variable, sign, &outside, names))
                    .into()
            }
            _ => (0..most_roots(polynomial, *variable))
                .map(numbered_roots(polynomial, *variable, names))
                .collect(),
        };
        values.into_iter().map(|value| format!("{} = {value}", names[*variable])).collect()
    }
}

/// Descartes' bound for any signs: an odd gap between powers allows a root on one side, and an even
/// one on both. A term that vanishes frees no more roots than its gap had.
fn most_roots(f: &MPoly, variable: usize) -> usize {
    let mut powers = Vec::from_iter(f.terms().map(|(monomial, _)| monomial.exponent(variable)));
    powers.push(0);
    powers.compact_sort();
    powers.dedup();
    powers.windows(2).map(|pair| if (pair[1] - pair[0]) % 2 == 1 { 1 } else { 2 }).sum()
}

/// The conditions on the parameters, the `values` from the last to the first, and the other
/// conditions; `None` if those hold nowhere.
pub(super) fn text(
    store: &mut Store,
    values: &[Value],
    conditions: &Node,
    setting: &Setting,
) -> Result<Option<String>, CadError> {
    let mut facts = Facts::default();
    setting.given.conjuncts().iter().for_each(|part| facts.learn(store, part, true));
    let conditions = simplified(store, conditions, &facts);
    let (filters, guards): (Vec<Node>, Vec<Node>) = conditions
        .conjuncts()
        .iter()
        .cloned()
        .partition(|part| part.mentions(store, &setting.unknowns));
    let guards = without_implied(store, guards, &setting.given);
    let mut lists = [Vec::new(), Vec::new()];
    for (list, parts) in lists.iter_mut().zip([guards, filters]) {
        for part in parts {
            if part.to_constant() == Some(false) {
                return Ok(None);
            } else if part.is_plain() {
                list.push(operand(store, &part, &setting.names));
                continue;
            }
            let set = Set::new(store, &part, setting.names.len())?;
            match set.formula(&setting.names) {
                _ if set.dimension().is_none() => return Ok(None),
                text if text == "true" => {}
                text if text.contains(" or ") => list.push(format!("({text})")),
                text => list.push(text),
            }
        }
    }
    let [mut parts, filters] = lists;
    conditions.conjuncts().iter().for_each(|part| facts.learn(store, part, true));
    let is_alone = values.len() == 1 && parts.is_empty() && filters.is_empty();
    for value in substituted(values) {
        let equations = value.equations(store, &facts, &setting.names);
        let text = equations.join(" or ");
        parts.push(if is_alone || equations.len() == 1 { text } else { format!("({text})") });
    }
    parts.extend(filters);
    Ok(Some(if parts.is_empty() { "true".into() } else { parts.join(" and ") }))
}

fn without_implied(store: &mut Store, mut guards: Vec<Node>, given: &Node) -> Vec<Node> {
    for index in (0..guards.len()).rev().filter(|&index| index < FEW_GUARDS) {
        let mut against = guards.clone();
        against[index] = guards[index].clone().negated();
        if is_plainly_empty(store, &Node::all(against.into_iter().chain([given.clone()]))) {
            guards.remove(index);
        }
    }
    guards
}

/// The `values` in reverse, with each quotient put into the quotients that hold its unknown.
fn substituted(values: &[Value]) -> Vec<Value> {
    let mut done: Vec<Value> = Vec::new();
    for value in values.iter().rev() {
        let mut value = value.clone();
        for known in &done {
            if let Some([above, below]) = known.to_quotient()
                && value.polynomial.highest_power(known.variable) > 0
                && value.polynomial.highest_power(value.variable) == 1
            {
                value.polynomial =
                    value.polynomial.substitute_quotient(known.variable, &above, &below);
                let [above, below] = value.to_quotient().expect("its denominator is not zero");
                value = Value::quotient(value.variable, &above, &below);
            }
        }
        done.push(value);
    }
    done
}
