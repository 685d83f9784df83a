//! One plane curve, and its shape.

use std::str::FromStr;

use context::{Phase, phase};
use mpoly::internal::expand;
use mpoly::{BPoly, Limit, MPoly, ParseError, ParseErrorKind, ParseOptions, Relation};
use syntax::Tree;
use topology::{Analyser, Topology, TopologyError};

use crate::ProblemError;
use crate::variables::in_the_plane;

/// A polynomial equation whose curve is to be analysed. One in `x` or `y` alone lies in their plane.
///
/// ```
/// let curve: problem::Curve = "y^2 = x^2 (x + 1)".parse()?;
/// assert_eq!(curve.analyse(&problem::Analyser::new())?.topology().regions(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curve {
    variables: Vec<String>,
    equations: Vec<MPoly>,
    reading: Vec<String>,
    expansion_limit: u64,
}

/// The topology of a [`Curve`], with the names of its axes.
#[derive(Debug)]
pub struct Shape {
    variables: [String; 2],
    polynomial: BPoly,
    topology: Topology,
    pub(crate) reading: Vec<String>,
}

impl Curve {
    /// Reads `text`.
    ///
    /// # Errors
    /// As for [`System::parse`](crate::System::parse).
    pub fn parse(text: &str, options: &ParseOptions) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || Self::of_tree(&Tree::parse(text, options)?, options))
    }

    /// Reads several texts, such as a command's arguments.
    ///
    /// # Errors
    /// As for [`System::parse_all`](crate::System::parse_all).
    pub fn parse_all(
        texts: &[impl AsRef<str>],
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || Self::of_tree(&Tree::parse_all(texts, options)?, options))
    }

    /// See [`Problem::reading`](crate::Problem::reading).
    pub fn reading(&self) -> Option<&[String]> {
        Some(&self.reading[..]).filter(|reading| !reading.is_empty())
    }

    /// Finds the shape. The limit on expansion is the one that the text was read with.
    ///
    /// # Errors
    /// Unless there is one equation in two variables, and those of [`Analyser::analyse`].
    pub fn analyse(&self, analyser: &Analyser) -> Result<Shape, ProblemError> {
        let [equation] = &self.equations[..] else {
            return Err(TopologyError::EquationCount(self.equations.len()).into());
        };
        let names: Vec<&str> = self.variables.iter().map(String::as_str).collect();
        let variables = match names[..] {
            [first, second] => [first, second],
            [] | ["x"] | ["y"] => ["x", "y"],
            _ => return Err(ProblemError::CurveVariables(self.variables.clone())),
        };
        bivsolve::Solver::new()
            .with_expansion_limit(self.expansion_limit)
            .check_expansion([equation])?;
        let f = in_the_plane(equation);
        let polynomial = if names == ["y"] { f.swap_variables() } else { f };
        let topology =
            analyser.clone().with_expansion_limit(self.expansion_limit).analyse(&polynomial)?;
        let (variables, reading) = (variables.map(String::from), self.reading.clone());
        Ok(Shape { variables, polynomial, topology, reading })
    }

    fn of_tree(tree: &Tree<'_>, options: &ParseOptions) -> Result<Self, ParseError> {
        let mut relations = tree.statements().iter().filter_map(|statement| statement.relation());
        if let Some((_, place)) = relations.find(|(relation, _)| *relation != Relation::Equal) {
            return Err(tree.error(ParseErrorKind::Inequality, place));
        }
        Ok(Self {
            variables: tree.variables().into(),
            equations: expand(tree, options.limits(), None)?.into_iter().map(|(f, _)| f).collect(),
            reading: if tree.is_interpreted() { tree.reading() } else { Vec::new() },
            expansion_limit: options.limits().get(Limit::Expansion),
        })
    }
}

impl FromStr for Curve {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text, &ParseOptions::new())
    }
}

impl Shape {
    /// The names of the axes: the first runs to the right, and the second upwards.
    pub fn variables(&self) -> &[String; 2] {
        &self.variables
    }

    /// The polynomial that is zero on the curve.
    pub fn polynomial(&self) -> &BPoly {
        &self.polynomial
    }

    /// Its events, arcs, components and graphs.
    pub fn topology(&self) -> &Topology {
        &self.topology
    }
}
