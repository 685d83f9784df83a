//! Plane curves: the shape of one, and the cells of many.

mod cells;
mod equation;
mod equations;
mod factor;
mod symbolic;
mod zeros;

use std::str::FromStr;
use std::sync::OnceLock;

use arrangement::{Arrangement, Arranger};
use context::{Phase, phase};
pub(crate) use equation::Equation;
pub use equations::Equations;
use mpoly::internal::{Atoms, Expanded, expand};
use mpoly::{BPoly, Limit, Limits, ParseError, ParseErrorKind, ParseOptions, Relation};
use syntax::Tree;
use topology::{Analyser, Topology, TopologyError};

use crate::ProblemError;
use crate::labels::Source;

/// Equations, each a curve. Those in `x` or `y` alone lie in the plane of both.
///
/// They may hold all that those of a [`Problem`](crate::Problem) may. A curve has just the points at
/// which its equation is defined and true, so it can end, or lack a point.
///
/// ```
/// use problem::{Analyser, Arranger, Curves};
///
/// let cubic: Curves = "y^2 = x^2 (x + 1)".parse()?;
/// assert_eq!(cubic.analyse(&Analyser::new())?.topology().regions(), 3);
/// let two: Curves = "x^2 + y^2 = 4, x y = 1".parse()?;
/// assert_eq!(two.arrange(&Arranger::new())?.arrangement().faces().len(), 7);
/// let root: Curves = "y = sqrt(x)".parse()?;
/// assert_eq!(root.analyse(&Analyser::new())?.topology().unbounded_ends(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curves {
    variables: Vec<String>,
    sides: Vec<Expanded>,
    atoms: Atoms,
    reading: Vec<String>,
    notes: Vec<String>,
    source: Source,
    limits: Limits,
}

/// The topology of one of [`Curves`], with the names of its axes.
#[derive(Debug)]
pub struct Shape {
    polynomial: OnceLock<BPoly>,
    topology: Topology,
    equations: Equations,
    pub(crate) reading: Vec<String>,
}

/// The arrangement of some [`Curves`], with the names of its axes.
#[derive(Debug)]
pub struct Subdivision {
    arrangement: Arrangement,
    equations: Equations,
    /// Whether no equation has a root, a quotient or an irrational constant.
    pub(crate) is_of_polynomials: bool,
    pub(crate) reading: Vec<String>,
}

