//! A curve's topology as a summary with a table, or in serde's form.

use std::collections::HashSet;
use std::fmt;
use std::iter::repeat_n;

use serde::{Serialize, Serializer};
use topology::{End, Event, Kind, Point, Role, Topology, Vertex};

use super::Format;
use super::point::Printed;
use super::table::{counted, write_table};
use crate::{Coordinate, RealAlgebraic, Shape};

/// A [`Shape`] in a [`Format`]. It displays as the command's table, and serialises as its JSON.
#[derive(Clone, Debug)]
pub struct ShapeReport<'a> {
    shape: &'a Shape,
    format: Format,
    /// For text, the special points alone. The graph is then built if it is serialised.
    listing: Listing,
}

#[derive(Clone, Debug, Serialize)]
struct Listing {
    vertices: Vec<Row>,
    edges: Vec<[usize; 2]>,
}

#[derive(Serialize)]
struct Object<'a> {
    variables: &'a [String; 2],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    read_as: &'a [String],
    components: usize,
    isolated_points: usize,
    unbounded_ends: usize,
    regions: usize,
    #[serde(flatten)]
    graph: &'a Listing,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum Row {
    Point(PointRow),
    End(EndRow),
}

#[derive(Clone, Debug, Serialize)]
struct PointRow {
    #[serde(skip)]
    exact: Point,
    kind: String,
    #[serde(flatten)]
    printed: Printed,
    left: usize,
    right: usize,
    component: usize,
}

#[derive(Clone, Debug, Serialize)]
struct EndRow {
    kind: &'static str,
    direction: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    along: Option<Printed>,
    component: usize,
}

impl Shape {
    /// Builds the graph, and refines its points, as far as `format` asks.
    pub fn report(&self, format: &Format) -> ShapeReport<'_> {
        let listing = if format.bits.is_some() {
            self.graph_listing(format)
        } else {
            let points = self.topology().special_points().cloned().collect();
            Listing { vertices: self.point_rows(points, format), edges: Vec::new() }
        };
        ShapeReport { shape: self, format: *format, listing }
    }

    fn graph_listing(&self, format: &Format) -> Listing {
        let curve = self.topology();
        let graph = if format.straight { curve.straight_line_graph() } else { curve.graph() };
        let (mut points, mut ends) = (Vec::new(), Vec::new());
        for vertex in graph.vertices() {
            match vertex {
                Vertex::Point(point) => points.push(point.clone()),
                Vertex::End(end) => ends.push(self.end_row(end, format)),
            }
        }
        // In a graph the ends follow the points.
        let mut vertices = self.point_rows(points, format);
        vertices.extend(ends);
        Listing { vertices, edges: graph.edges().into() }
    }

    fn point_rows(&self, points: Vec<Point>, format: &Format) -> Vec<Row> {
        let runs: Vec<&[Point]> = points.chunk_by(is_repeated).collect();
        let places: Vec<_> = runs.iter().map(|run| [run[0].x(), run[0].y()]).collect();
        let printed = runs.iter().zip(self.printed(&places, format));
        let printed: Vec<Printed> =
            printed.flat_map(|(run, one)| repeat_n(one, run.len())).collect();
        let rows = points.into_iter().zip(printed).map(|(exact, printed)| {
            let (left, right) = (exact.branches().left(), exact.branches().right());
            let role = if exact.is_isolated() { Role::Singular } else { exact.role() };
            let (kind, component) = (role.to_string(), exact.component());
            Row::Point(PointRow { exact, kind, printed, left, right, component })
        });
        rows.collect()
    }

    fn end_row(&self, end: &End, format: &Format) -> Row {
        let along = end.x().map(|x| self.printed(&[[x]], format).swap_remove(0));
        let (direction, component) = (end.direction().to_string(), end.component());
        Row::End(EndRow { kind: "end", direction, along, component })
    }

    fn printed<const N: usize>(
        &self,
        places: &[[&RealAlgebraic; N]],
        format: &Format,
    ) -> Vec<Printed> {
        let held = |place: &[&RealAlgebraic; N]| place.map(|value| Coordinate::from(value.clone()));
        let places: Vec<_> = places.iter().map(held).collect();
        let places: Vec<&[Coordinate]> = places.iter().map(|place| &place[..]).collect();
        Printed::all(&places, &self.variables()[..N], format).expect("no chain holds these numbers")
    }
}

