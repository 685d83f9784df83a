//! The layout of a picture, and its text.

use std::collections::BTreeSet;
use std::fmt::Write;

use context::CompactSort;
use num_traits::ToPrimitive;
use topology::View;

use crate::marker::{Mark, Marker};
use crate::ticks::Ticks;

/// Pixels of the frame's longer side.
const FRAME: f64 = 560.0;
/// A view whose sides differ by more than this factor is stretched to a frame of `STRETCHED` shape.
pub(crate) const MAX_SHAPE: f64 = 3.0;
const STRETCHED: f64 = 0.75;
/// The shape of a number line's frame.
const FLAT: f64 = 0.08;
const MARGIN: f64 = 28.0;
const FONT_SIZE: f64 = 14.0;
/// A generous width of a character, for the layout.
const CHARACTER: f64 = 8.2;
const TICK: f64 = 5.0;
const LINE_HEIGHT: f64 = 22.0;
/// Pixels of a legend's symbol with the space after it.
const SYMBOL: f64 = 28.0;
/// The most characters of a title, and of an equation in the legend.
const MAX_TITLE: usize = 200;
const MAX_NAME: usize = 60;
/// The most equations in the legend.
const MAX_NAMES: usize = 12;
/// Colours that people with the common kinds of colour blindness tell apart.
const COLOURS: [&str; 5] = ["#1f4e9c", "#d55e00", "#009e73", "#cc79a7", "#56b4e9"];
/// Once the colours repeat, lines differ by these dashes and areas by these opacities.
const DASHES: [&str; 3] = ["9 4", "1 4", "9 4 1 4"];
const OPACITIES: [f64; 3] = [0.25, 0.55, 0.85];

pub(crate) struct Drawing<'a> {
    pub(crate) title: String,
    /// With one, it is a number line, across the middle of the view.
    pub(crate) variables: &'a [String],
    pub(crate) view: View,
    pub(crate) strokes: Vec<Stroke>,
    pub(crate) marks: Vec<Mark>,
}

/// Lines of one style, by their positions in the view.
pub(crate) struct Stroke {
    pub(crate) lines: Vec<Vec<[f64; 2]>>,
    /// Any number: the colours repeat.
    pub(crate) colour: usize,
    pub(crate) style: Style,
    /// For the legend.
    pub(crate) name: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Solid,
    /// A boundary that does not belong to its set.
    Dashed,
    Asymptote,
    /// A band under lines that run together.
    Shared,
    /// Outlines that are shaded.
    Area,
    /// Lines of no length.
    Dot,
    /// A stretch of a number line.
    Bold,
}

