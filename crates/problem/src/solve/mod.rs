//! Choosing the solver for a question, and testing what the solver could not.

mod cases;
mod chain;
mod equations;
mod line;
mod linear;
mod logic;
mod optimum;
mod plane;
mod real;
mod set;
mod settings;
mod symbolic;

use mpoly::internal::Atom;
use mpoly::{BPoly, Sign};
use real::Points;
pub(crate) use set::in_one_field;
use settings::Task;
pub(crate) use settings::{Found, Settings};

use crate::answer::Extent;
use crate::cells::in_the_plane;
use crate::lower::{Coefficients, Constants, Formulas, is_switch, is_within, reached};
use crate::{Method, ProblemError, Solution};

/// The accuracy of a rational that stands in for a constant.
const STAND_IN_BITS: i64 = 48;

/// With more absolute values and signs than this, the line's and the plane's cells find the pieces.
const MAX_SPLIT_SWITCHES: usize = 3;

/// What is asked about the real points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Interest {
    /// Those of equations, unless the complex ones are infinitely many.
    Solutions,
    /// The whole real set.
    Set,
    /// That, with a formula, however long it takes.
    Formula,
}

/// Formulas, with the values of their constants.
pub(crate) struct Question<'a> {
    formulas: &'a Formulas,
    constants: Constants,
    names: &'a [String],
    settings: &'a Settings,
    /// The roots, absolute values and signs of variables that the equations hold.
    branches: Vec<(usize, &'a Atom)>,
}

impl<'a> Question<'a> {
    /// The user's own question, in which each constant must have a value.
    pub(crate) fn new(
        formulas: &'a Formulas,
        names: &'a [String],
        settings: &'a Settings,
    ) -> Result<Self, ProblemError> {
        let constants = Constants::new(&formulas.atoms)?;
        constants.check()?;
        Ok(Self::with_constants(formulas, constants, names, settings))
    }

    fn with_constants(
        formulas: &'a Formulas,
        constants: Constants,
        names: &'a [String],
        settings: &'a Settings,
    ) -> Self {
        let is_branch = |&(variable, atom): &(usize, &Atom)| {
            !constants.contains(variable) && !matches!(atom, Atom::Reciprocal(_))
        };
        let mut branches = Vec::from_iter(formulas.atoms.iter().filter(is_branch));
        if !branches.is_empty() {
            let inner = reached(&formulas.atoms, &formulas.equations);
            branches.retain(|(variable, _)| inner.contains(variable));
        }
        Self { formulas, constants, names, settings, branches }
    }

    /// A question about a part of this one's set; `None` if a constant that it needs has no value.
    fn about<'b>(&'b self, formulas: &'b Formulas) -> Result<Option<Question<'b>>, ProblemError> {
        let constants = Constants::new(&formulas.atoms)?;
        let has_value = |&v: &usize| !constants.contains(v) || constants.level(v).is_some();
        let (names, settings) = (&self.names[..formulas.count()], self.settings);
        let is_defined = formulas.required.iter().all(has_value);
        Ok(is_defined.then(|| Question::with_constants(formulas, constants, names, settings)))
    }

    /// The solutions, and the whole real set where they are not all of it.
    pub(crate) fn solve(&self, interest: Interest) -> Result<Found, ProblemError> {
        self.check_method()?;
        let is_real = interest > Interest::Solutions;
        let mut found = match self.names.len() {
            _ if self.is_quantified() => self.by_logic()?,
            ..=2 => self.in_the_plane(is_real)?,
            _ => self.in_space(is_real)?,
        };
        if found.set.is_none() && !found.is_finite() {
            found.set = self.description(interest == Interest::Formula)?;
        }
        Ok(found)
    }

    fn check_method(&self) -> Result<(), ProblemError> {
        let is_general = matches!(self.settings.method, Method::Auto | Method::Chain);
        match (self.names.len(), self.settings.method) {
            _ if is_general || self.formulas.equations.is_empty() => Ok(()),
            (1, Method::Conic) | (3.., _) => Err(ProblemError::MethodVariables(self.names.into())),
            _ if self.is_branched() => Err(ProblemError::NotRational),
            _ => Ok(()),
        }
    }

    fn is_branched(&self) -> bool {
        !self.branches.is_empty()
    }

    fn switches(&self) -> Vec<(usize, &'a Atom)> {
        self.branches.iter().copied().filter(|(_, atom)| is_switch(atom)).collect()
    }

    /// The pieces of an innermost `switch`, but for those whose conditions plainly contradict.
    fn pieces(&self, switch: (usize, &Atom)) -> Result<Vec<Formulas>, ProblemError> {
        let mut pieces = Vec::new();
        for sign in [Sign::Minus, Sign::NoSign, Sign::Plus] {
            if sign != Sign::NoSign || matches!(switch.1, Atom::Sign(_)) {
                pieces.push(self.formulas.piece(switch, sign, &self.settings.limits)?);
            }
        }
        pieces.retain(|piece| cad::internal::may_hold(&piece.conditions));
        Ok(pieces)
    }

