//! The solutions against one parameter.
//!
//! Between two values at which the count changes, the system is solved exactly on many vertical
//! lines, which crowd towards both. The k-th least value of an unknown is joined from line to line.
//! Branches whose tips come together in all unknowns are marked as a fold or a crossing.

use std::f64::consts::PI;

use context::CompactSort;
use num_traits::ToPrimitive;
use problem::internal::{Count, Scale};
use problem::{Answer, BigInt, BigRational, Coordinate, Problem, ProblemError, RealAlgebraic};
use topology::View;

use crate::Painter;
use crate::marker::{Mark, Marker};
use crate::svg::{Drawing, MAX_SHAPE, Stroke, Style};
use crate::typeset::typeset;

/// The lines across the whole view, and the fewest between two values.
const COLUMNS: f64 = 240.0;
const FEWEST_COLUMNS: usize = 24;
/// A tip is this many bits of the view's width away from its value.
const TIP_BITS: i64 = 64;
/// Tips that are closer than this share of the view are taken to meet.
const MEETING: f64 = 1e-3;
/// Lines this near to a value, as a share of the view, do not choose its height: they may be at a pole.
const NEAR: f64 = 0.04;
/// A tip that is so many times higher than all those lines is taken to go to infinity.
const ESCAPE: f64 = 100.0;
/// The room beside the outermost values, and above and below the branches, as shares of their range.
const SIDE_ROOM: f64 = 0.4;
const TOP_ROOM: f64 = 0.08;
/// Heights are cut off this far outside the view.
const OVERSHOOT: f64 = 1.0;

/// A vertical line: where it is in the view, and the unknowns at each solution.
struct Column {
    across: f64,
    points: Vec<Vec<f64>>,
}

/// A branch at one end of its interval.
struct Tip<'a> {
    point: &'a [f64],
    is_from_left: bool,
}

struct Diagram<'a> {
    problem: &'a Problem,
    scale: &'a Scale,
    /// Its first range is that of the picture.
    span: View,
    /// For each interval of the scale, its columns within the picture.
    intervals: Vec<Vec<Column>>,
}

impl Painter {
    pub(crate) fn branches(
        &self,
        problem: &Problem,
        answer: &Answer,
        scale: &Scale,
    ) -> Result<String, ProblemError> {
        let (parameter, unknowns) = (&answer.parameters()[0], answer.variables());
        let variables = &[parameter.clone(), unknowns.join(", ")];
        if let ([_], Some(formula)) = (unknowns, answer.formula())
            && scale.counts().contains(&Count::Infinite)
        {
            let set = problem.of_answer(formula, variables)?;
            return self.solutions(&set, &set.solve()?);
        }
        let view = self.view.clone().map_or_else(|| view_of(problem, scale), Ok)?;
        let diagram = Diagram::new(problem, scale, view.clone())?;
        let mut strokes = diagram.infinite(unknowns.len());
        for (colour, name) in unknowns.iter().enumerate() {
            let lines = diagram.lines(colour, &view);
            strokes.push(Stroke { lines, colour, style: Style::Solid, name: Some(name.clone()) });
        }
        let mut marks = Vec::new();
        for end in (0..scale.ends().len()).filter(|&end| (0.0..=1.0).contains(&diagram.across(end)))
        {
            for (marker, point) in diagram.events(end, &view)? {
                marks.extend(point.iter().map(|&value| Mark {
                    marker,
                    position: [diagram.across(end), height(&view, value)],
                    note: Some(format!("({:.6}, {value:.6})", scale.ends()[end].to_f64())),
                }));
            }
        }
        let subject = problem.label().map_or("a system".into(), |label| typeset(&label));
        let title = format!("The real solutions of {subject}, against {parameter}");
        Ok(self.write(Drawing { title, variables, view, strokes, marks }))
    }
}

fn rational(value: f64) -> BigRational {
    BigRational::from_float(value).expect("the value is finite")
}

