//! The points where an arc passes from one track to the next. It may turn there.

use context::CompactSort;
use ralgnum::RealAlgebraic;

use super::Plot;
use crate::gap::between;
use crate::support::{Parts, heights};
use crate::tangents::Place;

impl Plot<'_> {
    /// Makes every joint a turn, and those that are highest or lowest nearby landmarks too.
    pub(super) fn add_joints(&mut self, parts: &Parts) {
        let curve = self.curve;
        for (index, arc) in curve.arcs.iter().enumerate() {
            let joints = &parts.courses[arc.path].joints;
            let inner = joints.iter().filter(|[x, _]| curve.search(x) == Err(arc.strip));
            self.turns[index].extend(inner.cloned());
            self.turns[index].compact_sort_by(|a, b| a[0].cmp(&b[0]));
            self.turns[index].dedup_by(|a, b| a[0] == b[0]);
        }
        for (path, course) in parts.courses.iter().enumerate() {
            for joint in &course.joints {
                let [left, right] = [0, 1].map(|side| self.beside(path, joint, side));
                let height = |x| heights(&parts.carriers, [course].into_iter(), x).swap_remove(0);
                let [before, after] = [&left, &right].map(|x| height(x).cmp(&joint[1]));
                if before == after && before.is_ne() {
                    self.landmarks[curve.arcs[curve.paths[path][0]].component].push(joint.clone());
                }
            }
        }
    }

    /// An abscissa to the left of a joint for side 0, and to its right for side 1, up to which the
    /// path is monotone.
    fn beside(&self, path: usize, [x, _]: &Place, side: usize) -> RealAlgebraic {
        let curve = self.curve;
        let strip = curve.search(x).map_or_else(|strip| strip, |event| event + side);
        let index = curve.strip(strip).find(|&arc| curve.arcs[arc].path == path);
        let index = index.expect("a path goes on past its joints");
        let arc = &curve.arcs[index];
        let line = curve.event_beside(arc, side).map(|event| &curve.events[event].x);
        let mut turns = self.turns[index].iter().map(|turn| &turn[0]);
        let near = match side {
            0 => between(turns.rfind(|&turn| turn < x).or(line), Some(x)),
            _ => between(Some(x), turns.find(|&turn| turn > x).or(line)),
        };
        near.to_rational().into()
    }
}
