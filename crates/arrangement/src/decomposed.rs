//! The arrangement of curves that are unions of the cells of a cylindrical decomposition.
//!
//! Their polynomials hold constants as symbols, so the caller cuts the plane. Its cells, here *parts*,
//! come in the lexicographic order of their points. Only the numbers of those that stay are formed.

use std::cmp::Reverse;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use context::{CompactSort, par_map};
use mpoly::{BPoly, Limit};
use ralgnum::{BigRational, RealAlgebraic, Sign};
use topology::internal::Partition;
use topology::{PointError, TopologyError};

use crate::arrangement::Origin;
use crate::cells::{Carrier, negative_bits};
use crate::{Arrangement, ArrangementError, Arranger, Cell, Edge, Face, Signs, Vertex};

const PASSED_LIMITS: &str = "the curves passed these limits at the samples";

/// The lowest part on a vertical line, and the ordinates of the parts on curves, rising.
pub type Section = (usize, Vec<(RealAlgebraic, usize)>);

/// The exact side of a decomposition. Each method fails only if a limit is passed.
#[expect(clippy::missing_errors_doc, reason = "said once above")]
pub trait Decomposition: Debug + Send + Sync + RefUnwindSafe {
    /// A point of a part, which is rational in a face.
    fn sample(&self, part: usize) -> Result<[RealAlgebraic; 2], PointError>;

    /// The part that holds a point.
    fn locate(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> Result<usize, PointError>;

    /// `None` on the line of an event.
    fn section(&self, x: &BigRational) -> Result<Option<Section>, PointError>;
}

/// A cell of a decomposition.
#[derive(Debug)]
pub struct Part {
    /// What it touches.
    pub outline: Outline,
    /// Those of each curve's function, which is zero on no face. `None` is undefined.
    pub signs: Vec<Option<Sign>>,
}

/// The parts around a part.
#[derive(Debug)]
pub enum Outline {
    /// A point.
    Vertex {
        /// Counterclockwise from straight down, which is never left out.
        edges: Vec<usize>,
        /// If it does not, the curves through it have one edge before it and one after, or none.
        stays: bool,
    },
    /// An arc, or a part of a vertical line.
    Edge {
        /// As for [`Edge::faces`].
        faces: [usize; 2],
        /// Whether it is the latter.
        is_vertical: bool,
    },
    /// An area.
    Face {
        /// Whether it does not go to infinity.
        is_bounded: bool,
    },
}

impl Part {
    fn curves(&self) -> Vec<usize> {
        (0..self.signs.len()).filter(|&curve| self.signs[curve] == Some(Sign::NoSign)).collect()
    }

    fn is_on_curve(&self) -> bool {
        self.signs.contains(&Some(Sign::NoSign))
    }

