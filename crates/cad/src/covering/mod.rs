//! Cylindrical coverings: the truth of a formula at a point, with the factors that explain it.
//!
//! A quantifier tries samples on its line. Each one's truth holds on a stretch around it, so the
//! search ends with a sample that decides, or with a cover. Only the factors of those stretches are
//! projected (Kremer and Nalbach, arXiv 2411.03070). It ends because all ends of stretches are roots
//! of the whole projection, which is finite.

mod count;
mod cover;
mod line;
mod plan;

use std::collections::BTreeMap;
use std::rc::Rc;

use context::CompactCollect;
pub(crate) use count::Counter;
use cover::Cover;
pub(crate) use line::Line;
use mpoly::Sign;
pub(crate) use plan::open_variables;
use plan::{Plan, Planner, Range, Scope};
use point::Point;
use rustc_hash::FxHashMap;

use crate::CadError;
use crate::budget::Budget;
use crate::node::Node;
use crate::store::{Id, Store};

/// A truth, and factors on whose cell around the point it stays the same.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub(crate) truth: bool,
    factors: Vec<Id>,
    /// Where a search found its body to be true. Further variables may have any values.
    pub(crate) witness: Option<Point>,
}

/// A value, and factors on whose cell around the point it stays the same.
type Explained<T> = (T, Vec<Id>);

/// A point, with a number for each of its prefixes that no other has.
#[derive(Clone, Debug, Default)]
struct Place {
    point: Point,
    stamps: Vec<u64>,
}

/// The truth of a formula, or another value, on the cylinders above a point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Tree<T = bool> {
    Constant(T),
    /// From left to right, each part with where it stops. The last goes on for ever.
    Cut(Vec<(Self, Option<Stop>)>),
}

/// A root of a factor's residue, by its index, and whether it belongs to the part below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stop {
    pub(crate) factor: Id,
    pub(crate) index: usize,
    pub(crate) is_closed: bool,
}

/// One formula in one order of its free variables.
pub(crate) struct Covering {
    /// Its variables are the levels.
    pub(crate) store: Store,
    plan: Rc<Plan>,
    stamp: u64,
    /// The latest sign of each factor and verdict of each scope, with the stamp of its point.
    signs: FxHashMap<Id, (u64, Sign)>,
    verdicts: FxHashMap<usize, (Option<u64>, Verdict)>,
}

impl Covering {
    pub(crate) fn new(source: &Store, node: &Node, order: &[usize], budget: Budget) -> Self {
        let (mut store, levels) = (
            Store::new(0, budget),
            order.iter().copied().zip(0..).compact_collect::<BTreeMap<_, _>>(),
        );
        store.symbols = source.symbols.clone();
        let plan = Planner { source, target: &mut store, levels, scopes: 0 }.plan(node).into();
        Self { store, plan, stamp: 0, signs: FxHashMap::default(), verdicts: FxHashMap::default() }
    }

    /// Whether some point makes the formula true. Each level says if its values may be taken as open.
    pub(crate) fn satisfy(&mut self, are_open: &[bool]) -> Result<Verdict, CadError> {
        self.search(&Rc::clone(&self.plan), &Place::default(), are_open)
    }

    /// The truth at a `point` with a coordinate for each free variable.
    pub(crate) fn holds_at(&mut self, point: &Point) -> Result<bool, CadError> {
        let place = self.place_of(point);
        let verdict = self.evaluate(&Rc::clone(&self.plan), &place)?;
        Ok(verdict.expect("each free variable has a value").truth)
    }

    /// The truth everywhere.
    pub(crate) fn tree(&mut self) -> Result<Tree, CadError> {
        let plan = Rc::clone(&self.plan);
        let truth = |covering: &mut Self, place: &Place| {
            Ok(covering.evaluate(&plan, place)?.map(|verdict| (verdict.truth, verdict.factors)))
        };
        let base = self.place_of(&self.store.symbols.clone());
        Ok(self.tree_above(&base, &truth)?.0)
    }

    fn place_of(&mut self, point: &Point) -> Place {
        let stamps = (0..point.dimension()).map(|_| self.next_stamp()).collect();
        Place { point: point.clone(), stamps }
    }

