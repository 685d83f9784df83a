//! What touches a cell, and the walks around a face.

use std::collections::BTreeSet;

use crate::{Arrangement, Cell};

/// The edges and points around one face. A walk lists edges in order, with the face on its left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Boundary {
    outer: Vec<Vec<usize>>,
    holes: Vec<Vec<usize>>,
    points: Vec<usize>,
}

impl Boundary {
    /// One closed walk if the face is bounded, and otherwise its walks from infinity to infinity.
    pub fn outer(&self) -> &[Vec<usize>] {
        &self.outer
    }

    /// A closed walk around each island of edges in the face.
    pub fn holes(&self) -> &[Vec<usize>] {
        &self.holes
    }

    /// The vertices in the face that no edge ends at.
    pub fn points(&self) -> &[usize] {
        &self.points
    }
}

/// An edge, and which of its ends it is walked towards.
type Step = (usize, usize);

impl Arrangement {
    /// The cells of other dimensions that touch a cell, in rising order.
    pub fn neighbours(&self, cell: Cell) -> Vec<Cell> {
        let ends = |edge: usize| self.edges[edge].vertices.into_iter().flatten().map(Cell::Vertex);
        let sides = |edge: usize| self.edges[edge].faces.map(Cell::Face);
        let mut found = BTreeSet::new();
        match cell {
            Cell::Vertex(index) => {
                found.insert(Cell::Face(self.vertices[index].face));
                for &edge in &self.vertices[index].edges {
                    found.extend(sides(edge).into_iter().chain([Cell::Edge(edge)]));
                }
            }
            Cell::Edge(index) => found.extend(ends(index).chain(sides(index))),
            Cell::Face(index) => {
                for &part in self.rim(index) {
                    found.insert(part);
                    if let Cell::Edge(edge) = part {
                        found.extend(ends(edge));
                    }
                }
            }
        }
        found.into_iter().collect()
    }

    /// The outer boundary of a face, its holes and its lone points.
    pub fn boundary(&self, face: usize) -> Boundary {
        let (mut boundary, mut open) = (Boundary::default(), BTreeSet::<Step>::new());
        for &part in self.rim(face) {
            match part {
                Cell::Edge(edge) => open.extend(
                    (0..2)
                        .filter(|&end| self.edges[edge].faces[end] == face)
                        .map(|end| (edge, end)),
                ),
                Cell::Vertex(vertex) => boundary.points.push(vertex),
                Cell::Face(_) => unreachable!("a rim has no face"),
            }
        }
        let from_afar: Vec<Step> = open
            .iter()
            .copied()
            .filter(|&(edge, end)| self.edges[edge].vertices[1 - end].is_none())
            .collect();
        boundary.outer = from_afar.into_iter().map(|first| self.walk(first, &mut open)).collect();
        // Edges are numbered as the sweep starts them, so a bounded face's first is on its outside.
        while let Some(&first) = open.first() {
            let is_outer = boundary.outer.is_empty() && self.faces[face].is_bounded;
            if is_outer { &mut boundary.outer } else { &mut boundary.holes }
                .push(self.walk(first, &mut open));
        }
        boundary
    }

    /// Turns as far left as it can at each vertex, until it is back or at infinity.
    fn walk(&self, mut step: Step, open: &mut BTreeSet<Step>) -> Vec<usize> {
        let mut walked = Vec::new();
        while open.remove(&step) {
            walked.push(step.0);
            let Some(vertex) = self.edges[step.0].vertices[step.1] else { break };
            let around = &self.vertices[vertex].edges;
            let place = around
                .iter()
                .position(|&edge| edge == step.0)
                .expect("an edge is among those of its end");
            let next = around[(place + around.len() - 1) % around.len()];
            step = (next, usize::from(self.edges[next].vertices[0] == Some(vertex)));
        }
        walked
    }

    fn rim(&self, face: usize) -> &[Cell] {
        let rims = self.rims.get_or_init(|| {
            let mut rims = vec![Vec::new(); self.faces.len()];
            for (index, edge) in self.edges.iter().enumerate() {
                edge.faces.iter().for_each(|&face| rims[face].push(Cell::Edge(index)));
            }
            for (index, vertex) in
                self.vertices.iter().enumerate().filter(|(_, v)| v.edges.is_empty())
            {
                rims[vertex.face].push(Cell::Vertex(index));
            }
            rims
        });
        &rims[face]
    }
}