impl Stroke {
    fn paint(&self) -> String {
        let dashes = (self.colour / COLOURS.len()).checked_sub(1).map(|k| DASHES[k % DASHES.len()]);
        let pen = match (self.style, dashes) {
            (Style::Solid, None) => r#"stroke-width="1.6""#,
            (Style::Solid, Some(dashes)) => {
                &format!(r#"stroke-width="1.6" stroke-dasharray="{dashes}""#)
            }
            (Style::Dashed, _) => r#"stroke-width="1.4" stroke-dasharray="5 4""#,
            (Style::Shared, _) => r#"stroke-width="7" stroke-opacity="0.35""#,
            (Style::Area, _) => {
                &format!(r#"stroke-width="13" stroke-opacity="{}""#, self.opacity())
            }
            (Style::Dot, _) => r#"stroke-width="7""#,
            (Style::Bold, _) => r#"stroke-width="4""#,
            (Style::Asymptote, _) => r#"stroke-width="0.8" stroke-dasharray="6 5""#,
        };
        format!(r#"stroke="{}" {pen}"#, COLOURS[self.colour % COLOURS.len()])
    }

    fn opacity(&self) -> f64 {
        OPACITIES[self.colour / COLOURS.len() % OPACITIES.len()]
    }
}

/// The rectangle of the view, in pixels.
struct Frame {
    left: f64,
    width: f64,
    height: f64,
    is_y_down: bool,
}

impl Frame {
    fn new(Drawing { view, variables, .. }: &Drawing, left: f64, is_y_down: bool) -> Self {
        let [width, height] = [view.x_range(), view.y_range()].map(|[start, end]| end - start);
        let equal =
            (height / width).to_f64().filter(|s| (MAX_SHAPE.recip()..=MAX_SHAPE).contains(s));
        let shape = if variables.len() == 1 { FLAT } else { equal.unwrap_or(STRETCHED) };
        Self { left, width: FRAME / shape.max(1.0), height: FRAME * shape.min(1.0), is_y_down }
    }

    fn points(&self, positions: &[[f64; 2]]) -> String {
        let pixels = positions.iter().map(|&position| self.pixel(position));
        Vec::from_iter(pixels.map(|[x, y]| format!("{x:.2},{y:.2}"))).join(" ")
    }

    fn pixel(&self, [across, up]: [f64; 2]) -> [f64; 2] {
        let down = if self.is_y_down { up } else { 1.0 - up };
        [self.left + across * self.width, MARGIN + down * self.height]
    }
}

pub(crate) fn write(drawing: &Drawing, is_y_down: bool) -> String {
    let Drawing { view, variables, .. } = drawing;
    let up = variables.get(1).map_or_else(Ticks::of_line, |name| Ticks::new(view.y_range(), name));
    let ticks = [Ticks::new(view.x_range(), &variables[0]), up];
    let widest = ticks[1].marks.iter().map(|(_, label)| text_width(label)).fold(0.0, f64::max);
    let frame = Frame::new(drawing, (MARGIN + 3.0 * TICK + widest).round(), is_y_down);
    let mut body = String::new();
    write_axes(&mut body, &frame, &ticks);
    write_figure(&mut body, &frame, drawing);
    let in_view = |mark: &&Mark| mark.position.iter().all(|t| (-1e-9..=1.0 + 1e-9).contains(t));
    let mut marks: Vec<&Mark> = drawing.marks.iter().filter(in_view).collect();
    marks.compact_sort_by_key(|mark| mark.marker);
    for mark in &marks {
        mark.marker.write(&mut body, frame.pixel(mark.position), mark.note.as_deref());
    }
    let markers = marks.iter().map(|mark| mark.marker).collect();
    let height = write_legend(&mut body, &frame, &drawing.strokes, &markers).ceil();
    let width = (frame.left + frame.width + MARGIN).ceil();
    let ranges = crate::ranges::spelled(view);
    let title = escaped(&shortened(&drawing.title, MAX_TITLE));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"'Times New Roman', Times, serif\" \
         font-size=\"{FONT_SIZE}\" data-view=\"{ranges}\">\n<title>{title}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}

fn write_axes(out: &mut String, frame: &Frame, [across, up]: &[Ticks; 2]) {
    let Frame { left, width, height, .. } = *frame;
    let bottom = MARGIN + height;
    let upright = |t: f64| format!("M{:.2} {MARGIN}v{height:.2}", frame.pixel([t, 0.0])[0]);
    let level = |t: f64| format!("M{left} {:.2}h{width:.2}", frame.pixel([0.0, t])[1]);
    let mut grid = String::from_iter(across.marks.iter().map(|(t, _)| upright(*t)));
    grid.extend(up.marks.iter().map(|(t, _)| level(*t)));
    let _ = writeln!(out, r##"<path d="{grid}" stroke="#e6e6e6" stroke-width="0.6"/>"##);
    let axes = String::from_iter(across.zero.map(upright).into_iter().chain(up.zero.map(level)));
    if !axes.is_empty() {
        let _ = writeln!(out, r##"<path d="{axes}" stroke="#999" stroke-width="0.7"/>"##);
    }
    let mut border = format!("M{left} {MARGIN}h{width:.2}v{height:.2}H{left}z");
    for (position, label) in &across.marks {
        let [x, y] = [frame.pixel([*position, 0.0])[0], bottom];
        let _ = write!(border, "M{x:.2} {y:.2}v{TICK}");
        write_text(out, [x, y + TICK + FONT_SIZE], r#" text-anchor="middle""#, label);
    }
    for (position, label) in &up.marks {
        let [x, y] = frame.pixel([0.0, *position]);
        let _ = write!(border, "M{x:.2} {y:.2}h-{TICK}");
        write_text(out, [x - TICK - 3.0, y + FONT_SIZE / 3.0], r#" text-anchor="end""#, label);
    }
    let _ = writeln!(out, r##"<path d="{border}" fill="none" stroke="#222" stroke-width="0.8"/>"##);
    let style = r#" text-anchor="middle" font-style="italic" font-size="16""#;
    write_text(out, [left + width / 2.0, bottom + 1.8 * LINE_HEIGHT], style, &across.title);
    let [x, y] = [MARGIN * 0.7, (MARGIN + height / 2.0).round()];
    let is_long = up.title.chars().count() > 2;
    let turn =
        if is_long { format!(r#" transform="rotate(-90 {x:.1} {y})""#) } else { String::new() };
    write_text(out, [x, y], &format!("{style}{turn}"), &up.title);
}

/// Writes the areas and the lines, cut off at the frame.
fn write_figure(out: &mut String, frame: &Frame, drawing: &Drawing) {
    // A line along the frame keeps its width.
    let [x, y, width, height] =
        [frame.left - 1.0, MARGIN - 1.0, frame.width + 2.0, frame.height + 2.0];
    let place = format!(r#"x="{x}" y="{y}" width="{width:.2}" height="{height:.2}""#);
    let _ = writeln!(out, r#"<svg {place} viewBox="{x} {y} {width:.2} {height:.2}">"#);
    for stroke in drawing.strokes.iter().filter(|stroke| !stroke.lines.is_empty()) {
        if stroke.style == Style::Area {
            write_areas(out, frame, stroke);
            continue;
        }
        let _ = writeln!(
            out,
            r#"<g {} fill="none" stroke-linecap="round" stroke-linejoin="round">"#,
            stroke.paint()
        );
        for line in &stroke.lines {
            let _ = writeln!(out, r#"<polyline points="{}"/>"#, frame.points(line));
        }
        out.push_str("</g>\n");
    }
    out.push_str("</svg>\n");
}

/// One path has no seams where its parts meet.
fn write_areas(out: &mut String, frame: &Frame, areas: &Stroke) {
    let outlines =
        String::from_iter(areas.lines.iter().map(|area| format!("M{}z", frame.points(area))));
    let (colour, opacity) = (COLOURS[areas.colour % COLOURS.len()], areas.opacity());
    let _ = writeln!(out, r#"<path d="{outlines}" fill="{colour}" fill-opacity="{opacity}"/>"#);
}

/// Writes the legend in rows below the frame, and returns the height of the whole picture.
fn write_legend(
    out: &mut String,
    frame: &Frame,
    strokes: &[Stroke],
    markers: &BTreeSet<Marker>,
) -> f64 {
    let right = frame.left + frame.width;
    let mut next = [right, MARGIN + frame.height + 1.8 * LINE_HEIGHT];
    let mut entry = |out: &mut String, name: &str| {
        let width = SYMBOL + text_width(name);
        if next[0] + width > right {
            next = [frame.left, next[1] + LINE_HEIGHT];
        }
        write_text(out, [next[0] + SYMBOL, next[1]], "", name);
        let centre = [next[0] + SYMBOL / 2.0, next[1] - FONT_SIZE / 3.0];
        next[0] += width + CHARACTER;
        centre
    };
    let named = strokes.iter().filter_map(|stroke| Some((stroke, stroke.name.as_ref()?)));
    for (stroke, name) in named.take(MAX_NAMES) {
        let [x, y] = entry(out, &shortened(name, MAX_NAME));
        let line =
            if stroke.style == Style::Dot { r#"h0" stroke-linecap="round"# } else { "m-9 0h18" };
        let _ = writeln!(out, r#"<path d="M{x:.2} {y:.2}{line}" {}/>"#, stroke.paint());
    }
    for marker in markers.iter().rev() {
        let centre = entry(out, marker.name());
        marker.write(out, centre, None);
    }
    next[1] + FONT_SIZE
}

fn write_text(out: &mut String, [x, y]: [f64; 2], attributes: &str, text: &str) {
    let _ = writeln!(out, r#"<text x="{x:.1}" y="{y:.1}"{attributes}>{}</text>"#, escaped(text));
}

fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER
}

fn shortened(text: &str, limit: usize) -> String {
    text.char_indices().nth(limit).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[test]
fn text_stays_text() {
    assert_eq!(escaped(&shortened("<θ&>abc", 4)), "&lt;θ&amp;&gt;…");
}
