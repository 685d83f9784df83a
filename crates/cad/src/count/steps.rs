//! The count as a step function of one parameter.

use std::collections::BTreeSet;

use context::CompactCollect;
use mpoly::{MPoly, Sign, UPoly};
use point::{Point, RealAlgebraic};
use rustc_hash::FxHashMap;
use topology::{Analyser, Topology};

use super::{Branch, Count, events};
use crate::CadError;
use crate::covering::{Counter, Line, Tree};
use crate::describe::{Comparison, Form, numbered_roots, part_at};
use crate::node::Node;
use crate::shrink::Solved;
use crate::signs::Signs;
use crate::store::Store;

/// The rising ends cut the line into cells: 0 is below the first, 1 is that end, and so on.
#[derive(Clone, Debug)]
pub(super) struct Steps {
    ends: Vec<RealAlgebraic>,
    counts: Vec<Count>,
}

/// The values of one parameter at which the count changes, and the counts between them.
#[derive(Clone, Debug)]
pub struct Scale {
    name: String,
    steps: Steps,
    texts: Vec<EndText>,
}

/// An end as text that reads back, and whether that has no `root`.
type EndText = (String, bool);

pub(super) fn along(store: &mut Store, whole: Branch, parameter: usize) -> Result<Steps, CadError> {
    let (mut total, mut open) = (Steps::constant(Count::ZERO), vec![whole]);
    while let Some(branch) = open.pop() {
        store.budget.charge_cells(1)?;
        if branch.is_empty(store) {
            continue;
        }
        let unknowns = &branch.unknowns;
        let keeps_degrees =
            |solved: &Solved| unknowns.iter().all(|&v| solved.below.highest_power(v) == 0);
        if let Some(steps) = by_topology(store, &branch, parameter)? {
            total = total.plus(&steps, branch.weight);
        } else if let Some(parts) =
            branch.by_equation(store, keeps_degrees).or_else(|| branch.by_cases(store))
        {
            open.extend(parts);
        } else if let Some(steps) = events::steps(store, &branch, parameter)? {
            total = total.plus(&steps, branch.weight);
        } else if let Some(parts) = branch.by_any_rule(store) {
            open.extend(parts);
        } else {
            // A counter knows the weight.
            total = total.plus(&by_covering(store, branch, parameter)?, Count::ONE);
        }
    }
    Ok(total)
}

/// `None` unless the branch is a plane curve.
fn by_topology(
    store: &Store,
    branch: &Branch,
    parameter: usize,
) -> Result<Option<Steps>, CadError> {
    let parts = match &branch.node {
        Node::Any(parts) => parts,
        other => std::slice::from_ref(other),
    };
    let factors: Option<Vec<_>> = parts.iter().map(Node::to_equation).collect();
    let (Some(factors), [_]) = (factors, &branch.unknowns[..]) else { return Ok(None) };
    let f = factors.iter().fold(MPoly::constant(1), |product, &id| product * &**store.get(id));
    let curve = analysed(store, &f.rename(|variable| usize::from(variable != parameter)))?;
    let mut counts = vec![Count::ZERO; 2 * curve.events().len() + 1];
    for arc in curve.arcs() {
        counts[2 * arc.strip()] = counts[2 * arc.strip()] + Count::ONE;
    }
    for (index, event) in curve.events().iter().enumerate() {
        counts[2 * index + 1] = if event.is_vertical_line() {
            Count::Infinite
        } else {
            Count::Finite(event.points().len())
        };
    }
    Ok(Some(Steps { ends: curve.events().iter().map(|event| event.x().clone()).collect(), counts }))
}

/// The curve of a nonzero `f` in the first two variables.
pub(super) fn analysed(store: &Store, f: &MPoly) -> Result<Topology, CadError> {
    prs::internal::check_size(f.dense_bytes(), &store.budget.limits)?;
    let dense = f.to_bivariate().expect("it holds two variables");
    Ok(Analyser::new().with_limits(store.budget.limits).analyse(&dense)?)
}

fn by_covering(store: &Store, branch: Branch, parameter: usize) -> Result<Steps, CadError> {
    let (tree, levelled) = Counter::new(store, &[branch], &[parameter]).tree()?;
    let parts = match tree {
        Tree::Constant(count) => return Ok(Steps::constant(count)),
        Tree::Cut(parts) => parts,
    };
    let mut line = Line::new(&Point::new());
    for stop in parts.iter().filter_map(|(_, stop)| stop.as_ref()) {
        line.add(&levelled, stop.factor)?;
    }
    let count = |cell| match part_at(&parts, &line, cell) {
        Tree::Constant(count) => *count,
        Tree::Cut(_) => unreachable!("there is one parameter"),
    };
    Ok(Steps::on(&line, (0..line.count()).map(count).collect()))
}

fn root_of(line: &Line, cell: usize) -> RealAlgebraic {
    let root = line.point(line.mark(cell)).coordinate(0);
    root.known_algebraic().expect("a first coordinate rests on no other")
}

impl Steps {
    fn constant(count: Count) -> Self {
        Self { ends: Vec::new(), counts: vec![count] }
    }

    /// With a count for each cell of a `line` of the first level.
    pub(super) fn on(line: &Line, counts: Vec<Count>) -> Self {
        Self {
            ends: (1..line.count()).step_by(2).map(|cell| root_of(line, cell)).collect(),
            counts,
        }
    }

