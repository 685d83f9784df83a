//! The set that a formula describes: its dimension, its points, and a formula without quantifiers.

mod cells;
mod measures;
mod piece;
pub(crate) mod terms;
mod text;
mod writer;

pub(crate) use cells::part_at;
use context::CompactSort;
pub(crate) use measures::Form;
use mpoly::MPoly;
use piece::Piece;
use point::Coordinate;
pub(crate) use text::{Comparison, branch, numbered_roots, operand, starts_with_minus, written};
pub(crate) use writer::formulas_of;

use crate::CadError;
use crate::node::{Binder, Node};
use crate::shrink::{Facts, simplified};
use crate::store::Store;

/// A formula with cases gets this much work as a whole, which gives the shortest text. Past that,
/// each case is decomposed by itself, where its own equations take variables away.
const WHOLE_WORK: u64 = 1 << 21;

/// A set of real points, from [`Decomposer::describe`](crate::Decomposer::describe).
#[derive(Clone, Debug)]
pub struct Set {
    /// Their union. None is empty, and the first has the highest dimension.
    pieces: Vec<Piece>,
    /// All its points in order if they are finitely many, and else one.
    points: Vec<Vec<Coordinate>>,
}

impl Set {
    /// The set of `node` in `count` variables.
    pub(crate) fn new(store: &mut Store, node: &Node, count: usize) -> Result<Self, CadError> {
        let (mut pieces, mut open) = (Vec::new(), vec![node.clone()]);
        // A case has fewer connectives than its formula.
        while let Some(node) = open.pop() {
            let node = simplified(store, &node, &Facts::default());
            let is_ample = store.budget.work.is_none();
            let Some(cases) = cases(&node).filter(|_| is_ample) else {
                pieces.push(Piece::new(store, &node, count)?);
                continue;
            };
            store.budget.charge_cells(1)?;
            let whole = store.budget;
            store.budget = whole.part(WHOLE_WORK);
            let piece = Piece::new(store, &node, count);
            store.budget.work = whole.work;
            match piece {
                Err(CadError::OutOfWork | CadError::TooManyCells { .. }) => {
                    open.extend(cases.into_iter().rev())
                }
                piece => pieces.push(piece?),
            }
        }
        pieces.retain(|piece| piece.dimension.is_some());
        pieces.compact_sort_by_key(|piece| std::cmp::Reverse(piece.dimension));
        let listed =
            if pieces.iter().all(|piece| piece.dimension == Some(0)) { pieces.len() } else { 1 };
        let mut points =
            Vec::from_iter(pieces[..listed].iter().flat_map(|piece| piece.points.clone()));
        points.compact_sort();
        points.dedup();
        Ok(Self { pieces, points })
    }

    /// Its real dimension; `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.pieces.first()?.dimension
    }

    /// One of its points, which is rational if the set has the dimension of the space.
    pub fn sample(&self) -> Option<&[Coordinate]> {
        self.points.first().map(Vec::as_slice)
    }

    /// All its points in order, if they are finitely many.
    pub fn points(&self) -> Option<&[Vec<Coordinate>]> {
        (self.dimension() <= Some(0)).then_some(&self.points)
    }

    /// A formula without quantifiers, in which variable `i` is `names[i]`. It joins comparisons with
    /// `and` and `or`. Those with a divisor of zero, or with a root that does not exist, are false.
    ///
    /// # Panics
    /// If there are fewer names than variables.
    pub fn formula(&self, names: &[String]) -> String {
        match &self.pieces[..] {
            [] => "false".into(),
            [only] => only.formula(names),
            all => Vec::from_iter(all.iter().map(|piece| format!("({})", piece.formula(names))))
                .join(" or "),
        }
    }

    /// Polynomials on whose connected cells the set has one truth.
    #[doc(hidden)]
    pub fn boundaries(&self) -> Vec<MPoly> {
        self.pieces.iter().flat_map(Piece::boundaries).collect()
    }

    /// Whether a `point`, with a coordinate for each variable, belongs to it.
    ///
    /// # Errors
    /// [`CadError::Point`] if a coordinate that matters is missing, or a limit is passed.
    pub fn contains(&self, point: &[Coordinate]) -> Result<bool, CadError> {
        for piece in &self.pieces {
            if piece.contains(point)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Formulas whose union is `node`, if it has an `or` that no `forall` stands before. An `or` of
/// equations is split first.
fn cases(node: &Node) -> Option<Vec<Node>> {
    match node {
        Node::Any(parts) if !parts.is_empty() => Some(parts.clone()),
        Node::All(parts) => {
            let has_equation =
                |case: &Node| case.conjuncts().iter().any(|part| part.to_equation().is_some());
            let split = parts.iter().filter_map(|part| Some((part, cases(part)?)));
            let (chosen, own) =
                split.min_by_key(|(_, own)| (!own.iter().any(has_equation), own.len()))?;
            let others = || parts.iter().filter(|&other| other != chosen).cloned();
            Some(own.into_iter().map(|case| Node::all(others().chain([case]))).collect())
        }
        Node::Bound { binder: Binder::Exists(variables), body, truth: true } => Some(
            cases(body)?.into_iter().map(|case| Node::exists(variables.clone(), case)).collect(),
        ),
        _ => None,
    }
}
