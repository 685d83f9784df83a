//! The symbols for points. Their shapes differ, so that they survive printing in grey.

use std::fmt::Write;

/// In the order of drawing: later ones lie on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Marker {
    Tiny,
    Extreme,
    Singular,
    Fold,
    Crossing,
    Isolated,
    Endpoint,
    Vertex,
    Excluded,
    Missing,
    Solution,
    Optimum,
}

#[derive(PartialEq)]
pub(crate) struct Mark {
    pub(crate) marker: Marker,
    /// In the view's unit square, or outside it.
    pub(crate) position: [f64; 2],
    /// Shown under the pointer.
    pub(crate) note: Option<String>,
}

impl Marker {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Tiny => "small component",
            Self::Extreme => "extreme point",
            Self::Singular => "singular point",
            Self::Fold => "fold",
            Self::Crossing => "crossing",
            Self::Isolated => "isolated point",
            Self::Endpoint => "endpoint",
            Self::Missing => "missing point",
            Self::Vertex => "vertex",
            Self::Excluded => "left out",
            Self::Solution => "solution",
            Self::Optimum => "optimal point",
        }
    }

    /// Writes the symbol at a pixel, with a `note` that needs no escapes.
    pub(crate) fn write(self, out: &mut String, [x, y]: [f64; 2], note: Option<&str>) {
        let circle = |radius: f64| ("circle", format!(r#"cx="{x:.2}" cy="{y:.2}" r="{radius}""#));
        let diamond = || ("path", format!(r#"d="M{x:.2} {y:.2}m0-5 5 5-5 5-5-5z""#));
        let square = || ("path", format!(r#"d="M{x:.2} {y:.2}m-3-3h6v6h-6z""#));
        let ((element, shape), paint) = match self {
            Self::Tiny => (circle(9.0), r##"fill="none" stroke="#c0392b" stroke-dasharray="2 2""##),
            Self::Extreme | Self::Fold => {
                (circle(2.8), r##"fill="#fff" stroke="#222" stroke-width="1.1""##)
            }
            Self::Singular | Self::Crossing => (circle(3.4), r##"fill="#c0392b""##),
            Self::Isolated => (diamond(), r##"fill="#1e8449""##),
            Self::Vertex => (circle(2.4), r##"fill="#111""##),
            Self::Endpoint => (square(), r##"fill="#111""##),
            Self::Missing => (circle(4.8), r##"fill="#fff" stroke="#c0392b" stroke-width="1.8""##),
            Self::Excluded => (circle(3.4), r##"fill="#fff" stroke="#1f4e9c" stroke-width="1.4""##),
            Self::Optimum => (circle(4.6), r##"fill="#d55e00" stroke="#111" stroke-width="1.2""##),
            Self::Solution => (circle(4.0), r##"fill="#111" stroke="#fff""##),
        };
        let _ = match note {
            Some(note) => {
                let name = self.name();
                writeln!(out, "<{element} {shape} {paint}><title>{name} {note}</title></{element}>")
            }
            None => writeln!(out, "<{element} {shape} {paint}/>"),
        };
    }
}
