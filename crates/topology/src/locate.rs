//! Where a point lies on the curve.

use ralgnum::{RealAlgebraic, Sign, fibre_roots, sign_at};

use crate::gap::index_among;
use crate::topology::NO_VERTICAL_LINE;
use crate::{Event, Point, Topology};

impl Event {
    /// The point with ordinate `y`, given that there is one.
    fn point_at(&self, y: &RealAlgebraic) -> &Point {
        &self.points[index_among(y, self.points.iter().map(Point::y))]
    }
}

impl Topology {
    /// The index of the component through `(x, y)`, or `None` if the point is off the curve. It
    /// costs one exact sign, and the roots of one fibre.
    ///
    /// ```
    /// let curve = topology::analyse(&"x y = 6".parse()?)?;
    /// assert_eq!(curve.component_of(&2.into(), &3.into()), Some(1));
    /// assert_eq!(curve.component_of(&2.into(), &2.into()), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn component_of(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> Option<usize> {
        if let Some(line) = self.search(x).ok().and_then(|event| self.events[event].vertical_line) {
            return Some(line);
        }
        let on_curve = sign_at(&self.reduced, x, y) == Sign::NoSign;
        on_curve.then(|| self.locate(&[x.clone(), y.clone()]).0)
    }

    /// The component of a zero of the reduced polynomial, and its arc unless it is on an event line.
    pub(crate) fn locate(&self, [x, y]: &[RealAlgebraic; 2]) -> (usize, Option<usize>) {
        match self.search(x) {
            Ok(event) => (self.events[event].point_at(y).component, None),
            Err(strip) => {
                let arc = self.arc_through(strip, x, y);
                (self.arcs[arc].component, Some(arc))
            }
        }
    }

    /// The event at `x`, or else the strip that holds it.
    fn search(&self, x: &RealAlgebraic) -> Result<usize, usize> {
        self.events.binary_search_by(|event| event.x.cmp(x))
    }

    /// The index of the arc through a point of the curve in `strip`.
    fn arc_through(&self, strip: usize, x: &RealAlgebraic, y: &RealAlgebraic) -> usize {
        let fibre = fibre_roots(&self.reduced, x).expect(NO_VERTICAL_LINE);
        let rank = index_among(y, fibre.iter().map(|(root, _)| root));
        self.strip(strip).nth(rank).expect("each root of a fibre is on an arc")
    }
}