    /// One or two variables.
    fn in_the_plane(&self, is_real: bool) -> Result<Found, ProblemError> {
        let Formulas { equations, clauses, .. } = self.formulas;
        let is_branched = self.is_branched();
        let found = match is_branched {
            _ if equations.is_empty() => None,
            true => self.finite_by_pieces()?.map(Found::finite),
            false => Some(self.solve_equations()?),
        };
        match found {
            Some(found) if found.extent == Extent::Finite => return Ok(found),
            // That there are infinitely many is an answer, also where a limit hides their shape.
            Some(found) if !is_real && clauses.is_empty() && !self.needs_logic() => {
                return match self.set() {
                    Err(error) if !error.is_limit() => Err(error),
                    region => Ok(Found { region: region.ok(), ..found }),
                };
            }
            _ => {}
        }
        if self.needs_logic() {
            return self.by_logic();
        }
        let region = self.set()?;
        let solutions = region.isolated_points();
        let extent = match is_real || !is_branched || !clauses.is_empty() {
            true => Extent::Real,
            false if solutions.len() == region.components().len() => {
                return Ok(Found::finite(solutions));
            }
            false => Extent::RealInfinite,
        };
        Ok(Found { region: Some(region), ..Found::new(solutions, extent) })
    }

    /// The solutions of equations with branches, if each piece has finitely many complex ones.
    fn finite_by_pieces(&self) -> Result<Option<Vec<Solution>>, ProblemError> {
        let switches = self.switches();
        let is_many = switches.len() > MAX_SPLIT_SWITCHES && self.settings.method == Method::Auto;
        if is_many || self.formulas.equations.len() < self.names.len() {
            return Ok(None);
        }
        let Some(&switch) = switches.first() else {
            let found = self.solve_equations()?;
            return Ok((found.extent == Extent::Finite).then_some(found.solutions));
        };
        let mut points = Vec::new();
        for piece in self.pieces(switch)? {
            let Some(piece) = self.about(&piece)? else { continue };
            let Some(solutions) = piece.finite_by_pieces()? else { return Ok(None) };
            points.extend(solutions.into_iter().map(|solution| solution.coordinates));
        }
        Ok(Some(Solution::sorted(points)))
    }

    /// Three variables or more.
    fn in_space(&self, is_real: bool) -> Result<Found, ProblemError> {
        let Formulas { equations, clauses, .. } = self.formulas;
        if equations.is_empty() {
            return self.by_logic();
        }
        let is_branched = self.is_branched();
        let is_short = equations.len() < self.names.len();
        // Real points can show that there are infinitely many, with no field of the constants.
        let is_by_reals =
            !self.switches().is_empty() || (is_short && (is_real || !self.has_small_field()));
        if !is_by_reals {
            let found = self.solve_equations()?;
            if found.extent == Extent::Finite || !(is_real || is_branched || !clauses.is_empty()) {
                return Ok(found);
            }
        }
        let is_set = is_real || !clauses.is_empty();
        if is_set && self.formulas.atoms.iter().len() == 0 {
            return self.by_logic();
        }
        match self.real_points(!is_by_reals)? {
            Points::Finite(points) if is_set || is_branched => {
                Ok(Found::finite(Solution::sorted(points)))
            }
            _ if is_set => self.by_logic(),
            Points::Infinite if is_branched => Ok(Found::new(Vec::new(), Extent::RealInfinite)),
            Points::Infinite => Ok(Found::new(Vec::new(), Extent::Infinite)),
            Points::Undecided if is_branched => {
                let found = self.by_logic()?;
                let extent = if found.is_finite() { Extent::Finite } else { Extent::RealInfinite };
                Ok(Found { extent, ..found })
            }
            Points::Finite(_) | Points::Undecided => self.solve_equations(),
        }
    }

    fn has_small_field(&self) -> bool {
        let (needed, _) = self.formulas.needed(&self.constants);
        self.constants.have_small_field(&self.formulas.atoms, &needed)
    }

    /// The formulas with rationals for the constants, if their field is not small.
    pub(crate) fn approximated(&self) -> Result<Option<Formulas>, ProblemError> {
        if self.coefficients() == Coefficients::InField {
            return Ok(None);
        }
        self.formulas.approximated(&self.constants, STAND_IN_BITS, &self.settings.limits).map(Some)
    }
}

/// The curve of each equation, without the components that clearing denominators has added.
pub(crate) fn curves(
    formulas: &Formulas,
    names: &[String],
    settings: &Settings,
) -> Result<Vec<BPoly>, ProblemError> {
    if names.len() != 2 {
        return Err(ProblemError::CurveVariables(names.into()));
    }
    let bare = Formulas { conditions: Vec::new(), ..formulas.clone() };
    let question = Question::new(&bare, names, settings)?;
    if question.is_branched() || question.is_quantified() {
        return Err(ProblemError::NotRational);
    }
    let coefficients =
        if question.has_small_field() { Coefficients::InField } else { Coefficients::Symbols };
    let lowered = bare.lower(&question.constants, coefficients, &settings.limits)?;
    if !lowered.equations.iter().all(|f| is_within(f, 2)) {
        return Err(ProblemError::NotRational);
    }
    let task = Task { lowered: &lowered, names, settings };
    task.check_dense()?;
    let rational =
        lowered.exclusions().filter(|f| coefficients == Coefficients::InField || is_within(f, 2));
    let exclusions = Vec::from_iter(rational);
    let curve = |f| Ok(in_the_plane(&plane::without_exclusions(&task, f, &exclusions)?));
    lowered.equations.iter().cloned().map(curve).collect()
}