/// A view with room around all ends of a `scale`, and around the branches between them.
fn view_of(problem: &Problem, scale: &Scale) -> Result<View, ProblemError> {
    let tight = View::around([], scale.ends().iter().map(|end| [end.clone(), 0.into()]));
    let [start, end] = tight.x_range();
    let room = (end - start) * rational(SIDE_ROOM);
    let span = View::new([start - &room, end + &room], tight.y_range().clone())?;
    let ([start, end], [low, high]) =
        (span.x_range().clone(), Diagram::new(problem, scale, span)?.heights());
    // At equal scales, a view that is a little higher than wide would be a narrow strip.
    let (width, height) = (&end - &start, &high - &low);
    let is_narrow = width < height && height <= &width * rational(MAX_SHAPE);
    let more = if is_narrow { (height - width) * rational(0.5) } else { rational(0.0) };
    Ok(View::new([start - &more, end + more], [low, high])?)
}

fn height(view: &View, value: f64) -> f64 {
    let value = RealAlgebraic::from(rational(value));
    view.position(&value, &value)[1].clamp(-OVERSHOOT, 1.0 + OVERSHOOT)
}

impl<'a> Diagram<'a> {
    fn new(problem: &'a Problem, scale: &'a Scale, span: View) -> Result<Self, ProblemError> {
        let mut diagram = Self { problem, scale, span, intervals: Vec::new() };
        let intervals = (0..=scale.ends().len()).map(|interval| diagram.columns(interval));
        diagram.intervals = intervals.collect::<Result<_, _>>()?;
        Ok(diagram)
    }

    fn across(&self, end: usize) -> f64 {
        let value = &self.scale.ends()[end];
        self.span.position(value, value)[0]
    }

    fn solved(&self, value: &RealAlgebraic) -> Result<Vec<Vec<f64>>, ProblemError> {
        let double = |own: &Coordinate| own.to_f64().clamp(f64::MIN / ESCAPE, f64::MAX / ESCAPE);
        let points = self.problem.solutions_at(value)?;
        Ok(points.iter().map(|point| point.iter().map(double).collect()).collect())
    }

    /// Those of an interval, from tip to tip.
    fn columns(&self, interval: usize) -> Result<Vec<Column>, ProblemError> {
        let ([left, right], ends) = (self.span.x_range(), self.scale.ends());
        let width = right - left;
        let bits = TIP_BITS + (width.denom().bits() as i64 - width.numer().bits() as i64).max(0);
        let step = BigRational::new(1.into(), BigInt::from(1) << bits);
        let lower = interval.checked_sub(1).map(|end| ends[end].bounds(bits).1 + &step);
        let upper = ends.get(interval).map(|end| end.bounds(bits).0 - &step);
        let start = lower.filter(|own| own > left).unwrap_or_else(|| left.clone());
        let end = upper.filter(|own| own < right).unwrap_or_else(|| right.clone());
        if start >= end || !matches!(self.scale.counts()[2 * interval], Count::Finite(1..)) {
            return Ok(Vec::new());
        }
        let length = &end - &start;
        let share = (&length / width).to_f64().expect("it is at most one");
        let last = FEWEST_COLUMNS.max((share * COLUMNS) as usize);
        let column = |k: usize| {
            let along = (1.0 - (PI * k as f64 / last as f64).cos()) / 2.0;
            // Fewer digits are quicker to solve with.
            let value = RealAlgebraic::from(&start + &length * rational(f64::from(along as f32)));
            Ok(Column {
                across: self.span.position(&value, &value)[0],
                points: self.solved(&value)?,
            })
        };
        (0..=last).map(column).collect()
    }

    /// A range for the branches, but for those that go to infinity.
    fn heights(&self) -> [BigRational; 2] {
        let ends = Vec::from_iter((0..self.scale.ends().len()).map(|end| self.across(end)));
        let is_far = |column: &&Column| ends.iter().all(|end| (column.across - end).abs() > NEAR);
        let far = self.intervals.iter().flatten().filter(is_far);
        let mut values =
            Vec::from_iter(far.flat_map(|column| column.points.iter().flatten().copied()));
        let reach = values.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        let reach = ESCAPE * if reach > 0.0 { reach } else { 1.0 };
        for columns in &self.intervals {
            let is_bounded =
                |column: &Column| column.points.iter().flatten().all(|v| v.abs() < reach);
            let kept = columns.iter().filter(|_| columns.iter().all(is_bounded));
            values.extend(kept.flat_map(|column| column.points.iter().flatten()));
        }
        let [low, high] =
            [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(0.0));
        let room = rational(if high > low { TOP_ROOM * (high - low) } else { 1.0 });
        [rational(low) - &room, rational(high) + room]
    }

