//! The cells of some curves as a summary with a table, or in serde's form.

use std::fmt;

use arrangement::{Arrangement, Cell, Sign, Vertex};
use ralgnum::Dyadic;
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::Format;
use super::exact::Writer;
use super::point::Printed;
use super::table::{counted, write_table};
use crate::{Coordinate, Subdivision};

/// The most faces in the table.
const SHOWN_FACES: usize = 200;
/// The fewest vertices that are refined together.
const RUN: usize = 2048;

/// A [`Subdivision`] in a [`Format`]. It displays as the command's table, and serialises as its JSON.
#[derive(Clone, Debug)]
pub struct SubdivisionReport<'a> {
    subdivision: &'a Subdivision,
    format: Format,
    /// `None` for text, which shows no vertices. They are then printed if they are serialised.
    vertices: Option<Vec<Place>>,
}

/// There may be millions of vertices, and as text each takes a third of the memory.
#[derive(Clone, Debug)]
enum Place {
    Words(Box<str>),
    Whole(Box<Printed>),
}

#[derive(Serialize)]
#[serde(untagged)]
enum VertexRow<'a> {
    Plain {
        #[serde(rename = "box")]
        sides: [[&'a str; 2]; 2],
        approx: [&'a str; 2],
        curves: &'a [usize],
    },
    Whole {
        #[serde(flatten)]
        place: &'a Printed,
        curves: &'a [usize],
    },
}

impl Place {
    fn row<'a>(&'a self, curves: &'a [usize]) -> VertexRow<'a> {
        match self {
            Self::Whole(place) => VertexRow::Whole { place, curves },
            Self::Words(text) => {
                let mut words = text.split(' ');
                let mut pair = || [(); 2].map(|()| words.next().expect("a vertex has six words"));
                VertexRow::Plain { sides: [pair(), pair()], approx: pair(), curves }
            }
        }
    }
}

#[derive(Serialize)]
struct EdgeRow<'a> {
    vertices: [Option<usize>; 2],
    curves: &'a [usize],
    faces: [usize; 2],
}

#[derive(Serialize)]
struct FaceRow {
    sample: [String; 2],
    signs: String,
    /// Only if a sign is `?`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    signs_taken: Vec<String>,
    bounded: bool,
}

/// A list whose rows are made as they are written: the signs of all faces may not fit in memory.
struct Rows<F>(usize, F);

impl<T: Serialize, F: Fn(usize) -> T> Serialize for Rows<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(&self.1))
    }
}

impl Subdivision {
    /// Refines the vertices as far as `format` asks.
    pub fn report(&self, format: &Format) -> SubdivisionReport<'_> {
        let vertices = format.bits.map(|bits| self.boxed_places(bits, format));
        SubdivisionReport { subdivision: self, format: *format, vertices }
    }

    fn printed(&self, vertices: &[Vertex], format: &Format) -> Vec<Printed> {
        let places = Vec::from_iter(
            vertices.iter().map(|vertex| vertex.point().clone().map(Coordinate::from)),
        );
        let places = Vec::from_iter(places.iter().map(|place| &place[..]));
        Printed::all(&places, self.variables(), format).expect("no chain holds these numbers")
    }

    fn places_without_boxes(&self, format: &Format) -> Vec<Place> {
        let printed = self.printed(self.arrangement().vertices(), format);
        printed.into_iter().map(|place| Place::Whole(place.into())).collect()
    }

    fn boxed_places(&self, bits: u32, format: &Format) -> Vec<Place> {
        let (mut rest, mut vertices, mut text) =
            (self.arrangement().vertices(), Vec::new(), String::new());
        while !rest.is_empty() {
            // Abscissae rise, so no boxes meet across a gap of over twice their width.
            let near = |k: usize| rest[k].point()[0].enclosure(bits.into());
            let is_gap = |&k: &usize| {
                near(k).lower() - near(k - 1).upper() > Dyadic::new(2, -i64::from(bits))
            };
            let length =
                (RUN..rest.len()).filter(|_| !format.exact).find(is_gap).unwrap_or(rest.len());
            for printed in self.printed(&rest[..length], format) {
                text.clear();
                printed.push_words(&mut text);
                vertices.push(if format.exact {
                    Place::Whole(printed.into())
                } else {
                    Place::Words(text.as_str().into())
                });
            }
            rest = &rest[length..];
        }
        vertices
    }
}

impl Subdivision {
    /// A symbol for each curve: `?` if it has no single sign on the face.
    fn signs(&self, face: usize) -> String {
        let cells = self.arrangement();
        if self.is_of_polynomials {
            return polynomial_signs(cells, face);
        }
        let symbol = |curve: usize| match cells.signs_taken(Cell::Face(face), curve).single() {
            Some(Sign::Plus) => '+',
            Some(_) => '-',
            None => '?',
        };
        (0..cells.curves().len()).map(symbol).collect()
    }

