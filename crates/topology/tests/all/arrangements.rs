//! Lines and circles, against counts from elementary geometry.

use std::collections::{BTreeMap, BTreeSet};

use topology::{BPoly, BigRational};

use crate::support::{Invariants, invariants, line};

fn product(factors: impl Iterator<Item = BPoly>) -> BPoly {
    factors.fold(BPoly::constant(1), |product, factor| product * factor)
}

fn cross(a: [i64; 3], b: [i64; 3]) -> [i64; 3] {
    [0, 1, 2].map(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
}

#[test]
fn lines() {
    testkit::property(60, |random| {
        let mut lines: Vec<[i64; 3]> = Vec::new();
        for _ in 0..random.size(1..=7) {
            let new = [(); 3].map(|()| random.int(-2..=2));
            if new[..2] != [0, 0] && lines.iter().all(|&old| cross(old, new) != [0; 3]) {
                lines.push(new);
            }
        }
        let mut through: BTreeMap<_, BTreeSet<usize>> = BTreeMap::new();
        for (i, j) in (0..lines.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let [x, y, w] = cross(lines[i], lines[j]);
            if w != 0 {
                let point = [x, y].map(|top| BigRational::new(top.into(), w.into()));
                through.entry(point).or_default().extend([i, j]);
            }
        }
        let mut degrees: Vec<usize> = through.values().map(|lines| 2 * lines.len()).collect();
        degrees.sort_unstable();
        // Each line adds a region, and one more for each point where it meets earlier lines.
        let regions = 1 + lines.len() + degrees.iter().map(|degree| degree / 2 - 1).sum::<usize>();
        let components = if through.is_empty() { lines.len() } else { 1 };
        let expected = Invariants { counts: [components, 2 * lines.len(), regions], degrees };
        assert_eq!(invariants(&product(lines.iter().copied().map(line))), expected, "{lines:?}");
    });
}

/// The centre and the radius.
type Circle = [i64; 3];

/// `x^2 + y^2` plus this line is the circle's equation.
fn linear_part([a, b, r]: Circle) -> [i64; 3] {
    [-2 * a, -2 * b, a * a + b * b - r * r]
}

fn meetings([a, b, r]: Circle, [c, d, s]: Circle) -> usize {
    let distance = (a - c).pow(2) + (b - d).pow(2);
    let slack = (distance - (r - s).pow(2)).min((r + s).pow(2) - distance);
    (slack.signum() + 1) as usize
}

/// Whether three circles may share a point: it would be on both radical axes.
fn may_concur(circles: [Circle; 3]) -> bool {
    let [p, q, r] = circles.map(linear_part);
    let [x, y, w] = cross([0, 1, 2].map(|k| p[k] - q[k]), [0, 1, 2].map(|k| p[k] - r[k]));
    x * x + y * y + w * (p[0] * x + p[1] * y + p[2] * w) == 0
}

#[test]
fn circles() {
    testkit::property(40, |random| {
        let mut circles: Vec<Circle> = Vec::new();
        for _ in 0..random.size(2..=5) {
            let new = [random.int(-3..=3), random.int(-3..=3), random.int(1..=4)];
            let mut pairs = (0..circles.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
            if !circles.contains(&new)
                && !pairs.any(|(i, j)| may_concur([circles[i], circles[j], new]))
            {
                circles.push(new);
            }
        }
        let (mut points, mut groups) = (0, (0..circles.len()).collect::<Vec<_>>());
        for (i, j) in (0..circles.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (count, old, new) = (meetings(circles[i], circles[j]), groups[i], groups[j]);
            points += count;
            groups.iter_mut().filter(|group| count > 0 && **group == old).for_each(|g| *g = new);
        }
        let components = groups.iter().collect::<BTreeSet<_>>().len();
        // Euler's formula, with four half-edges at each crossing or tangency.
        let counts = [components, 0, 1 + components + points];
        let square = BPoly::from_terms([([2, 0], 1), ([0, 2], 1)]);
        let f = product(circles.iter().map(|&circle| &square + &line(linear_part(circle))));
        assert_eq!(invariants(&f), Invariants { counts, degrees: vec![4; points] }, "{circles:?}");
    });
}
