//! Where a point lies on the curve.

use ralgnum::{RealAlgebraic, Sign, sign_at};

use crate::gap::index_among;
use crate::support::{Parts, Support};
use crate::tangents::Place;
use crate::{Event, Kind, Point, Topology};

/// The component of a point of the curve, and its arc unless it is on an event line.
pub(crate) type Location = (usize, Option<usize>);

impl Event {
    /// The point with ordinate `y`, given that there is one.
    fn point_at(&self, y: &RealAlgebraic) -> &Point {
        &self.points[index_among(y, self.points.iter().map(Point::y))]
    }

    /// The component through the point of the line with any ordinate.
    fn component_at(&self, y: &RealAlgebraic) -> Option<usize> {
        match self.points.binary_search_by(|point| point.y.cmp(y)) {
            Ok(index) => Some(&self.points[index]).filter(|p| !p.is_missing).map(Point::component),
            Err(gap) => {
                self.segments.iter().find(|part| part.gap == gap).map(|part| part.component)
            }
        }
    }
}

impl Topology {
    /// The index of the component through `(x, y)`, or `None` if the point is off the curve. It
    /// costs one exact sign, and the roots of one fibre, for each polynomial that the curve lies on.
    ///
    /// ```
    /// let curve = topology::analyse(&"x y = 6".parse()?)?;
    /// assert_eq!(curve.component_of(&2.into(), &3.into()), Some(1));
    /// assert_eq!(curve.component_of(&2.into(), &2.into()), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn component_of(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> Option<usize> {
        let strip = match self.search(x) {
            Ok(event) => return self.events[event].component_at(y),
            Err(strip) => strip,
        };
        if let Support::Symbolic(curve) = &self.support {
            let rank = curve.heights(x).binary_search(&y.clone().into()).ok()?;
            return Some(self.arcs[self.strip(strip)][rank].component);
        }
        let is_on = |carrier: &Self| sign_at(&carrier.equation().reduced, x, y) == Sign::NoSign;
        let mut through = (0..self.carriers().len()).filter(|&k| is_on(&self.carriers()[k]));
        let arc = through.find_map(|carrier| self.arc_through(strip, carrier, x, y))?;
        Some(self.arcs[arc].component)
    }

    /// What a carrier does at one of its points.
    pub(crate) fn kind_at(&self, [x, y]: &Place) -> Kind {
        self.search(x).map_or(Kind::Regular, |event| self.events[event].point_at(y).kind)
    }

    /// A bound on the multiplicity of a point of a carrier: each real branch adds to it.
    pub(crate) fn least_multiplicity(&self, [x, y]: &Place) -> usize {
        match self.search(x).map(|event| self.events[event].point_at(y)) {
            Ok(point) if point.kind == Kind::Singular => (point.degree() / 2).max(2),
            _ => 1,
        }
    }

    /// Where a point of a carrier lies on the curve. A curve of parts has no place for the singular
    /// points of its carriers: those that it holds are its joints and its special points.
    pub(crate) fn locate(&self, carrier: usize, place @ [x, y]: &Place) -> Option<Location> {
        if let Support::Parts(parts) = &self.support
            && parts.carriers[carrier].kind_at(place) == Kind::Singular
        {
            return None;
        }
        match (self.search(x), &self.support) {
            (Ok(event), Support::Whole(_)) => {
                Some((self.events[event].point_at(y).component, None))
            }
            (Ok(event), _) => Some((self.events[event].component_at(y)?, None)),
            (Err(strip), _) => {
                let arc = self.arc_through(strip, carrier, x, y)?;
                Some((self.arcs[arc].component, Some(arc)))
            }
        }
    }

    /// The index of the arc that follows a carrier through one of its points in `strip`.
    fn arc_through(
        &self,
        strip: usize,
        carrier: usize,
        x: &RealAlgebraic,
        y: &RealAlgebraic,
    ) -> Option<usize> {
        let rank = index_among(y, self.carriers()[carrier].fibre(x).iter());
        let mut arcs = self.strip(strip);
        match &self.support {
            Support::Whole(_) => Some(arcs.nth(rank).expect("each root of a fibre is on an arc")),
            Support::Parts(Parts { carriers, courses }) => arcs
                .find(|&arc| courses[self.arcs[arc].path].root_at(carriers, x) == (carrier, rank)),
            Support::Symbolic(_) => unreachable!("it has no carrier"),
        }
    }
}