impl Curves {
    /// Reads `text`.
    ///
    /// # Errors
    /// As for [`Problem::parse`](crate::Problem::parse), and for an inequality, `or` or `not`.
    pub fn parse(text: &str, options: &ParseOptions) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || {
            Self::of_tree(&Tree::parse(text, options)?, Source::new(&[text], options), options)
        })
    }

    /// Reads several texts, such as a command's arguments.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse); lines are counted as if each text started a new one.
    pub fn parse_all(
        texts: &[impl AsRef<str>],
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || {
            Self::of_tree(&Tree::parse_all(texts, options)?, Source::new(texts, options), options)
        })
    }

    /// For the page: the number of equations.
    #[doc(hidden)]
    pub fn count(&self) -> usize {
        self.sides.len()
    }

    /// See [`Problem::notes`](crate::Problem::notes).
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// See [`Problem::reading`](crate::Problem::reading).
    pub fn reading(&self) -> Option<&[String]> {
        Some(&self.reading[..]).filter(|reading| !reading.is_empty())
    }

    /// Finds the shape of the one curve. The limit on expansion is the one that it was read with.
    ///
    /// # Errors
    /// Unless there is one equation in two variables, [`ProblemError::HoldsOnArea`], and those of
    /// [`Analyser::analyse`].
    pub fn analyse(&self, analyser: &Analyser) -> Result<Shape, ProblemError> {
        if self.sides.len() != 1 {
            return Err(TopologyError::EquationCount(self.sides.len()).into());
        }
        let equations = self.in_the_plane()?;
        let analyser = analyser.clone().with_expansion_limit(self.limits.get(Limit::Expansion));
        let (topology, polynomial) = equations.analyse(0, &analyser)?;
        let polynomial = polynomial.map_or_else(OnceLock::new, OnceLock::from);
        Ok(Shape { polynomial, topology, equations, reading: self.reading.clone() })
    }

    /// Finds the cells of all curves. The limit on expansion is the one that they were read with.
    ///
    /// # Errors
    /// Unless there are two variables, [`ProblemError::HoldsOnArea`], and those of
    /// [`Arranger::arrange`].
    pub fn arrange(&self, arranger: &Arranger) -> Result<Subdivision, ProblemError> {
        let equations = self.in_the_plane()?;
        let arranger = arranger.clone().with_expansion_limit(self.limits.get(Limit::Expansion));
        let arrangement = equations.arrange(&arranger)?;
        let is_of_polynomials = equations.list.iter().all(Equation::is_polynomial);
        Ok(Subdivision { arrangement, equations, is_of_polynomials, reading: self.reading.clone() })
    }

    pub(crate) fn in_the_plane(&self) -> Result<Equations, ProblemError> {
        let names: Vec<&str> = self.variables.iter().map(String::as_str).collect();
        let variables = match names[..] {
            [first, second] => [first, second],
            [] | ["x"] | ["y"] => ["x", "y"],
            _ => return Err(ProblemError::CurveVariables(self.variables.clone())),
        };
        let axes = if names == ["y"] { [1, 0] } else { [0, 1] };
        let equation =
            |side: &Expanded| Equation::new(&side.numerator, &side.atoms, &self.atoms, axes);
        Ok(Equations {
            variables: variables.map(String::from),
            list: self.sides.iter().map(equation).collect(),
            source: self.source.clone(),
            limits: self.limits,
        })
    }

    pub(crate) fn of_tree(
        tree: &Tree<'_>,
        source: Source,
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        tree.check_no_objective()?;
        let mut relations = tree.statements().iter().filter_map(|statement| statement.relation());
        if let Some((_, place)) = relations.find(|(relation, _)| *relation != Relation::Equal) {
            return Err(tree.error(ParseErrorKind::Inequality, place));
        }
        if let Some((_, place)) = tree.formula() {
            return Err(tree.error(ParseErrorKind::Connective, place));
        }
        tree.check_real()?;
        let mut atoms = Atoms::new(tree.variables().len());
        Ok(Self {
            variables: tree.variables().into(),
            sides: expand(tree, options.limits(), Some(&mut atoms))?,
            atoms,
            reading: if tree.is_interpreted() { tree.reading() } else { Vec::new() },
            notes: tree.notes().into(),
            source,
            limits: *options.limits(),
        })
    }
}

impl FromStr for Curves {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text, &ParseOptions::new())
    }
}

impl Shape {
    /// The names of the axes: the first runs to the right, and the second upwards.
    pub fn variables(&self) -> &[String; 2] {
        &self.equations.variables
    }

    /// The polynomial that is zero on the curve. For an equation with roots or quotients, it may be
    /// zero on other branches too. With constants of a degree above 8, the first call multiplies all
    /// their conjugates, and gives the zero polynomial if that passes a limit.
    pub fn polynomial(&self) -> &BPoly {
        if self.polynomial.get().is_none() {
            let norm = self.equations.list[0].norm(&self.equations.limits);
            _ = self.polynomial.set(norm.unwrap_or_else(|_| BPoly::zero()));
        }
        self.polynomial.wait()
    }

    /// Its events, arcs, components and graphs.
    pub fn topology(&self) -> &Topology {
        &self.topology
    }

    /// The equation as it was written, or expanded if that was long.
    pub fn label(&self) -> String {
        self.equations.labels().swap_remove(0)
    }
}

impl Subdivision {
    /// The names of the axes: the first runs to the right, and the second upwards.
    pub fn variables(&self) -> &[String; 2] {
        &self.equations.variables
    }

    /// Its vertices, edges and faces.
    pub fn arrangement(&self) -> &Arrangement {
        &self.arrangement
    }

    /// Each equation as it was written, or expanded if the text was long.
    pub fn labels(&self) -> Vec<String> {
        self.equations.labels()
    }

    /// For pictures: the curves one by one.
    #[doc(hidden)]
    pub fn equations(&self) -> &Equations {
        &self.equations
    }
}
