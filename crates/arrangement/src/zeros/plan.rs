//! Which cells of a fine arrangement stay when only some curves are kept, and which become one.

use std::cmp::Reverse;

use context::par_map;
use topology::internal::Partition;
use topology::{Kind, TopologyError};

use super::Values;
use super::chains::Chain;
use crate::{Arrangement, Cell, Edge, Face, Vertex};

/// A curve that is a union of cells of a fine arrangement.
#[derive(Clone, Debug)]
pub enum Curve {
    /// The whole of its curve with this index.
    Polynomial(usize),
    /// The cells on which a function is zero.
    Zeros(Values),
}

pub(super) struct Plan<'a> {
    fine: &'a Arrangement,
    curves: &'a [Curve],
    /// By fine curve, the curves that may lie on it.
    users: Vec<Vec<usize>>,
    /// By fine edge, whether it is on a curve.
    kept: Vec<bool>,
    /// The fine vertices that stay.
    vertices: Vec<usize>,
    chains: Vec<Chain>,
    /// The fine faces of each face.
    faces: Vec<Vec<usize>>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(fine: &'a Arrangement, curves: &'a [Curve]) -> Result<Self, TopologyError> {
        let mut users = vec![Vec::new(); fine.curves.len()];
        for (index, curve) in curves.iter().enumerate() {
            match curve {
                Curve::Polynomial(own) => users[*own].push(index),
                Curve::Zeros(values) => values.cuts.iter().for_each(|&cut| users[cut].push(index)),
            }
        }
        let (kept, vertices, chains, faces) = Default::default();
        let mut plan = Self { fine, curves, users, kept, vertices, chains, faces };
        plan.kept = (0..fine.edges.len())
            .map(|edge| !plan.curves_on(Cell::Edge(edge)).is_empty())
            .collect();
        let mut numbers = Vec::new();
        for (vertex, stays) in plan.staying()?.into_iter().enumerate() {
            numbers.push(stays.then_some(plan.vertices.len()));
            plan.vertices.extend(stays.then_some(vertex));
        }
        plan.chains = fine.chains(&plan.kept, &numbers);
        plan.faces = plan.joined_faces();
        Ok(plan)
    }

    /// The curves on a fine cell, in rising order.
    fn curves_on(&self, cell: Cell) -> Vec<usize> {
        let is_on = |&curve: &usize| match &self.curves[curve] {
            Curve::Polynomial(_) => true,
            Curve::Zeros(values) => values.is_zero_on(self.fine, cell),
        };
        let near = self.fine.curves_on(cell).iter().flat_map(|&own| &self.users[own]);
        let mut curves: Vec<usize> = near.copied().filter(is_on).collect();
        curves.sort_unstable();
        curves.dedup();
        curves
    }

    /// By fine vertex, whether it stays one.
    fn staying(&self) -> Result<Vec<bool>, TopologyError> {
        let fine = self.fine;
        let whole = self.curves.iter().filter_map(|curve| match curve {
            Curve::Polynomial(own) => Some(*own),
            Curve::Zeros(_) => None,
        });
        let mut whole: Vec<usize> = whole.collect();
        whole.sort_unstable();
        // The polynomials keep all the vertices that they have by themselves.
        let is_own = fine.vertices_of(&whole);
        let stays = |&vertex: &usize| {
            let curves = self.curves_on(Cell::Vertex(vertex));
            let goes_on = |edge: usize| self.curves_on(Cell::Edge(edge)) == curves;
            let pins = |&curve: &usize| match &self.curves[curve] {
                Curve::Polynomial(_) => is_own[vertex],
                Curve::Zeros(values) => values.is_pinned(vertex),
            };
            Ok(match fine.edges_at(vertex, &self.kept)[..] {
                [] => !curves.is_empty(),
                [a, b] if goes_on(a) && goes_on(b) && !curves.iter().any(pins) => {
                    fine.kind_between(vertex, [a, b])? != Kind::Regular
                }
                _ => true,
            })
        };
        par_map(&Vec::from_iter(0..fine.vertices.len()), stays).into_iter().collect()
    }

    /// Faces join across the edges that go. A vertex that stays joins none, even if it is on no curve.
    fn joined_faces(&self) -> Vec<Vec<usize>> {
        let mut sets = Partition::new(self.fine.faces.len());
        for (edge, _) in self.fine.edges.iter().zip(&self.kept).filter(|(_, kept)| !**kept) {
            sets.join(edge.faces[0], edge.faces[1]);
        }
        sets.into_sets()
    }

    /// By the place of a fine cell, the cell that holds it.
    pub(super) fn holders(&self) -> Vec<Cell> {
        let fine = self.fine;
        let mut of_faces = vec![Cell::Face(0); fine.faces.len()];
        for (index, parts) in self.faces.iter().enumerate() {
            parts.iter().for_each(|&face| of_faces[face] = Cell::Face(index));
        }
        let mut of_vertices = Vec::from_iter(fine.vertices.iter().map(|v| of_faces[v.face]));
        let mut of_edges = Vec::from_iter(fine.edges.iter().map(|edge| of_faces[edge.faces[0]]));
        for (index, chain) in self.chains.iter().enumerate() {
            for &edge in &chain.edges {
                of_edges[edge] = Cell::Edge(index);
                fine.edges[edge].vertices[1]
                    .iter()
                    .for_each(|&v| of_vertices[v] = Cell::Edge(index));
            }
        }
        for (index, &vertex) in self.vertices.iter().enumerate() {
            of_vertices[vertex] = Cell::Vertex(index);
        }
        [of_vertices, of_edges, of_faces].concat()
    }

    /// By the place of a cell, the fine cell that has its sample. A face has it where the most
    /// functions are defined.
    pub(super) fn samples(&self) -> Vec<Cell> {
        let defined = |&face: &usize| {
            let is_defined = |curve: &&Curve| match curve {
                Curve::Polynomial(_) => true,
                Curve::Zeros(values) => values.on(self.fine, Cell::Face(face)).is_some(),
            };
            Reverse(self.curves.iter().filter(is_defined).count())
        };
        let best = |parts: &Vec<usize>| parts.iter().copied().min_by_key(defined);
        let faces = self.faces.iter().map(|parts| best(parts).expect("a face has a part"));
        let vertices = self.vertices.iter().map(|&vertex| Cell::Vertex(vertex));
        let edges = self.chains.iter().map(|chain| Cell::Edge(chain.edges[0]));
        vertices.chain(edges).chain(faces.map(Cell::Face)).collect()
    }

    pub(super) fn edge_curves(&self) -> Vec<Vec<usize>> {
        self.chains.iter().map(|chain| self.curves_on(Cell::Edge(chain.edges[0]))).collect()
    }

    /// The faces have no signs yet.
    pub(super) fn cells(
        &self,
        holders: &[Cell],
        samples: &[Cell],
    ) -> (Vec<Vertex>, Vec<Edge>, Vec<Face>) {
        let fine = self.fine;
        let holder = |cell: Cell| holders[fine.place(cell)].index();
        let vertex = |&index: &usize| Vertex {
            point: fine.vertices[index].point.clone(),
            curves: self.curves_on(Cell::Vertex(index)),
            edges: fine
                .edges_at(index, &self.kept)
                .into_iter()
                .map(Cell::Edge)
                .map(holder)
                .collect(),
            face: holder(Cell::Face(fine.vertices[index].face)),
        };
        let edge = |chain: &Chain| {
            let Edge { faces, carrier, .. } = fine.edges[chain.edges[0]];
            Edge { vertices: chain.ends, faces: faces.map(Cell::Face).map(holder), carrier }
        };
        let face = |(parts, sample): (&Vec<usize>, &Cell)| Face {
            sample: fine.faces[sample.index()].sample.clone(),
            is_bounded: parts.iter().all(|&part| fine.faces[part].is_bounded),
            negative: Vec::new(),
        };
        (
            self.vertices.iter().map(vertex).collect(),
            self.chains.iter().map(edge).collect(),
            self.faces.iter().zip(&samples[samples.len() - self.faces.len()..]).map(face).collect(),
        )
    }
}
