//! Questions that go to a cylindrical decomposition: sentences, and sets as formulas.

use cad::{CadError, Decomposer, Formula};
use context::{Phase, phase};
use mpoly::internal::Atom;

use super::{Found, Question};
use crate::answer::Extent;
use crate::cells::Cells;
use crate::lower::{Clause, Coefficients, Translator, atom_names};
use crate::real_set::{RealSet, listed};
use crate::region::Region;
use crate::{Coordinate, ProblemError, Solution};

/// The work of a description that was not asked for: a few milliseconds.
const BRIEF_WORK: u64 = 1 << 17;
/// Nor is one tried for more terms in all, a higher degree or more variables. Linear ones may have more.
/// The work does not count the cost of algebraic samples, which grows fast with these.
const BRIEF_TERMS: usize = 64;
const BRIEF_DEGREE: usize = 8;
const BRIEF_VARIABLES: usize = 5;
const BRIEF_LINEAR_TERMS: usize = 512;

/// The truth of a sentence, and values of its first variables that show it.
pub(crate) struct Decision {
    pub(crate) truth: bool,
    pub(crate) witness: Vec<(usize, Coordinate)>,
}

impl Question<'_> {
    /// Whether it has a quantifier, or the root of a polynomial whose coefficients vary.
    pub(super) fn needs_logic(&self) -> bool {
        let mut atoms = self.formulas.atoms.iter();
        self.is_quantified()
            || atoms
                .any(|(v, atom)| matches!(atom, Atom::RootOf(..)) && !self.constants.contains(v))
    }

    pub(super) fn is_quantified(&self) -> bool {
        self.formulas.count() > self.names.len()
            || self.formulas.clauses.iter().any(Clause::has_quantifier)
    }

    pub(super) fn translated(&self, clause: &Clause, truth: bool) -> Result<Formula, ProblemError> {
        Translator::new(&self.formulas.atoms, &self.constants, &self.settings.limits)
            .translate(clause, truth)
    }

    fn decomposer(&self) -> Decomposer {
        Decomposer::new().with_limits(self.settings.limits)
    }

    /// The truth of a question with no free variable.
    pub(crate) fn decide(&self) -> Result<Decision, ProblemError> {
        let (whole, mut shown, mut is_universal) = (self.formulas.joined(), Vec::new(), false);
        let mut body = &whole;
        if let ([only], [], []) = (
            &self.formulas.clauses[..],
            &self.formulas.equations[..],
            &self.formulas.conditions[..],
        ) {
            body = only;
            is_universal = matches!(only, Clause::Quantified { is_universal: true, .. });
        }
        while let Clause::Quantified { is_universal: own, variables, body: inner } = body
            && *own == is_universal
        {
            shown.extend(variables);
            body = inner;
        }
        let formula = self.translated(body, !is_universal)?;
        let point = phase(Phase::Decomposition, || {
            self.decomposer().satisfy(&formula, self.formulas.count())
        })?;
        let values = |point: Vec<point::Coordinate>| {
            shown.iter().map(|&v: &usize| (v, point[v].clone().into())).collect()
        };
        Ok(Decision {
            truth: point.is_some() != is_universal,
            witness: point.map(values).unwrap_or_default(),
        })
    }

    fn described(
        &self,
        decomposer: &Decomposer,
    ) -> Result<Result<cad::Set, CadError>, ProblemError> {
        let (whole, count, symbols) = (self.formulas.joined(), self.names.len(), self.symbols());
        if symbols.is_empty() {
            let formula = self.translated(&whole, true)?;
            return Ok(phase(Phase::Decomposition, || decomposer.describe(&formula, count)));
        }
        let translator =
            Translator::new(&self.formulas.atoms, &self.constants, &self.settings.limits);
        let formula = translator.clause(&whole, true)?;
        Ok(phase(Phase::Decomposition, || {
            decomposer.describe_with_symbols(&formula, count, &symbols, &self.constants.point)
        }))
    }

    /// The constants that a description keeps by their names. In the plane it keeps none, since the
    /// set's components are cut out by integer polynomials.
    fn symbols(&self) -> Vec<usize> {
        if self.names.len() > 2 { self.constants.variables() } else { Vec::new() }
    }

    /// The whole set, with its components in one or two variables.
    pub(super) fn by_logic(&self) -> Result<Found, ProblemError> {
        let set = self.described(&self.decomposer())??;
        let region = if self.names.len() <= 2 { Some(self.region_of(&set)?) } else { None };
        let solutions = match &region {
            Some(region) => region.isolated_points(),
            None => set
                .points()
                .unwrap_or_default()
                .iter()
                .map(|point| Solution::at(owned(point)))
                .collect(),
        };
        Ok(Found { region, set: Some(self.real_set(&set)), ..Found::new(solutions, Extent::Real) })
    }

    /// The set, if that takes little work or `is_wanted`.
    pub(super) fn description(&self, is_wanted: bool) -> Result<Option<RealSet>, ProblemError> {
        if self.coefficients() == Coefficients::Symbols && !(is_wanted && self.names.len() > 2) {
            return Ok(None);
        } else if is_wanted {
            return Ok(Some(self.real_set(&self.described(&self.decomposer())??)));
        } else if !self.is_brief() {
            return Ok(None);
        }
        // Each error here is a limit, and the answer stands without the description.
        let set =
            self.described(&self.decomposer().with_work(BRIEF_WORK)).ok().and_then(Result::ok);
        Ok(set.map(|set| self.real_set(&set)))
    }

    fn is_brief(&self) -> bool {
        let whole = self.formulas.joined();
        let compared =
            Vec::from_iter(whole.comparisons().into_iter().map(|own| own.condition.polynomial()));
        let degree = compared.iter().filter_map(|f| f.total_degree()).max().unwrap_or(0);
        let varying = self.formulas.atoms.iter().len() + self.names.len();
        let terms: usize = compared.iter().map(|f| f.terms().len()).sum();
        let is_linear = degree <= 1 && varying == self.names.len() && self.names.len() > 2;
        (is_linear && terms <= BRIEF_LINEAR_TERMS)
            || (terms <= BRIEF_TERMS && degree <= BRIEF_DEGREE && varying <= BRIEF_VARIABLES)
    }

    fn real_set(&self, set: &cad::Set) -> RealSet {
        let points =
            set.points().map(|points| Vec::from_iter(points.iter().map(|point| owned(point))));
        let formula = points.and_then(|points| listed(&points, self.names));
        // No constant holds a variable, so those of quantifiers may have any names.
        let mut variables = self.names.to_vec();
        variables.resize(self.formulas.count(), String::new());
        let all = atom_names(&self.formulas.atoms, &variables);
        let symbols = self.symbols().into_iter().map(|variable| all[variable].clone());
        let names = Vec::from_iter(symbols.chain(self.names.iter().cloned()));
        RealSet::new(
            formula.unwrap_or_else(|| set.formula(&names)),
            set.dimension().zip(set.sample().map(owned)),
        )
    }

    fn region_of(&self, set: &cad::Set) -> Result<Region, ProblemError> {
        let cells = Cells::of_polynomials(&set.boundaries(), self.names.len(), self.settings)?;
        let belongs = |&cell: &usize| {
            context::checkpoint();
            set.contains(&Vec::from_iter(cells.sample(cell).iter().map(Coordinate::held)))
        };
        let members = phase(Phase::Conditions, || {
            context::par_map(&Vec::from_iter(0..cells.count()), belongs)
        });
        let members = members.into_iter().collect::<Result<Vec<_>, _>>()?;
        Ok(Region::new(cells, &members, || (self.formulas.clone(), *self.settings)))
    }
}

fn owned(point: &[point::Coordinate]) -> Vec<Coordinate> {
    point.iter().cloned().map(Coordinate::from).collect()
}