    fn next_stamp(&mut self) -> u64 {
        self.stamp += 1;
        self.stamp
    }

    fn extended(&mut self, place: &Place, point: Point) -> Result<Place, CadError> {
        self.store.budget.charge_cells(1)?;
        Ok(Place {
            point,
            stamps: place.stamps.iter().copied().chain([self.next_stamp()]).collect(),
        })
    }

    /// `None` while it depends on variables that have no value.
    fn evaluate(&mut self, plan: &Plan, place: &Place) -> Result<Option<Verdict>, CadError> {
        match plan {
            Plan::Sign(factors, signs) => {
                let mut product = Some(Sign::Plus);
                for &id in factors {
                    let sign = self.sign(id, place)?;
                    if sign == Some(Sign::NoSign) {
                        return Ok(Some(Verdict::new(signs.contains(Sign::NoSign), vec![id])));
                    }
                    product = product.zip(sign).map(|(a, b)| a * b);
                }
                Ok(product.map(|sign| Verdict::new(signs.contains(sign), factors.clone())))
            }
            Plan::Joined(decisive, parts) => self.join(*decisive, parts, place),
            Plan::Bound(scope) if scope.first > place.stamps.len() => Ok(None),
            Plan::Bound(scope) => self.decide(scope, place).map(Some),
        }
    }

    fn sign(&mut self, id: Id, place: &Place) -> Result<Option<Sign>, CadError> {
        let Some(&stamp) = place.stamps.get(self.store.level(id)) else { return Ok(None) };
        if self.signs.get(&id).is_none_or(|(known, _)| *known != stamp) {
            self.signs.insert(id, (stamp, place.point.sign_of(self.store.get(id))?));
        }
        Ok(Some(self.signs[&id].1))
    }

    /// Of the parts that decide the whole, the one with the simplest factors explains it.
    fn join(
        &mut self,
        decisive: bool,
        parts: &[Plan],
        place: &Place,
    ) -> Result<Option<Verdict>, CadError> {
        let (mut best, mut others, mut is_open) = (None::<Verdict>, Vec::new(), false);
        for part in parts {
            if best.is_some() && matches!(part, Plan::Bound(_)) {
                break;
            }
            match self.evaluate(part, place)? {
                None => is_open = true,
                Some(own) if own.truth != decisive => others.extend(own.factors),
                Some(own) if best.as_ref().is_none_or(|best| self.cost(&own) < self.cost(best)) => {
                    best = Some(own);
                }
                Some(_) => {}
            }
        }
        others.sort_unstable();
        others.dedup();
        Ok(best.or_else(|| (!is_open).then(|| Verdict::new(!decisive, others))))
    }

    fn cost(&self, verdict: &Verdict) -> (Option<usize>, usize) {
        let size = |&id: &Id| {
            self.store.get(id).total_degree().unwrap_or(0) * self.store.variables(id).len()
        };
        (
            verdict.factors.iter().map(|&id| self.store.level(id)).max(),
            verdict.factors.iter().map(size).sum(),
        )
    }

    fn decide(&mut self, scope: &Scope, place: &Place) -> Result<Verdict, CadError> {
        let base = Place {
            point: place.point.prefix(scope.first),
            stamps: place.stamps[..scope.first].into(),
        };
        let stamp = base.stamps.last().copied();
        if self.verdicts.get(&scope.serial).is_none_or(|(known, _)| *known != stamp) {
            let found = match &scope.range {
                Range::Lines(are_open) => self.search(&scope.body, &base, are_open)?,
                Range::Root(factors, index) => self.at_root(&scope.body, &base, factors, *index)?,
            };
            self.verdicts.insert(
                scope.serial,
                (stamp, Verdict::new(found.truth == scope.truth, found.factors)),
            );
        }
        Ok(self.verdicts[&scope.serial].1.clone())
    }

