//! The unknowns in terms of the parameters.
//!
//! Each step replaces a formula by cases whose union it is: the general one, and the special ones in
//! which a leading coefficient vanishes. So it may stop anywhere, and a case that would grow large
//! keeps its equations as they stand.

mod form;
mod linear;

use std::collections::BTreeSet;

use form::Value;
pub(crate) use linear::linear_rows;
use mpoly::MPoly;

use crate::CadError;
use crate::family::Setting;
use crate::node::Node;
use crate::satisfy::is_plainly_empty;
use crate::shrink::{Facts, Solved, by_remainder, by_subresultants, hoisted, reductum, simplified};
use crate::signs::Signs;
use crate::store::{Id, Store};

/// The bytes that an elimination may take by its bound: in a general case, and in a special one.
const GENERAL_BYTES: u64 = 1 << 26;
const SPECIAL_BYTES: u64 = 1 << 14;
/// A special case that takes more steps, or has more cases of its own, stays as it stands.
const SPECIAL_STEPS: usize = 48;
const SPECIAL_CASES: usize = 4;
/// Eliminations may raise one another's degrees, so a case takes no more steps than these for each
/// of its variables.
const STEPS_PER_VARIABLE: usize = 16;

/// The `values`, where the `node` and the `filters` hold for some values of the `hidden` variables.
#[derive(Clone)]
struct Case {
    node: Node,
    /// Those that have no value yet. The `node` holds no others.
    unknowns: Vec<usize>,
    hidden: BTreeSet<usize>,
    values: Vec<Value>,
    filters: Vec<Node>,
    /// Whether the general solution of its linear equations has been taken out.
    is_singular: bool,
    steps: usize,
}

/// The cases of one step.
enum Step {
    Done,
    /// The first is the general one.
    Special(Vec<Case>),
    Alike(Vec<Case>),
}

struct Solver<'a> {
    store: &'a mut Store,
    setting: &'a Setting,
}

pub(crate) fn alternatives(
    store: &mut Store,
    node: Node,
    setting: &Setting,
) -> Result<Vec<String>, CadError> {
    let (unknowns, (hidden, values, filters)) = (setting.unknowns.to_vec(), Default::default());
    let whole = Case { node, unknowns, hidden, values, filters, is_singular: false, steps: 0 };
    let mut solver = Solver { store, setting };
    let (mut open, mut cases, mut special) = (vec![whole], Vec::new(), Vec::new());
    while let Some(case) = open.pop() {
        solver.store.budget.charge_cells(1)?;
        let Some(case) = solver.tidied(case) else { continue };
        match solver.step(&case, GENERAL_BYTES) {
            Step::Done => cases.push(case),
            Step::Alike(parts) => open.extend(parts.into_iter().rev()),
            Step::Special(mut parts) => {
                open.push(parts.remove(0));
                special.splice(..0, parts);
            }
        }
    }
    for case in special {
        let Some(case) = solver.tidied(case) else { continue };
        cases.extend(solver.briefly(&case).unwrap_or_else(|| vec![case]));
    }
    let mut texts = Vec::new();
    for case in cases {
        let rest = Node::exists(case.hidden.into_iter().collect(), case.node);
        let conditions = Node::all(case.filters.into_iter().chain([rest]));
        let text = form::text(store, &case.values, &conditions, setting)?;
        texts.extend(text.filter(|text| !texts.contains(text)));
    }
    Ok(texts)
}

impl Case {
    fn with(&self, node: Node) -> Self {
        Self { node, steps: self.steps + 1, ..self.clone() }
    }

    /// The case in which `node` is left, and a variable has this `value`.
    fn with_value(&self, node: Node, value: Value) -> Self {
        let mut case = self.with(node);
        case.unknowns.retain(|&own| own != value.variable);
        if !case.hidden.remove(&value.variable) {
            case.values.push(value);
        }
        case
    }
}

