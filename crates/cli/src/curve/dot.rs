//! The graph in Graphviz's language.

use std::fmt::Write;

use topology::Kind;

use super::report::{Report, kind_name};

/// Significant digits in labels, unless `--digits` asks for fewer.
const LABEL_DIGITS: u32 = 6;

/// Vertices have the same numbers as in the JSON.
pub(super) fn write(report: &Report) -> String {
    let digits = report.options.digits.min(LABEL_DIGITS);
    let mut out = String::from("graph curve {\n  rankdir=LR;\n");
    for (index, (point, _)) in report.points.iter().enumerate() {
        let [x, y] = [point.x(), point.y()].map(|value| value.to_decimal(digits));
        let shape = match point.kind() {
            Kind::Regular => "point",
            Kind::Extreme => "ellipse",
            Kind::Singular => "box",
        };
        let kind = kind_name(point);
        let _ = writeln!(out, "  {index} [shape={shape}, label=\"{kind}\\n({x}, {y})\"];");
    }
    // The parser lets no quote or backslash into a name.
    let name = &report.variables[0];
    for (index, end) in (report.points.len()..).zip(report.ends()) {
        let along = end.x().map(|x| format!("\\n{name} = {}", x.to_decimal(digits)));
        let (direction, along) = (end.direction(), along.unwrap_or_default());
        let _ = writeln!(out, "  {index} [shape=plaintext, label=\"end, {direction}{along}\"];");
    }
    for [from, to] in report.edges() {
        let _ = writeln!(out, "  {from} -- {to};");
    }
    out + "}\n"
}
