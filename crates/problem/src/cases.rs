//! The answer to a problem with parameters.

use cad::internal::{Census, Count, Scale};

use crate::Answer;

/// The values of the parameters at which a problem has one number of solutions.
///
/// ```
/// let problem: problem::Problem = "x^2 = k".parse()?;
/// let answer = problem.with_parameters(["k"])?.solve()?;
/// let cases = answer.cases().expect("there is a parameter");
/// assert_eq!((cases[2].count(), cases[2].formula()), (Some(2), "k > 0"));
/// assert_eq!(answer.formula(), Some("x = -sqrt(k) or x = sqrt(k)"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Case {
    count: Option<usize>,
    formula: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Cases {
    pub(crate) parameters: Vec<String>,
    pub(crate) list: Vec<Case>,
    /// The same as intervals, where one parameter decides.
    pub(crate) scale: Option<Scale>,
    /// The solutions are the union of these, which is the `formula`.
    pub(crate) alternatives: Vec<String>,
    pub(crate) formula: String,
}

impl Case {
    pub(crate) fn new((count, formula): (Count, String)) -> Self {
        let count = match count {
            Count::Finite(count) => Some(count),
            Count::Infinite => None,
        };
        Self { count, formula }
    }

    /// The number of distinct real solutions; `None` for infinitely many.
    pub fn count(&self) -> Option<usize> {
        self.count
    }

    /// A formula in the parameters, on one line and without quantifiers, which reads back.
    pub fn formula(&self) -> &str {
        &self.formula
    }
}

impl Cases {
    pub(crate) fn new(parameters: Vec<String>, census: Census, alternatives: Vec<String>) -> Self {
        let formula = match &alternatives[..] {
            [] => "false".into(),
            [only] => only.clone(),
            all => Vec::from_iter(all.iter().map(|own| format!("({own})"))).join(" or "),
        };
        let list = census.cases.into_iter().map(Case::new).collect();
        Self { parameters, list, scale: census.scale, alternatives, formula }
    }
}

impl Answer {
    /// The names of the [parameters](crate::Problem::with_parameters).
    pub fn parameters(&self) -> &[String] {
        self.cases.as_ref().map_or(&[], |cases| &cases.parameters)
    }

    /// With parameters, all their values by the rising number of solutions. At each point just one
    /// case holds. With several parameters, a case is kept where it takes long to show that it has
    /// no point.
    pub fn cases(&self) -> Option<&[Case]> {
        Some(&self.cases.as_ref()?.list)
    }

    /// For pictures: the cases as intervals, where one parameter decides.
    #[doc(hidden)]
    pub fn scale(&self) -> Option<&Scale> {
        self.cases.as_ref()?.scale.as_ref()
    }

    /// The solutions in terms of the parameters; without any, the formula of the
    /// [real set](Self::real_set). It reads back as the same points.
    pub fn formula(&self) -> Option<&str> {
        match &self.cases {
            Some(cases) => Some(&cases.formula),
            None => Some(self.real_set()?.formula()),
        }
    }
}
