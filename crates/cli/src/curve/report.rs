//! A curve's topology as a summary with a table, or as JSON.

use std::collections::HashSet;
use std::fmt::Write;

use topology::{End, Event, Graph, Kind, Topology, Vertex};

use crate::answer::Point;
use crate::arguments::Options;
use crate::output::{counted, json, write_table};

pub(super) struct Report<'a> {
    curve: &'a Topology,
    pub(super) variables: &'a [String; 2],
    pub(super) options: &'a Options,
    /// Only where an output needs it.
    pub(super) graph: Option<Graph>,
    /// The graph's points in its order, or else the special points.
    pub(super) points: Vec<(topology::Point, Point)>,
}

/// The kind of a point, as people are told it.
pub(super) fn kind_name(point: &topology::Point) -> String {
    if point.is_isolated() { "isolated".into() } else { point.kind().to_string() }
}

impl<'a> Report<'a> {
    pub(super) fn new(
        curve: &'a Topology,
        variables: &'a [String; 2],
        options: &'a Options,
    ) -> Self {
        let build =
            if options.curve.straight { Topology::straight_line_graph } else { Topology::graph };
        let graph = (options.json || options.curve.dot.is_some()).then(|| build(curve));
        let point = |vertex: &Vertex| match vertex {
            Vertex::Point(point) => Some(point.clone()),
            Vertex::End(_) => None,
        };
        let exact: Vec<topology::Point> = match &graph {
            Some(graph) => graph.vertices().iter().filter_map(point).collect(),
            None => curve.special_points().cloned().collect(),
        };
        let coordinates: Vec<_> = exact.iter().map(|point| [point.x(), point.y()]).collect();
        let printed = Point::describe_all(&coordinates, variables, options);
        Self { curve, variables, options, graph, points: exact.into_iter().zip(printed).collect() }
    }

    /// They follow the points in the graph.
    pub(super) fn ends(&self) -> impl Iterator<Item = &End> {
        self.graph.iter().flat_map(Graph::vertices).filter_map(|vertex| match vertex {
            Vertex::Point(_) => None,
            Vertex::End(end) => Some(end),
        })
    }

    pub(super) fn edges(&self) -> &[[usize; 2]] {
        self.graph.as_ref().map_or(&[], Graph::edges)
    }

    pub(super) fn write_json(&self, out: &mut String) {
        let curve = self.curve;
        json::object(out, |object| {
            json::array(object.key("variables"), self.variables, |out, name| {
                json::string(out, name)
            });
            json::literal(object.key("components"), curve.components());
            json::literal(object.key("isolated_points"), curve.isolated_points());
            json::literal(object.key("unbounded_ends"), curve.unbounded_ends());
            json::literal(object.key("regions"), curve.regions());
            let vertices = self.graph.iter().flat_map(Graph::vertices).enumerate();
            json::array(object.key("vertices"), vertices, |out, (index, vertex)| {
                json::object(out, |object| match vertex {
                    Vertex::Point(point) => write_point(object, point, &self.points[index].1),
                    Vertex::End(end) => self.write_end(object, end),
                });
            });
            json::array(object.key("edges"), self.edges(), |out, edge| {
                json::array(out, edge, json::literal);
            });
        });
        out.push('\n');
    }

    fn write_end(&self, object: &mut json::Object, end: &End) {
        json::string(object.key("kind"), "end");
        json::string(object.key("direction"), &end.direction().to_string());
        if let Some(x) = end.x() {
            let line = Point::describe_all(&[[x]], &self.variables[..1], self.options);
            json::object(object.key("along"), |object| line[0].write_members(object));
        }
        json::literal(object.key("component"), end.component());
    }

    pub(super) fn write_text(&self, out: &mut String) {
        let curve = self.curve;
        let _ = write!(out, "Curve in {}: ", self.variables.join(", "));
        if curve.components() == 0 {
            return out.push_str("no real points\n");
        }
        out.push_str(&counted(curve.components(), "component"));
        if curve.isolated_points() > 0 {
            let _ = write!(out, " ({})", counted(curve.isolated_points(), "isolated point"));
        }
        let ends = counted(curve.unbounded_ends(), "unbounded end");
        let _ = writeln!(out, ", {ends}, {}", counted(curve.regions(), "region"));
        self.write_lines(out, "Vertical lines", Event::is_vertical_line);
        self.write_lines(out, "Vertical asymptotes", |event| {
            [event.asymptotes_down(), event.asymptotes_up()] != <[_; 2]>::default()
        });
        let count = |kind| curve.special_points().filter(|point| point.kind() == kind).count();
        let singular = counted(count(Kind::Singular), "singular point");
        let _ = writeln!(
            out,
            "It has {singular} and {}",
            counted(count(Kind::Extreme), "extreme point")
        );
        if curve.special_points().next().is_some() {
            out.push('\n');
            self.write_points(out);
        }
    }

    fn write_lines(&self, out: &mut String, title: &str, wanted: fn(&Event) -> bool) {
        let events = self.curve.events().iter().filter(|event| wanted(event));
        let places: Vec<String> =
            events.map(|event| event.x().to_decimal(self.options.digits).to_string()).collect();
        if !places.is_empty() {
            let _ = writeln!(out, "{title} at {} = {}", self.variables[0], places.join(", "));
        }
    }

    fn write_points(&self, out: &mut String) {
        let mut header = self.variables.to_vec();
        header.extend(["kind", "left", "right", "component"].map(String::from));
        if self.options.exact {
            header.extend(self.variables.iter().map(|name| format!("{name} is a root of")));
        }
        let row = |(point, printed): &(topology::Point, Point)| {
            let counts = [point.branches().left(), point.branches().right(), point.component()];
            let facts = [kind_name(point)].into_iter().chain(counts.map(|count| count.to_string()));
            printed.decimals().map(String::from).chain(facts).chain(printed.polynomials()).collect()
        };
        let special = self.points.iter().filter(|(point, _)| point.kind() != Kind::Regular);
        let rows: Vec<Vec<String>> = special.map(row).collect();
        write_table(out, &header, &rows);
        if rows.iter().map(|row| &row[..2]).collect::<HashSet<_>>().len() < rows.len() {
            out.push_str("\nSome points differ only beyond these digits; --digits shows more.\n");
        }
    }
}

fn write_point(object: &mut json::Object, point: &topology::Point, printed: &Point) {
    json::string(object.key("kind"), &point.kind().to_string());
    printed.write_members(object);
    json::literal(object.key("left"), point.branches().left());
    json::literal(object.key("right"), point.branches().right());
    json::literal(object.key("component"), point.component());
}