    /// The sum with a multiple of `other`, without the ends at which nothing changes.
    fn plus(&self, other: &Self, weight: Count) -> Self {
        let mut sum = Self::constant(self.counts[0] + other.counts[0] * weight);
        let [mut a, mut b] = [0, 0];
        loop {
            let (own, theirs) = (self.ends.get(a), other.ends.get(b));
            let (end, steps) = match (own, theirs) {
                (None, None) => return sum,
                (Some(own), None) => (own, [1, 0]),
                (None, Some(theirs)) => (theirs, [0, 1]),
                (Some(own), Some(theirs)) => match own.cmp(theirs) {
                    std::cmp::Ordering::Less => (own, [1, 0]),
                    std::cmp::Ordering::Equal => (own, [1, 1]),
                    std::cmp::Ordering::Greater => (theirs, [0, 1]),
                },
            };
            let [at, after] = [1, 2].map(|k| {
                self.counts[2 * a + k * steps[0]] + other.counts[2 * b + k * steps[1]] * weight
            });
            if at != after || sum.counts.last() != Some(&at) {
                sum.ends.push(end.clone());
                sum.counts.extend([at, after]);
            }
            [a, b] = [a + steps[0], b + steps[1]];
        }
    }

    pub(super) fn scale(self, store: &mut Store, name: &str) -> Scale {
        let mut roots = FxHashMap::<UPoly, Vec<(RealAlgebraic, EndText)>>::default();
        let mut text = |end: &RealAlgebraic| {
            if let Some(value) = end.to_short_rational() {
                return (value.to_string(), true);
            }
            let all = roots
                .entry(end.defining_polynomial())
                .or_insert_with_key(|f| named_roots(store, f, name));
            all.iter().find(|(own, _)| own == end).expect("an end is a root").1.clone()
        };
        Scale { name: name.into(), texts: self.ends.iter().map(&mut text).collect(), steps: self }
    }
}

/// The real roots of `f`, each as one of a factor.
fn named_roots(store: &mut Store, f: &UPoly, name: &str) -> Vec<(RealAlgebraic, EndText)> {
    let (mut all, names) = (Vec::new(), [name.to_owned()]);
    for (id, _) in store.factored(&MPoly::from_univariate(f, 0)).1 {
        let (mut line, factor) = (Line::new(&Point::new()), store.get(id));
        line.add(store, id).expect("a factor in one variable passes no limit");
        let closed = |form| {
            let polynomial = MPoly::clone(factor);
            (Comparison { polynomial, variable: 0, form, signs: Signs::ZERO }.root(&names), true)
        };
        let numbered = std::cell::LazyCell::new(|| numbered_roots(factor, 0, &names));
        for index in 0..line.count() / 2 {
            let text = match factor.highest_power(0) {
                1 => closed(Form::Quotient),
                2 => closed(Form::Branch([Sign::Minus, Sign::Plus][index])),
                _ => (numbered(index), false),
            };
            all.push((root_of(&line, 2 * index + 1), text));
        }
    }
    all
}

impl Scale {
    /// The rising values at which the count changes.
    pub fn ends(&self) -> &[RealAlgebraic] {
        &self.steps.ends
    }

    /// The count below the first end, at it, above it, and so on.
    pub fn counts(&self) -> &[Count] {
        &self.steps.counts
    }

    pub(super) fn cases(&self) -> Vec<(Count, String)> {
        let texts = Vec::from_iter(self.texts.iter().map(|(text, _)| text.clone()));
        self.written(&texts)
    }

    /// The cases, with decimals of so many `digits` for the ends that have no closed form.
    pub fn rounded(&self, digits: u32) -> Vec<(Count, String)> {
        let text = |((text, is_closed), end): (&(String, bool), &RealAlgebraic)| {
            if *is_closed { text.clone() } else { end.to_decimal(digits).to_string() }
        };
        self.written(&Vec::from_iter(self.texts.iter().zip(self.ends()).map(text)))
    }

    fn written(&self, ends: &[String]) -> Vec<(Count, String)> {
        let counts = self.steps.counts.iter().compact_collect::<BTreeSet<_>>().into_iter();
        counts.map(|&count| (count, self.formula(count, ends))).collect()
    }

    fn formula(&self, count: Count, ends: &[String]) -> String {
        let (name, counts) = (&self.name, &self.steps.counts);
        if counts.iter().step_by(2).all(|&own| own == count) {
            let holes = Vec::from_iter(ends.iter().map(|end| format!("{name} != {end}")));
            return if holes.is_empty() { "true".into() } else { holes.join(" and ") };
        }
        let (mut parts, mut first) = (Vec::new(), 0);
        for run in counts.chunk_by(|a, b| a == b) {
            let last = first + run.len() - 1;
            let sign = |cell: usize| if cell % 2 == 1 { "=" } else { "" };
            let (lower, upper) = (first.checked_sub(1).map(|k| &ends[k / 2]), ends.get(last / 2));
            parts.extend((run[0] == count).then(|| match (lower, upper) {
                (Some(end), _) if first == last && first % 2 == 1 => format!("{name} = {end}"),
                (Some(lower), Some(upper)) => {
                    format!("{lower} <{} {name} <{} {upper}", sign(first), sign(last))
                }
                (Some(lower), None) => format!("{name} >{} {lower}", sign(first)),
                (None, Some(upper)) => format!("{name} <{} {upper}", sign(last)),
                (None, None) => unreachable!("the count changes at each end"),
            }));
            first = last + 1;
        }
        parts.join(" or ")
    }
}
