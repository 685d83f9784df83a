//! `bivsolve solve`: choosing the solver for a system.

mod batch;
mod bivariate;
mod chain;
pub(crate) mod dense;
mod univariate;

use bivsolve::Method;
use mpoly::{Condition, System};

use crate::answer::Answer;
use crate::arguments::{Algorithm, Options};
use crate::failure::{Failure, Status};
use crate::input::read_system;
use crate::picture;
use crate::session::Session;

pub(crate) fn run(session: &Session) -> Result<Status, Failure> {
    let options = session.options;
    if let Some(path) = &options.batch {
        return batch::run(session, path);
    }
    picture::with_solutions(session, |out| {
        let answer = answer(read_system(options)?, options)?;
        answer.write(out, options);
        Ok(answer)
    })
}

fn answer(system: System, options: &Options) -> Result<Answer, Failure> {
    let variables = system.variables();
    let condition = |text: &String| {
        let parsed = Condition::parse(text, variables, options.parsing.limits());
        parsed.map_err(|error| Failure::syntax(error, Some("--where")))
    };
    let conditions = options.conditions.iter().map(condition).collect::<Result<Vec<_>, _>>()?;
    let found = match (variables.len(), options.algorithm) {
        (0, _) => Err(Failure::with_hint("the equations have no variable", "--vars declares some")),
        // In one variable, the projection methods are their isolation step alone.
        (1, Algorithm::Bivariate(method)) if method != Method::Conic => {
            univariate::solve(&system, &conditions, options)
        }
        (2, Algorithm::Bivariate(method)) => bivariate::solve(&system, conditions, method, options),
        (_, Algorithm::AUTO | Algorithm::Chain) => chain::solve(&system, conditions, options),
        (count, _) => Err(Failure::refused(format!(
            "the method is for two variables, and the system has {count}: {}",
            variables.join(", ")
        ))),
    }?;
    Ok(Answer { system, found })
}
