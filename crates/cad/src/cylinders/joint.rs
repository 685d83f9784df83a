//! What a curve does at a vertex of the plane where it has just two edges.

use mpoly::{MPoly, Sign};
use point::PointError;
use topology::Kind;
use topology::internal::{Cone, Heading};

use super::Cylinders;
use super::limits::clear_stretch;

impl Cylinders {
    /// Singular at a corner or a cusp, and extreme where a curve that is no vertical line has a
    /// vertical tangent.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn kind_between(&self, vertex: usize, edges: [usize; 2]) -> Result<Kind, PointError> {
        let (point, x) = (self.point(vertex), self.base.dimension());
        let vanishes = |f: &MPoly| Ok(point.sign_of(f)? == Sign::NoSign);
        let curve = |index: usize| &*self.curves[index];
        let goes_on = (edges[0] < vertex) != (edges[1] < vertex);
        let f = match edges.map(|edge| self.cells[edge].carrier) {
            [None, None] => return Ok(Kind::Regular),
            [Some(a), Some(b)] if a != b => curve(a) * curve(b),
            // Where a curve turns back, its derivative in `y` is zero without a test.
            [Some(a), Some(_)] if goes_on && !vanishes(&curve(a).derivative(x + 1))? => {
                return Ok(Kind::Regular);
            }
            [Some(a), Some(_)] if !vanishes(&curve(a).derivative(x))? => return Ok(Kind::Extreme),
            [Some(a), _] | [_, Some(a)] => curve(a).clone(),
        };
        let cone = Cone::new(&f, point, 1, &vanishes)?;
        let [first, second] = edges.map(|edge| self.heading(&cone, vertex, edge));
        Ok(first?.kind_with(second?))
    }

    fn heading(&self, cone: &Cone, vertex: usize, edge: usize) -> Result<Heading, PointError> {
        let (event, is_after) = (self.below(vertex), edge > vertex);
        if self.is_on_event(edge) {
            return Ok(Heading::Vertical { is_up: is_after });
        }
        let stretch = clear_stretch(&self.line[event - 1..=event + 1], &[]);
        let near = stretch.intersection(cone.range()).expect("both hold the event");
        let x = if is_after { near.upper() } else { near.lower() };
        let (lowest, heights) = self.section(&x.to_rational().into())?;
        Ok(cone.heading(x, &heights[(edge - lowest) / 2], is_after))
    }
}