    fn sides(&self) -> ([usize; 2], bool) {
        let Outline::Edge { faces, is_vertical } = self.outline else {
            unreachable!("it is an edge")
        };
        (faces, is_vertical)
    }
}

/// How the cells of an arrangement are made of parts.
#[derive(Debug)]
pub(crate) struct Decomposed {
    exact: Box<dyn Decomposition>,
    /// By part.
    holders: Vec<Cell>,
    /// By the place of a cell, and then by curve.
    pub(crate) signs: Vec<Vec<Signs>>,
    /// By the place of a cell.
    pub(crate) samples: Vec<[RealAlgebraic; 2]>,
    pub(crate) edge_curves: Vec<Vec<usize>>,
}

impl Decomposed {
    pub(crate) fn locate(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> Cell {
        self.holders[self.exact.locate(x, y).expect(PASSED_LIMITS)]
    }

    pub(crate) fn section(&self, x: &BigRational) -> Option<Section> {
        let (floor, crossed) = self.exact.section(x).expect(PASSED_LIMITS)?;
        let crossed = crossed.into_iter().map(|(y, part)| (y, self.holders[part].index()));
        Some((self.holders[floor].index(), crossed.collect()))
    }
}

/// The arrangement of the curves with these `polynomials`, as for [`Arrangement::curves`].
///
/// # Errors
/// If the points where curves meet, or the polynomial of a vertex or a sample, pass a limit.
pub fn decomposed(
    arranger: &Arranger,
    polynomials: Vec<BPoly>,
    parts: &[Part],
    exact: Box<dyn Decomposition>,
) -> Result<Arrangement, ArrangementError> {
    let limit = arranger.limits.count(Limit::Points);
    let stays = |part: &&Part| matches!(part.outline, Outline::Vertex { stays: true, .. });
    if parts.iter().filter(stays).filter(|part| part.curves().len() > 1).count() > limit {
        return Err(ArrangementError::TooManyPoints { limit });
    }
    let (cells, holders) = gathered(parts);
    let samples = par_map(&cells, |(_, own)| exact.sample(sampled(parts, own)));
    let samples: Vec<_> =
        samples.into_iter().collect::<Result<_, _>>().map_err(TopologyError::Point)?;
    let taken = |own: &[usize], curve: usize| {
        let mut taken = Signs::default();
        own.iter().for_each(|&part| taken |= Signs::of(parts[part].signs[curve]));
        taken
    };
    let signs_on = |own: &[usize]| Vec::from_iter((0..polynomials.len()).map(|k| taken(own, k)));
    let signs = Vec::from_iter(cells.iter().map(|(_, own)| signs_on(own)));

    let (mut vertices, mut edges, mut faces) = (Vec::new(), Vec::new(), Vec::new());
    let (mut edge_curves, holder) = (Vec::new(), |part: usize| holders[part].index());
    for (place, (cell, own)) in cells.iter().enumerate() {
        let first = &parts[own[0]];
        match (cell, &first.outline) {
            (Cell::Vertex(_), Outline::Vertex { edges, .. }) => {
                vertices.push(Vertex {
                    point: samples[place].clone(),
                    curves: first.curves(),
                    edges: kept_edges(parts, own[0]).map(holder).collect(),
                    face: holder(parts[edges[0]].sides().0[0]),
                });
            }
            (Cell::Edge(_), _) => {
                let (faces, is_vertical) = first.sides();
                let carrier = Carrier::Part { is_vertical };
                edges.push(Edge { vertices: [None; 2], faces: faces.map(holder), carrier });
                edge_curves.push(first.curves());
            }
            _ => faces.push(face(parts, own, &samples[place], &signs[place])),
        }
    }
    for (index, (_, own)) in cells[..vertices.len()].iter().enumerate() {
        for edge in kept_edges(parts, own[0]) {
            edges[holder(edge)].vertices[usize::from(edge < own[0])] = Some(index);
        }
    }
    let origin =
        Origin::Decomposed(Decomposed { exact, holders, signs, samples, edge_curves }.into());
    Ok(Arrangement {
        curves: polynomials,
        vertices,
        edges,
        faces,
        origin,
        rims: Default::default(),
    })
}

/// The edges at a part that are on curves. Only a vertex has any.
fn kept_edges(parts: &[Part], part: usize) -> impl Iterator<Item = usize> {
    let edges = match &parts[part].outline {
        Outline::Vertex { edges, .. } => &edges[..],
        _ => &[],
    };
    edges.iter().copied().filter(|&edge| parts[edge].is_on_curve())
}

/// The cells in their order, each with its rising parts; and by part, its cell.
fn gathered(parts: &[Part]) -> (Vec<(Cell, Vec<usize>)>, Vec<Cell>) {
    let mut sets = Partition::new(parts.len());
    // By the first part of an edge, the vertex that it starts at.
    let mut starts = Vec::from_iter(0..parts.len());
    for (index, part) in parts.iter().enumerate() {
        match &part.outline {
            Outline::Vertex { stays: true, .. } => {
                kept_edges(parts, index).filter(|&e| e > index).for_each(|e| starts[e] = index);
            }
            Outline::Vertex { .. } if part.is_on_curve() => {
                kept_edges(parts, index).for_each(|edge| sets.join(index, edge));
            }
            Outline::Vertex { edges, .. } => sets.join(index, edges[0]),
            Outline::Edge { faces, .. } if !part.is_on_curve() => {
                faces.iter().for_each(|&face| sets.join(index, face));
            }
            _ => {}
        }
    }
    let mut groups = sets.into_sets();
    let kind = |own: &[usize]| match parts[own[0]].outline {
        Outline::Vertex { stays: true, .. } => Cell::Vertex,
        _ if parts[own[0]].is_on_curve() => Cell::Edge,
        _ => Cell::Face,
    };
    // Walks around faces need the edges in the order of their starts.
    groups.compact_sort_by_key(|own| (kind(own)(starts[own[0]]), own[0]));
    let (mut cells, mut holders) = (Vec::new(), vec![Cell::Face(0); parts.len()]);
    for run in groups.chunk_by(|a, b| kind(a)(0) == kind(b)(0)) {
        for (index, own) in run.iter().enumerate() {
            own.iter().for_each(|&part| holders[part] = kind(own)(index));
            cells.push((kind(own)(index), own.clone()));
        }
    }
    (cells, holders)
}

/// The part that has the sample of a cell. A face has it where the most functions are defined.
fn sampled(parts: &[Part], own: &[usize]) -> usize {
    let areas = own.iter().filter(|&&part| matches!(parts[part].outline, Outline::Face { .. }));
    *areas
        .min_by_key(|&&part| Reverse(parts[part].signs.iter().flatten().count()))
        .unwrap_or(&own[0])
}

fn face(parts: &[Part], own: &[usize], sample: &[RealAlgebraic; 2], signs: &[Signs]) -> Face {
    let is_unbounded = |&k: &usize| matches!(parts[k].outline, Outline::Face { is_bounded: false });
    Face {
        sample: sample.each_ref().map(|value| value.to_rational().expect("an area has these")),
        is_bounded: !own.iter().any(is_unbounded),
        negative: negative_bits(signs.iter().copied()),
    }
}
