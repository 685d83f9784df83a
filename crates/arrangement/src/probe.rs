//! A rational vertical line just right of the sweep. It orders paths, and gives faces their points.

use std::cell::OnceCell;

use dyadic::Dyadic;
use ralgnum::{BigRational, RealAlgebraic};

use crate::key::{Key, between};
use crate::piece::{Path, Piece};

pub(crate) struct Probe<'a> {
    pieces: &'a [Piece],
    /// The sweep's line and its next stop. No two paths meet between them.
    gap: [Option<&'a Key>; 2],
    /// Whether points are sought in doubles first. Those are faster to find, and longer to write.
    is_hasty: bool,
    x: OnceCell<BigRational>,
}

impl<'a> Probe<'a> {
    pub(crate) fn new(pieces: &'a [Piece], gap: [Option<&'a Key>; 2], is_hasty: bool) -> Self {
        Self { pieces, gap, is_hasty, x: OnceCell::new() }
    }

    fn x(&self) -> &BigRational {
        self.x.get_or_init(|| {
            let [left, right] = self.gap.map(|end| end.map(|key| &key.exact));
            between(left, right)
        })
    }

    fn height(&self, path: Path) -> RealAlgebraic {
        self.pieces[path.piece as usize].height(path.number, self.x())
    }

    /// Sorts paths that leave a point with the ordinate `near` from the bottom up.
    pub(crate) fn sort(&self, paths: &mut [Path], near: Option<f64>) {
        // The paths of one piece that start together are numbered from the bottom up.
        if paths.iter().all(|path| path.piece == paths[0].piece) {
            return paths.sort_unstable();
        } else if let Some((x, y)) = self.hasty_x().zip(near) {
            paths.sort_by(|&a, &b| self.guess(a, [x, y]).total_cmp(&self.guess(b, [x, y])));
            if paths.windows(2).all(|pair| self.hasty_point([pair[0], pair[1]], y).is_some()) {
                return;
            }
        }
        paths.sort_by_cached_key(|&path| self.height(path));
    }

    /// A point between two neighbouring paths. A missing one is at infinity.
    pub(crate) fn point(
        &self,
        [below, above]: [Option<Path>; 2],
        near: Option<f64>,
    ) -> [BigRational; 2] {
        if let (Some(below), Some(above), Some(y)) = (below, above, near)
            && let Some(point) = self.hasty_point([below, above], y)
        {
            return point.map(|value| Dyadic::from_f64(value).expect("it is finite").to_rational());
        }
        let [low, high] = [below, above].map(|path| path.map(|path| self.height(path)));
        [self.x().clone(), between(low.as_ref(), high.as_ref())]
    }

    fn hasty_x(&self) -> Option<f64> {
        let [left, right] = self.gap.map(|end| end.map(|key| key.near));
        let (left, right) = left.zip(right).filter(|_| self.is_hasty)?;
        // A double strictly between the nearest doubles of two numbers is between the numbers.
        short_between(left, right.min(left + 1.0))
    }

    fn guess(&self, path: Path, [x, y]: [f64; 2]) -> f64 {
        self.pieces[path.piece as usize].sketch.root_near(x, y)
    }

    /// Newton's method only suggests the point. Counting the roots below it is the proof.
    fn hasty_point(&self, [below, above]: [Path; 2], near: f64) -> Option<[f64; 2]> {
        let x = self.hasty_x()?;
        let point = [x, short_between(self.guess(below, [x, near]), self.guess(above, [x, near]))?];
        let runs_below =
            |path: Path| self.pieces[path.piece as usize].plainly_runs_below(path.number, point);
        (runs_below(below)? && !runs_below(above)?).then_some(point)
    }
}

/// A double with few bits, strictly between two and not near either.
fn short_between(low: f64, high: f64) -> Option<f64> {
    let quarter = (high - low) / 4.0;
    // The largest power of two up to a quarter has a multiple within an eighth of the middle.
    let step = f64::from_bits(quarter.to_bits() & f64::INFINITY.to_bits());
    Some((low.midpoint(high) / step).round() * step).filter(|&value| low < value && value < high)
}
