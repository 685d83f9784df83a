//! Some edges of an arrangement, joined through the vertices at which nothing happens to them.

use topology::internal::{Ray, kind_of_joint};
use topology::{Kind, TopologyError};

use crate::Arrangement;
use crate::arrangement::SWEPT;
use crate::cells::Carrier;

impl Arrangement {
    /// The kind that a vertex has on a curve with just these two edges there. Where it is regular,
    /// one of them ends and the other starts.
    pub(super) fn kind_between(
        &self,
        vertex: usize,
        edges: [usize; 2],
    ) -> Result<Kind, TopologyError> {
        if self.edges[edges[0]].carrier == self.edges[edges[1]].carrier {
            return Ok(Kind::Regular);
        }
        let ray = |edge: usize| {
            let starts = self.edges[edge].vertices[0] == Some(vertex);
            match self.edges[edge].carrier {
                Carrier::Vertical(_) => Ray::Vertical { is_up: starts },
                Carrier::Path(path) => Ray::Path {
                    carrier: &self.carriers().pieces[path.piece as usize].topology,
                    path: path.number as usize,
                    is_right: starts,
                },
                Carrier::Part { .. } => unreachable!("{SWEPT}"),
            }
        };
        kind_of_joint(&self.vertices[vertex].point, edges.map(ray))
    }

    /// The edges that are `kept` at a vertex, counterclockwise.
    pub(super) fn edges_at(&self, vertex: usize, kept: &[bool]) -> Vec<usize> {
        self.vertices[vertex].edges.iter().copied().filter(|&edge| kept[edge]).collect()
    }

    /// The runs of `kept` edges between the vertices that have a `number`, in the order of their first
    /// edges. At every other vertex one kept edge ends and one starts, or there is none.
    pub(super) fn chains(&self, kept: &[bool], numbers: &[Option<usize>]) -> Vec<Chain> {
        let passed = |end: Option<usize>| end.filter(|&vertex| numbers[vertex].is_none());
        let next = |&edge: &usize| {
            let around = &self.vertices[passed(self.edges[edge].vertices[1])?].edges;
            let next = around.iter().find(|&&other| kept[other] && other != edge);
            Some(*next.expect("a chain goes on through a vertex without a number"))
        };
        let chain = |first: usize| {
            let edges: Vec<usize> = std::iter::successors(Some(first), next).collect();
            let last = edges[edges.len() - 1];
            let ends = [self.edges[first].vertices[0], self.edges[last].vertices[1]];
            Chain { edges, ends: ends.map(|end| end.and_then(|vertex| numbers[vertex])) }
        };
        let is_first = |&edge: &usize| kept[edge] && passed(self.edges[edge].vertices[0]).is_none();
        (0..self.edges.len()).filter(is_first).map(chain).collect()
    }
}

/// The graph of a function of `x`, or a part of a vertical line.
pub(super) struct Chain {
    /// From left to right, or upwards.
    pub(super) edges: Vec<usize>,
    /// The numbers of its ends. `None` is at infinity.
    pub(super) ends: [Option<usize>; 2],
}