    /// Whether `body` holds for some values of the next variables.
    fn search(
        &mut self,
        body: &Plan,
        place: &Place,
        are_open: &[bool],
    ) -> Result<Verdict, CadError> {
        if let Some(verdict) = self.evaluate(body, place)? {
            return Ok(Verdict { witness: verdict.truth.then(|| place.point.clone()), ..verdict });
        }
        let (&is_open, later) = are_open.split_first().expect("all variables together decide");
        let mut cover = Cover::new(&place.point, is_open);
        while let Some((sample, point)) = cover.uncovered() {
            let above = self.extended(place, point)?;
            let found = self.search(body, &above, later)?;
            // The outermost search has nothing to explain a witness to.
            if found.truth && std::ptr::eq(body, &*self.plan) {
                return Ok(found);
            }
            let stretch = cover.around(&self.store, &sample, &found.factors, ())?;
            if found.truth {
                return Ok(Verdict::new(true, cover.projection(&mut self.store, &[stretch])?));
            }
            cover.push(stretch);
        }
        let chain = cover.chain();
        Ok(Verdict::new(false, cover.projection(&mut self.store, &chain)?))
    }

    /// Whether the product of `factors` has a root of this `index`, at which `body` holds.
    fn at_root(
        &mut self,
        body: &Plan,
        place: &Place,
        factors: &[Id],
        index: usize,
    ) -> Result<Verdict, CadError> {
        let level = place.stamps.len();
        let (mut own, mut below): (Vec<Id>, Vec<Id>) =
            factors.iter().partition(|&&id| self.store.level(id) == level);
        let fibre = place.point.merged_fibre(factors.iter().map(|&id| &**self.store.get(id)))?;
        let mut truth = false;
        if let Some(root) = fibre.sections().get(index).filter(|_| fibre.vanishing().is_empty()) {
            let above = self.extended(place, root.point().clone())?;
            let found = self.evaluate(body, &above)?.expect("each free variable has a value");
            truth = found.truth;
            for id in found.factors {
                if self.store.level(id) == level { &mut own } else { &mut below }.push(id);
            }
        }
        own.sort_unstable();
        own.dedup();
        below.extend(self.store.whole_projection(&own)?);
        below.sort_unstable();
        below.dedup();
        Ok(Verdict::new(truth, below))
    }

    /// `value` is `None` while it depends on further variables.
    fn tree_above<T: Copy + Eq>(
        &mut self,
        place: &Place,
        value: &impl Fn(&mut Self, &Place) -> Result<Option<Explained<T>>, CadError>,
    ) -> Result<Explained<Tree<T>>, CadError> {
        if let Some((value, factors)) = value(self, place)? {
            return Ok((Tree::Constant(value), factors));
        }
        let mut cover = Cover::new(&place.point, false);
        while let Some((sample, point)) = cover.uncovered() {
            let above = self.extended(place, point)?;
            let (tree, factors) = self.tree_above(&above, value)?;
            let stretch = cover.around(&self.store, &sample, &factors, tree)?;
            cover.push(stretch);
        }
        let chain = cover.chain();
        let mut factors = cover.projection(&mut self.store, &chain)?;
        let mut parts: Vec<(Tree<T>, Option<Stop>)> = Vec::new();
        for stretch in chain {
            let stop = stretch.ends[1].map(|(mark, factor)| {
                let index = cover.line.roots_of(factor).iter().position(|&own| own == mark);
                let is_closed = cover.cells(&stretch)[1] % 2 == 1;
                Stop { factor, index: index.expect("an end is a root of its factor"), is_closed }
            });
            parts.pop_if(|(tree, _)| *tree == stretch.content);
            parts.push((stretch.content, stop));
        }
        // The stops stay in their order.
        let stops =
            Vec::from_iter(parts.iter().filter_map(|(_, stop)| Some(stop.as_ref()?.factor)));
        let is_projected = place.stamps.len() > self.store.symbols.dimension();
        let pairs = stops.windows(2).filter(|pair| pair[0] != pair[1] && is_projected);
        let wanted =
            Vec::from_iter(pairs.map(|pair| crate::store::Projected::resultant(pair[0], pair[1])));
        factors.extend(self.store.project(&wanted)?);
        factors.sort_unstable();
        factors.dedup();
        Ok(match parts[..] {
            [(Tree::Constant(value), _)] => (Tree::Constant(value), factors),
            _ => (Tree::Cut(parts), factors),
        })
    }
}

impl Verdict {
    fn new(truth: bool, factors: Vec<Id>) -> Self {
        Self { truth, factors, witness: None }
    }
}