impl Serialize for ShapeReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (shape, curve) = (self.shape, self.shape.topology());
        let graph = match self.format.bits {
            Some(_) => &self.listing,
            None => &shape.graph_listing(&self.format),
        };
        let object = Object {
            variables: shape.variables(),
            read_as: &shape.reading,
            components: curve.components(),
            isolated_points: curve.isolated_points(),
            unbounded_ends: curve.unbounded_ends(),
            regions: curve.regions(),
            graph,
        };
        object.serialize(serializer)
    }
}

impl fmt::Display for ShapeReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let curve = self.shape.topology();
        write!(f, "Curve in {}: ", self.shape.variables().join(", "))?;
        if curve.components() == 0 {
            return writeln!(f, "no real points");
        }
        f.write_str(&counted(curve.components(), "component"))?;
        if curve.isolated_points() > 0 {
            write!(f, " ({})", counted(curve.isolated_points(), "isolated point"))?;
        }
        let ends = counted(curve.unbounded_ends(), "unbounded end");
        writeln!(f, ", {ends}, {}", counted(curve.regions(), "region"))?;
        self.write_lines(f, "Vertical lines", Event::is_vertical_line)?;
        self.write_lines(f, "Vertical segments", |event| {
            event.has_vertical_part() && !event.is_vertical_line()
        })?;
        self.write_lines(f, "Vertical asymptotes", |event| {
            [event.asymptotes_down(), event.asymptotes_up()] != <[_; 2]>::default()
        })?;
        writeln!(f, "It has {}", census(curve))?;
        if curve.special_points().next().is_some() { self.write_points(f) } else { Ok(()) }
    }
}

/// Whether both are one missing point, which is listed once for each of its branches.
fn is_repeated(a: &Point, b: &Point) -> bool {
    [a.role(), b.role()] == [Role::Missing; 2] && (a.x(), a.y()) == (b.x(), b.y())
}

/// The numbers of special points. End points and missing ones are named only if there are any.
fn census(curve: &Topology) -> String {
    let mut points: Vec<&Point> = curve.special_points().collect();
    points.dedup_by(|a, b| is_repeated(a, b));
    let count = |role: Role| points.iter().filter(|point| point.role() == role).count();
    let mut counts = vec![
        counted(count(Role::Singular) + count(Role::Isolated), "singular point"),
        counted(count(Role::Extreme), "extreme point"),
    ];
    let rare = [(count(Role::Endpoint), "endpoint"), (count(Role::Missing), "missing point")];
    counts.extend(rare.iter().filter(|(count, _)| *count > 0).map(|&(n, noun)| counted(n, noun)));
    let last = counts.pop().expect("there are two counts at least");
    format!("{} and {last}", counts.join(", "))
}

impl ShapeReport<'_> {
    fn write_lines(
        &self,
        f: &mut fmt::Formatter<'_>,
        title: &str,
        wanted: fn(&Event) -> bool,
    ) -> fmt::Result {
        let events = self.shape.topology().events().iter().filter(|event| wanted(event));
        let places: Vec<String> =
            events.map(|event| event.x().to_decimal(self.format.digits).to_string()).collect();
        if places.is_empty() {
            return Ok(());
        }
        writeln!(f, "{title} at {} = {}", self.shape.variables()[0], places.join(", "))
    }

    fn write_points(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut header = self.shape.variables().to_vec();
        header.extend(["kind", "left", "right", "component"].map(String::from));
        if self.format.exact {
            header.extend(self.shape.variables().iter().map(|name| format!("{name} is a root of")));
        }
        let special = self.listing.vertices.iter().filter_map(|row| match row {
            Row::Point(point) if point.exact.kind() != Kind::Regular => Some(point),
            _ => None,
        });
        let mut points: Vec<&PointRow> = special.collect();
        let cells = |point: &&PointRow| {
            let mut cells = point.printed.approx.clone();
            cells.push(point.exact.role().to_string());
            cells.extend([point.left, point.right, point.component].map(|n| n.to_string()));
            cells.extend(point.printed.polynomials());
            cells
        };
        let mut table = String::from("\n");
        write_table(&mut table, &header, &Vec::from_iter(points.iter().map(cells)));
        points.dedup_by(|a, b| is_repeated(&a.exact, &b.exact));
        let shown: HashSet<_> = points.iter().map(|point| &point.printed.approx).collect();
        if shown.len() < points.len() {
            table += "\nSome points differ only beyond these digits; --digits shows more.\n";
        }
        f.write_str(&table)
    }
}