    fn lines(&self, unknown: usize, view: &View) -> Vec<Vec<[f64; 2]>> {
        let mut all = Vec::new();
        for columns in &self.intervals {
            let mut lines = vec![Vec::new(); columns.first().map_or(0, |own| own.points.len())];
            for column in columns {
                assert_eq!(column.points.len(), lines.len(), "the count stays the same");
                let mut values = Vec::from_iter(column.points.iter().map(|point| point[unknown]));
                values.compact_sort_by(f64::total_cmp);
                for (line, value) in lines.iter_mut().zip(values) {
                    line.push([column.across, height(view, value)]);
                }
            }
            all.extend(lines);
        }
        all
    }

    /// Bands and vertical lines where the solutions are infinitely many.
    fn infinite(&self, colour: usize) -> Vec<Stroke> {
        let (mut bands, mut lines, counts) = (Vec::new(), Vec::new(), self.scale.counts());
        let side = |end: usize| self.across(end).clamp(-OVERSHOOT, 1.0 + OVERSHOOT);
        for cell in (0..counts.len()).filter(|&cell| counts[cell] == Count::Infinite) {
            let right = if cell + 1 < counts.len() { side(cell / 2) } else { 1.0 };
            if cell % 2 == 1 {
                lines.push(vec![[right, 0.0], [right, 1.0]]);
                continue;
            }
            let left = (cell / 2).checked_sub(1).map_or(0.0, side);
            bands.push(vec![[left, 0.0], [right, 0.0], [right, 1.0], [left, 1.0]]);
        }
        let mut name = Some("infinitely many".to_string());
        let stroke = |(lines, style): (Vec<_>, Style)| Stroke {
            name: name.take_if(|_| !lines.is_empty()),
            lines,
            colour,
            style,
        };
        [(bands, Style::Area), (lines, Style::Dashed)].map(stroke).into()
    }

    /// The points at an `end` where something happens.
    fn events(&self, end: usize, view: &View) -> Result<Vec<(Marker, Vec<f64>)>, ProblemError> {
        let Count::Finite(count) = self.scale.counts()[2 * end + 1] else { return Ok(Vec::new()) };
        let meet = |a: &[f64], b: &[f64]| {
            a.iter().zip(b).all(|(&a, &b)| (height(view, a) - height(view, b)).abs() < MEETING)
        };
        let mut groups: Vec<Vec<Tip<'_>>> = Vec::new();
        for (column, is_from_left) in
            [(self.intervals[end].last(), true), (self.intervals[end + 1].first(), false)]
        {
            let is_seen = |point: &&Vec<f64>| {
                point.iter().all(|&v| (height(view, v) - 0.5).abs() < OVERSHOOT)
            };
            for point in column.iter().flat_map(|own| &own.points).filter(is_seen) {
                match groups.iter_mut().find(|group| meet(group[0].point, point)) {
                    Some(group) => group.push(Tip { point, is_from_left }),
                    None => groups.push(vec![Tip { point, is_from_left }]),
                }
            }
        }
        // An end may have a high degree, so it is solved at only where the tips do not give its count.
        let mut solutions = match count {
            0 => Vec::new(),
            _ if count == groups.len() => {
                groups.iter().map(|group| group[0].point.to_vec()).collect()
            }
            _ => self.solved(&self.scale.ends()[end])?,
        };
        let mut events = Vec::new();
        for group in &groups {
            let belongs = solutions.extract_if(.., |own| meet(own, group[0].point)).count() > 0;
            let marker = match &group[..] {
                _ if !belongs => Marker::Excluded,
                [_] => Marker::Endpoint,
                [a, b] if a.is_from_left == b.is_from_left => Marker::Fold,
                [_, _] => continue,
                _ => Marker::Crossing,
            };
            events.push((marker, group[0].point.to_vec()));
        }
        events.extend(solutions.into_iter().map(|point| (Marker::Isolated, point)));
        Ok(events)
    }
}
