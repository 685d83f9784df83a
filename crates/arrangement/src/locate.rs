//! Which cell a point is in.

use context::CompactSort;
use mpoly::BPoly;
use ralgnum::internal::Curve;
use ralgnum::{BigRational, Interval, RealAlgebraic, Sign, sign_at};

use crate::arrangement::{Carriers, Origin};
use crate::cells::Carrier;
use crate::key::Key;
use crate::{Arrangement, Cell};

/// Bits of the first box around a point that is tried for being clear of all curves.
const FIRST_BITS: i64 = 32;

impl Arrangement {
    /// The cell that holds a point. It costs an exact sign and a fibre for each curve.
    pub fn locate(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> Cell {
        let point = [x.clone(), y.clone()];
        if let Ok(vertex) = self.vertices.binary_search_by(|vertex| vertex.point.cmp(&point)) {
            return Cell::Vertex(vertex);
        }
        let Carriers { pieces, verticals, path_edges, .. } = match &self.origin {
            Origin::Swept(carriers) => carriers,
            Origin::Merged(merger) => return merger.locate(x, y),
            Origin::Decomposed(parts) => return parts.locate(x, y),
        };
        let keys = [Key::new(x), Key::new(y)];
        if let Ok(line) = verticals.binary_search_by(|line| line.x.compare(&keys[0])) {
            let mut edges = self
                .edges
                .iter()
                .enumerate()
                .filter(|(_, edge)| edge.carrier == Carrier::Vertical(line));
            let is_above = |vertex: usize| self.vertices[vertex].point[1] > *y;
            let (edge, _) = edges
                .find(|(_, edge)| edge.vertices[1].is_none_or(is_above))
                .expect("the last edge has no end");
            return Cell::Edge(edge);
        }
        for (piece, paths) in pieces.iter().zip(path_edges) {
            if sign_at(&piece.factor.polynomial, x, y) == Sign::NoSign {
                let number =
                    piece.path_through(keys.each_ref()).expect("special points are vertices");
                return Cell::Edge(self.edge_at(&paths[number as usize], x));
            }
        }
        Cell::Face(self.face_of(x, y))
    }

    /// The face far down on the vertical line at `x`, and the edges that the line crosses from the
    /// bottom up, each with its ordinate. `None` if a vertex, an asymptote or a vertical edge is on it,
    /// and for finitely many other lines.
    pub fn section(&self, x: &BigRational) -> Option<(usize, Vec<(RealAlgebraic, usize)>)> {
        let Carriers { pieces, verticals, path_edges, floors } = match &self.origin {
            Origin::Swept(carriers) => carriers,
            Origin::Merged(merger) => return merger.section(x),
            Origin::Decomposed(parts) => return parts.section(x),
        };
        let (key, (first_floor, floors)) = (Key::of_rational(x), floors);
        let is_event =
            |events: &[Key]| events.binary_search_by(|event| event.compare(&key)).is_ok();
        if self.vertices.binary_search_by(|vertex| vertex.point[0].cmp_rational(x)).is_ok()
            || verticals.binary_search_by(|line| line.x.compare(&key)).is_ok()
            || pieces.iter().any(|piece| is_event(&piece.events))
        {
            return None;
        }
        let mut crossed = Vec::new();
        for (piece, paths) in pieces.iter().zip(path_edges) {
            context::checkpoint();
            for (y, number) in piece.fibre(&key) {
                let number = number.expect("special points are on event lines");
                crossed.push((y, self.edge_at(&paths[number as usize], &key.exact)));
            }
        }
        crossed.compact_sort();
        let passed = floors.partition_point(|(line, _)| line.compare(&key).is_lt());
        Some((floors[..passed].last().map_or(*first_floor, |(_, face)| *face), crossed))
    }

    /// The one of a path's `edges` that lies above `x`.
    fn edge_at(&self, edges: &[usize], x: &RealAlgebraic) -> usize {
        let is_passed = |&edge: &usize| {
            self.edges[edge].vertices[1].is_some_and(|end| self.vertices[end].point[0] < *x)
        };
        edges[edges.partition_point(is_passed)]
    }

    /// The face of a point on no curve is that of any point in a box around it that meets no curve.
    fn face_of(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> usize {
        let mut open: Vec<_> =
            self.curves.iter().map(|f: &BPoly| Curve::new(f.clone(), None)).collect();
        let (mut bits, mut outer): (_, Option<[Interval; 2]>) = (FIRST_BITS, None);
        // No curve is zero at the point, and only finitely many lines have no section.
        loop {
            let margin = Interval::new(0.into(), dyadic::Dyadic::new(1, -bits));
            let mut sides =
                [x, y].map(|value| value.enclosure(bits).round_to_multiple(-bits) + margin.clone());
            // Within the last box, the curves that were clear of it stay clear.
            for (side, outer) in sides.iter_mut().zip(outer.iter().flatten()) {
                *side = side.intersection(outer).expect("both hold the point");
            }
            let [across, up] = outer.insert(sides);
            open.retain(|curve| curve.values_in(across, up, bits).sign().is_none());
            if open.is_empty()
                && let Some((floor, crossed)) = self.section(&across.upper().to_rational())
            {
                let level = up.upper().to_rational();
                let below = crossed.partition_point(|(y, _)| y.cmp_rational(&level).is_lt());
                return crossed[..below]
                    .last()
                    .map_or(floor, |(_, edge)| self.edges[*edge].faces[1]);
            }
            bits *= 2;
        }
    }
}
