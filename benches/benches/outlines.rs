//! The self-intersections of generated outlines, on one thread: glyphs, icons, and pages of them.

use std::f64::consts::TAU;
use std::fmt::Write;
use std::hint::black_box;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use bezier::Path;
use context::Context;
use testkit::Random;

const OUTLINES: usize = 200;
const ROUNDS: usize = 15;
/// The side of the square that a glyph fits in.
const EM: i64 = 2_000;
const PAGES: [usize; 3] = [10, 100, 1_000];

/// A smooth contour as TrueType has it: quadratics that join halfway between integer control points.
fn bowl(random: &mut Random, centre: [i64; 2], radius: i64) -> String {
    let count = random.size(12..=20);
    let control = |k: usize| {
        let (angle, reach) = (TAU * k as f64 / count as f64, radius + random.int(-30..=30));
        let offset = [0.8 * angle.cos(), angle.sin()];
        [0, 1].map(|axis| (centre[axis] as f64 + reach as f64 * offset[axis]).round())
    };
    let controls = Vec::from_iter((0..count).map(control));
    let joint = |k: usize| {
        let [x, y] = [0, 1].map(|axis| (controls[k][axis] + controls[(k + 1) % count][axis]) / 2.0);
        format!("{x} {y}")
    };
    let mut data = format!("M{}", joint(count - 1));
    for (k, [x, y]) in controls.iter().enumerate() {
        let _ = write!(data, "Q{x} {y} {}", joint(k));
    }
    data + "Z"
}

/// Like a `b` in a variable font: a stem that overlaps a ring.
fn glyph(random: &mut Random, [x, y]: [i64; 2]) -> String {
    let centre = [x + EM / 2, y + 700];
    let stem =
        format!("M{} {y}h{}v1600h-90l-100 -40Z", x + random.int(480..=560), random.int(150..=200));
    [bowl(random, centre, 600), bowl(random, centre, 420), stem].concat()
}

/// Minified, so without `Z`: a rounded frame, a ring, and a stroke with round caps across it.
fn icon(random: &mut Random) -> String {
    let mut number = |range| random.int(range) as f64 / 1000.0;
    let (corner, outer, inner) = (number(1000..=2500), number(5000..=6500), number(3000..=4500));
    let arc = format!("a{corner} {corner} 0 0 1");
    let frame = format!(
        "M3 0h10{arc} {corner} {corner}v11{arc}-{corner} {corner}H3{arc}-{corner}-{corner}v-11{arc} {corner}-{corner}"
    );
    let circle = |r: f64| format!("M8 8m-{r} 0a{r} {r} 0 1 0 {0} 0a{r} {r} 0 0 0-{0} 0", 2.0 * r);
    let (start, length) = (number(2500..=3500), number(8000..=9000));
    let stroke = format!(
        "M{start} 3a.5.5 0 0 1 .708 0c3 2 {length} 7 {length} 9a.5.5 0 0 1-.708.708l-{length}-9a.5.5 0 0 1 0-.708"
    );
    [frame, circle(outer), circle(inner), stroke].concat()
}

/// The number of segments, and the least time in microseconds.
fn measure(data: &str) -> (usize, f64) {
    let path: Path = data.parse().expect("it is path data");
    let once = |_| {
        let start = Instant::now();
        drop(black_box(path.self_intersections()));
        start.elapsed()
    };
    let least = (0..ROUNDS).map(once).fold(Duration::MAX, Duration::min);
    (path.segments().len(), least.as_secs_f64() * 1e6)
}

fn median(outlines: impl Iterator<Item = String>) -> (usize, f64) {
    let mut measured = Vec::from_iter(outlines.map(|data| measure(&data)));
    measured.sort_by(|a, b| a.1.total_cmp(&b.1));
    measured[measured.len() / 2]
}

fn table() {
    let mut random = Random::new(1);
    let row = |name: &str, (segments, time): (usize, f64)| {
        println!("| {name} | {segments} | {time:.0} |")
    };
    println!("| outline | segments | microseconds |\n|---|--:|--:|");
    row("the median icon", median((0..OUTLINES).map(|_| icon(&mut random))));
    row("the median glyph", median((0..OUTLINES).map(|_| glyph(&mut random, [0, 0]))));
    for count in PAGES {
        let place = |k: usize| [k % count.isqrt(), k / count.isqrt()].map(|cell| EM * cell as i64);
        let page = String::from_iter((0..count).map(|k| glyph(&mut random, place(k))));
        row(&format!("{count} glyphs in one path"), measure(&page));
    }
}

fn main() {
    Context::new().with_threads(NonZeroUsize::MIN).run(table).expect("it has no time limit");
}