    /// All that each curve takes on a face, unless its `signs` tell that.
    fn signs_taken(&self, face: usize, signs: &str) -> Vec<String> {
        if !signs.contains('?') {
            return Vec::new();
        }
        let taken = |curve| self.arrangement().signs_taken(Cell::Face(face), curve).to_string();
        (0..signs.len()).map(taken).collect()
    }

    /// For the table, with brackets around the several signs of one curve.
    fn shown_signs(&self, face: usize) -> String {
        let signs = self.signs(face);
        let taken = self.signs_taken(face, &signs);
        let bracketed = |all: String| if all.len() > 1 { format!("[{all}]") } else { all };
        if taken.is_empty() { signs } else { taken.into_iter().map(bracketed).collect() }
    }
}

fn polynomial_signs(cells: &Arrangement, face: usize) -> String {
    let words = cells.faces()[face].negative_curves();
    let mut symbols = vec![b'+'; cells.curves().len()];
    for (symbols, word) in symbols.chunks_mut(64).zip(words) {
        for (place, symbol) in symbols.iter_mut().enumerate() {
            *symbol = if word >> place & 1 == 1 { b'-' } else { b'+' };
        }
    }
    String::from_utf8(symbols).expect("both signs are ASCII")
}

impl Serialize for SubdivisionReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (cells, reading) = (self.subdivision.arrangement(), &self.subdivision.reading);
        let places = match &self.vertices {
            Some(places) => places,
            None => &self.subdivision.places_without_boxes(&self.format),
        };
        let vertex = |k: usize| places[k].row(cells.vertices()[k].curves());
        let edge = |k: usize| {
            let edge = &cells.edges()[k];
            EdgeRow {
                vertices: edge.vertices(),
                curves: cells.curves_on(Cell::Edge(k)),
                faces: edge.faces(),
            }
        };
        let face = |k: usize| {
            let (face, signs) = (&cells.faces()[k], self.subdivision.signs(k));
            FaceRow {
                sample: face.sample().each_ref().map(|value| Writer::default().text(value)),
                signs_taken: self.subdivision.signs_taken(k, &signs),
                signs,
                bounded: face.is_bounded(),
            }
        };
        let mut object =
            serializer.serialize_struct("Subdivision", 4 + usize::from(!reading.is_empty()))?;
        object.serialize_field("variables", self.subdivision.variables())?;
        if !reading.is_empty() {
            object.serialize_field("read_as", reading)?;
        }
        object.serialize_field("vertices", &Rows(places.len(), vertex))?;
        object.serialize_field("edges", &Rows(cells.edges().len(), edge))?;
        object.serialize_field("faces", &Rows(cells.faces().len(), face))?;
        object.end()
    }
}

impl fmt::Display for SubdivisionReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cells, variables) = (self.subdivision.arrangement(), self.subdivision.variables());
        let vertices = match cells.vertices().len() {
            0 => "no vertices".into(),
            1 => "1 vertex".into(),
            count => format!("{count} vertices"),
        };
        let [curves, edges, faces] = [
            (cells.curves().len(), "curve"),
            (cells.edges().len(), "edge"),
            (cells.faces().len(), "face"),
        ]
        .map(|(count, noun)| counted(count, noun));
        let bounded = cells.faces().iter().filter(|face| face.is_bounded()).count();
        writeln!(
            f,
            "{curves} in {}: {vertices}, {edges}, {faces} ({bounded} bounded)\n",
            variables.join(", ")
        )?;
        let mut header: Vec<String> =
            variables.iter().map(|name| format!("sample {name}")).collect();
        header.extend(["signs", "bounded"].map(String::from));
        let row = |(index, face): (usize, &arrangement::Face)| {
            let [x, y] = face.sample().each_ref().map(ToString::to_string);
            let bounded = if face.is_bounded() { "yes" } else { "no" };
            vec![x, y, self.subdivision.shown_signs(index), bounded.into()]
        };
        let mut table = String::new();
        let rows = Vec::from_iter(cells.faces().iter().enumerate().take(SHOWN_FACES).map(row));
        write_table(&mut table, &header, &rows);
        if rows.iter().any(|row| row[2].contains(['?', '['])) {
            table += "\n? is undefined. Brackets hold all that one curve takes on the face.\n";
        }
        if cells.faces().len() > SHOWN_FACES {
            table +=
                &format!("\nThese are the first {SHOWN_FACES} faces; --json lists all cells.\n");
        }
        f.write_str(&table)
    }
}
