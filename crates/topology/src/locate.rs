//! Where a point lies on the curve.

use ralgnum::{RealAlgebraic, Sign, fibre_roots, sign_at};

use crate::gap::index_among;
use crate::{Event, Point, Topology};

impl Event {
    /// The point with ordinate `y`, given that there is one.
    pub(crate) fn point_at(&self, y: &RealAlgebraic) -> Option<&Point> {
        self.points.get(index_among(y, self.points.iter().map(Point::y))?)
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
        let on_curve = || (sign_at(&self.reduced, x, y) == Sign::NoSign).then_some(());
        match self.search(x) {
            Ok(event) => {
                let event = &self.events[event];
                event.vertical_line.or_else(|| {
                    on_curve()?;
                    Some(event.point_at(y)?.component)
                })
            }
            Err(strip) => {
                on_curve()?;
                Some(self.arcs[self.arc_through(strip, x, y)?].component)
            }
        }
    }

    /// The event at `x`, or else the strip that holds it.
    pub(crate) fn search(&self, x: &RealAlgebraic) -> Result<usize, usize> {
        self.events.binary_search_by(|event| event.x.cmp(x))
    }

    /// The index of the arc through a point of the curve in `strip`.
    pub(crate) fn arc_through(
        &self,
        strip: usize,
        x: &RealAlgebraic,
        y: &RealAlgebraic,
    ) -> Option<usize> {
        let fibre = fibre_roots(&self.reduced, x).ok()?;
        self.strip(strip).nth(index_among(y, fibre.iter().map(|(root, _)| root))?)
    }
}