impl Solver<'_> {
    /// The same case in simpler terms; `None` if it is plainly empty.
    fn tidied(&mut self, mut case: Case) -> Option<Case> {
        let mut facts = Facts::default();
        let known = self.setting.given.conjuncts().iter().chain(&case.filters);
        known.for_each(|part| facts.learn(self.store, part, true));
        case.node = hoisted(&simplified(self.store, &case.node, &facts), &mut case.hidden);
        case.hidden = &case.hidden & &case.node.free_variables(self.store);
        let all = case.filters.iter().chain([&case.node, &self.setting.given]).cloned();
        (!is_plainly_empty(self.store, &Node::all(all))).then_some(case)
    }

    /// The solved cases of a special one, if they are few and small.
    fn briefly(&mut self, case: &Case) -> Option<Vec<Case>> {
        let (mut open, mut cases) = (vec![case.clone()], Vec::new());
        for _ in 0..SPECIAL_STEPS {
            let Some(case) = open.pop() else { return Some(cases) };
            match self.step(&case, SPECIAL_BYTES) {
                Step::Done if cases.len() == SPECIAL_CASES => return None,
                Step::Done => cases.push(case),
                Step::Alike(parts) if parts.len() > 2 * SPECIAL_CASES => return None,
                Step::Alike(parts) | Step::Special(parts) => {
                    open.extend(parts.into_iter().rev().filter_map(|part| self.tidied(part)));
                }
            }
        }
        None
    }

    /// No elimination is made whose bound passes so many `bytes`.
    fn step(&mut self, case: &Case, bytes: u64) -> Step {
        let variables = Vec::from_iter(case.hidden.iter().chain(&case.unknowns).copied());
        let size = variables.len() + case.values.len() + self.setting.parameters.len();
        if case.steps > STEPS_PER_VARIABLE * size {
            return Step::Done;
        } else if !case.node.mentions(self.store, &variables) {
            return self.by_parameter(case, &variables, bytes).unwrap_or(Step::Done);
        }
        let step = self
            .by_parameter(case, &variables, bytes)
            .or_else(|| self.by_cases(case, &variables))
            .or_else(|| self.by_matrix(case, bytes));
        if let Some(step) = step {
            return step;
        } else if case.hidden.is_empty() {
            return self.by_elimination(case, &case.unknowns, bytes).unwrap_or(Step::Done);
        }
        let hidden = Vec::from_iter(case.hidden.iter().copied());
        self.by_elimination(case, &hidden, bytes).unwrap_or_else(|| {
            // What is left of the hidden variables is a condition.
            let conjuncts = case.node.conjuncts().iter().cloned();
            let (own, others): (Vec<Node>, Vec<Node>) =
                conjuncts.partition(|part| part.mentions(self.store, &hidden));
            let mut rest = Case { hidden: BTreeSet::new(), ..case.with(Node::all(others)) };
            rest.filters.push(Node::exists(hidden, Node::all(own)));
            Step::Alike(vec![rest])
        })
    }

    fn is_affordable(&self, node: &Node, equation: Id, variable: usize, bytes: u64) -> bool {
        node.factors().into_iter().filter(|&id| id != equation).all(|id| {
            let [f, g] = [id, equation].map(|own| self.store.get(own));
            f.highest_power(variable) == 0 || prs::resultant_bytes_in(f, g, variable) <= bytes
        })
    }

    /// An equation in the parameters alone gives one of them as a polynomial in the others.
    fn by_parameter(&mut self, case: &Case, variables: &[usize], bytes: u64) -> Option<Step> {
        let guards =
            case.node.conjuncts().iter().filter(|part| !part.mentions(self.store, variables));
        let (guards, parameters) =
            (Node::all(guards.cloned()), self.setting.parameters.iter().copied().collect());
        let solved = Solved::find(self.store, &guards, &parameters, &Facts::default())?;
        if !solved.below.is_constant()
            || !self.is_affordable(&case.node, solved.equation, solved.variable, bytes)
        {
            return None;
        }
        let mut part =
            Case { is_singular: false, ..case.with(solved.regular(self.store, &case.node)) };
        part.filters.push(Node::Sign(vec![solved.equation], Signs::ZERO));
        for Value { variable, polynomial } in &mut part.values {
            let simpler =
                polynomial.substitute_quotient(solved.variable, &solved.above, &solved.below);
            if simpler.highest_power(*variable) == polynomial.highest_power(*variable) {
                *polynomial = simpler;
            }
        }
        Some(Step::Alike(vec![part]))
    }

    /// The cases of an `or` with equations, unless it is a mere condition on finitely many solutions.
    fn by_cases(&mut self, case: &Case, variables: &[usize]) -> Option<Step> {
        let is_square = case.node.equations_in(self.store, variables).len() >= variables.len();
        let conjuncts = case.node.conjuncts();
        let (place, cases) = conjuncts.iter().enumerate().find_map(|(place, part)| {
            let Node::Any(cases) = part else { return None };
            let mut has_equation = false;
            part.visit(&mut |_, signs| has_equation |= signs == Signs::ZERO);
            let is_wanted = match part.mentions(self.store, variables) {
                true => has_equation && !is_square,
                false => cases.iter().all(|own| own.to_equation().is_some()),
            };
            is_wanted.then_some((place, cases))
        })?;
        let with = |own: &Node| {
            let mut parts = conjuncts.to_vec();
            parts[place] = own.clone();
            Case { steps: case.steps, ..case.with(Node::all(parts)) }
        };
        Some(Step::Alike(cases.iter().map(with).collect()))
    }

    /// Several linear equations have their general solution under one condition.
    fn by_matrix(&mut self, case: &Case, bytes: u64) -> Option<Step> {
        if case.is_singular || !case.hidden.is_empty() {
            return None;
        }
        let rows =
            linear_rows(self.store, &case.node, &case.unknowns).filter(|rows| rows.len() > 1)?;
        let terms: usize = rows.iter().flatten().map(|entry| entry.terms().len()).sum();
        if terms.pow(2) as u64 > bytes {
            return None;
        }
        let general = linear::general_solution(rows, &case.unknowns);
        let is_singular = Node::of_polynomial(self.store, &general.minor, Signs::ZERO);
        let singular = Case {
            is_singular: true,
            ..case.with(Node::all([case.node.clone(), is_singular.clone()]))
        };
        let rest = case.node.without_equations(&case.node.equations_in(self.store, &case.unknowns));
        let residues =
            general.residues.iter().map(|f| Node::of_polynomial(self.store, f, Signs::ZERO));
        let mut regular = case.with(Node::all(residues.chain([is_singular.negated()])));
        regular.filters.extend_from_slice(rest.conjuncts());
        for (variable, above) in &general.values {
            regular = regular.with_value(
                regular.node.clone(),
                Value::quotient(*variable, above, &general.minor),
            );
        }
        Some(Step::Special(vec![regular, singular]))
    }

    /// A step towards a value of one of the `variables`: the one with the lowest degree, and of
    /// equals the last.
    fn by_elimination(&mut self, case: &Case, variables: &[usize], bytes: u64) -> Option<Step> {
        let (node, all) = (&case.node, variables.iter().copied().collect());
        if let Some(solved) = Solved::find(self.store, node, &all, &Facts::default()) {
            if !self.is_affordable(node, solved.equation, solved.variable, bytes) {
                return None;
            }
            let value = Value::quotient(solved.variable, &solved.above, &solved.below);
            let regular = case.with_value(solved.regular(self.store, node), value);
            return Some(Step::Special(vec![
                regular,
                case.with(solved.degenerate(self.store, node)),
            ]));
        }
        let choices =
            variables.iter().rev().map(|&own| (own, node.equations_in(self.store, &[own])));
        let fewest = if case.hidden.is_empty() { 1 } else { 2 };
        let choices = choices.filter(|(_, equations)| equations.len() >= fewest);
        let (variable, equations) = choices.min_by_key(|(variable, equations)| {
            (equations.len() > 1, self.store.get(equations[0]).highest_power(*variable))
        })?;
        let [g, f, ..] = equations[..] else {
            return Some(self.by_roots(case, equations[0], variable));
        };
        if prs::resultant_bytes_in(self.store.get(f), self.store.get(g), variable) > bytes {
            return None;
        }
        let cases = match self.store.get(g).highest_power(variable) {
            ..=2 => by_remainder(self.store, node, [g, f], variable),
            _ => by_subresultants(self.store, node, [g, f], variable),
        };
        Some(Step::Special(cases.into_iter().map(|own| case.with(own)).collect()))
    }

    /// The `variable` is a root of its one `equation`.
    fn by_roots(&mut self, case: &Case, equation: Id, variable: usize) -> Step {
        let (f, rest) =
            (MPoly::clone(self.store.get(equation)), case.node.without_equations(&[equation]));
        let (filters, mut others): (Vec<Node>, Vec<Node>) = rest
            .conjuncts()
            .iter()
            .cloned()
            .partition(|part| part.mentions(self.store, &[variable]));
        let mut is_zero = |own: &MPoly| Node::of_polynomial(self.store, own, Signs::ZERO);
        let degenerate = if f.highest_power(variable) <= 2 {
            let drops = is_zero(&f.leading_coefficient_in(variable));
            others.push(drops.clone().negated());
            Node::all([drops, is_zero(&reductum(&f, variable))])
        } else {
            Node::all(f.coefficients_in(variable).iter().map(is_zero))
        };
        let mut regular = case.with_value(Node::all(others), Value { variable, polynomial: f });
        regular.filters.extend(filters);
        Step::Special(vec![regular, case.with(Node::all([rest, degenerate]))])
    }
}
