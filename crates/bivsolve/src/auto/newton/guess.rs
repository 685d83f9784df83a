//! Where on a vertical line two curves seem to cross. Nothing here is proved.

use context::CompactSort;
use zmod::internal::vectorised;

use super::{LANES, Pack, packed};

/// Beyond so many terms, doubles see too little of a fibre to repay its bisections.
const MAX_TERMS: usize = 256;
/// Bisections of a fibre for each of its terms, and beyond those: noise must not go on for ever.
const BISECTIONS_PER_TERM: usize = 6;
const SPARE_BISECTIONS: usize = 64;
/// The most steps that polish a root, and the relative size of one that ends them.
const MAX_STEPS: usize = 24;
const LAST_STEP: f64 = 1e-7;

/// The coefficients in `y` of a curve on the line, and those of its derivative in `x`.
pub(super) type Section = [Vec<f64>; 2];

/// The real roots of `own`, each with the step in `x` that Newton's method takes from there to a
/// crossing with `other`. The shortest step comes first.
pub(super) fn ordinates(own: &Section, other: &Section) -> Vec<(f64, f64)> {
    let mut found = Vec::new();
    if own[0].len() > MAX_TERMS {
        return found;
    }
    for brackets in brackets(&own[0]).chunks(LANES) {
        let y = polished(&own[0], brackets);
        let [[[_, f_y], [f_x, _]], [[g, g_y], [g_x, _]]] =
            [own, other].map(|section| section.each_ref().map(|h| value_and_slope(h, y)));
        for lane in 0..brackets.len() {
            let determinant = f_x[lane] * g_y[lane] - f_y[lane] * g_x[lane];
            found.push((y[lane], (g[lane] * f_y[lane] / determinant).abs()));
        }
    }
    found.compact_sort_by(|a, b| a.1.total_cmp(&b.1));
    found
}

/// Two points, with the polynomial negative at the first and not at the second.
type Bracket = [f64; 2];

/// Descartes' method. In `s = |y| / (1 + |y|)`, the coefficients over the binomials are Bernstein's.
fn brackets(f: &[f64]) -> Vec<Bracket> {
    let (mut found, count) = (Vec::new(), f.len());
    let mut bisections = BISECTIONS_PER_TERM * count + SPARE_BISECTIONS;
    for side in [-1.0, 1.0] {
        // The coefficients of the open cells follow one another.
        let (mut stack, mut cells, mut weight) = (Vec::new(), vec![[0.0, 1.0f64]], 1.0);
        for (power, term) in f.iter().enumerate() {
            stack.push(term * weight);
            weight *= side * (power + 1) as f64 / (count - power - 1) as f64;
        }
        while let Some([start, end]) = cells.pop() {
            let top = stack.len() - count;
            let changes = stack[top..].windows(2).filter(|b| (b[0] < 0.0) != (b[1] < 0.0)).count();
            if changes == 1 && end < 1.0 {
                let ends = if stack[top] < 0.0 { [start, end] } else { [end, start] };
                found.push(ends.map(|s| side * s / (1.0 - s)));
            } else if changes > 0 && bisections > 0 {
                bisections -= 1;
                bisect(&mut stack, count);
                cells.extend([[start.midpoint(end), end], [start, start.midpoint(end)]]);
                continue;
            }
            stack.truncate(top);
        }
    }
    found
}

/// De Casteljau's algorithm: the last `count` entries become the right half, and the left follows.
fn bisect(stack: &mut Vec<f64>, count: usize) {
    context::checkpoint();
    let top = stack.len() - count;
    stack.resize(top + 2 * count, 0.0);
    let (right, left) = stack[top..].split_at_mut(count);
    for (level, entry) in left.iter_mut().enumerate() {
        *entry = right[0];
        let row = &mut right[..count - level];
        for i in 1..row.len() {
            row[i - 1] = 0.5 * (row[i - 1] + row[i]);
        }
    }
}

/// Newton's method in each bracket, which bisects where a step would leave that.
fn polished(f: &[f64], brackets: &[Bracket]) -> Pack {
    let mut ends = [0, 1].map(|end| packed(brackets, |bracket| bracket[end]));
    let mut y = packed(brackets, |[a, b]| a.midpoint(*b));
    for _ in 0..MAX_STEPS {
        let ([value, slope], mut is_moving) = (value_and_slope(f, y), false);
        for (lane, y) in y.iter_mut().enumerate().take(brackets.len()) {
            ends[usize::from(value[lane] >= 0.0)][lane] = *y;
            let (a, b) = (ends[0][lane], ends[1][lane]);
            let next = *y - value[lane] / slope[lane];
            let is_last = (next - *y).abs() <= LAST_STEP * y.abs();
            *y = if is_last || (next - a) * (next - b) <= 0.0 { next } else { a.midpoint(b) };
            is_moving |= !is_last;
        }
        if !is_moving {
            break;
        }
    }
    y
}

fn value_and_slope(f: &[f64], y: Pack) -> [Pack; 2] {
    vectorised(
        #[inline(always)]
        || {
            let [mut value, mut slope] = [Pack::default(); 2];
            for &term in f.iter().rev() {
                for lane in 0..LANES {
                    slope[lane] = slope[lane] * y[lane] + value[lane];
                    value[lane] = value[lane] * y[lane] + term;
                }
            }
            [value, slope]
        },
    )
}

#[test]
fn the_shared_root_comes_first() {
    // (y + 2)(y - 1/2)(y - 5) + x and y - 5 + x, on x = 0.
    let own = [vec![5.0, -8.5, -3.5, 1.0], vec![1.0]];
    let found = ordinates(&own, &[vec![-5.0, 1.0], vec![1.0]]);
    assert!(found.len() == 3 && (found[0].0 - 5.0).abs() < 1e-9 && found[0].1 < 1e-9);
}
