//! Problems and curves from a program's own objects.

use std::sync::Arc;

use context::{Phase, phase};
use syntax::internal::{Inputs, Item};

use crate::labels::Source;
use crate::{Curves, ParseError, Problem};

/// The problem of `inputs`, whose solutions the `conditions` sift.
///
/// # Errors
/// As for [`Problem::parse_all`] and [`Problem::with_condition_text`]. An optimum is refused unless
/// `inputs` have its goal.
pub fn problem_of(inputs: &Inputs, conditions: &[Item]) -> Result<Problem, ParseError> {
    phase(Phase::Parsing, || {
        let (tree, options) = inputs.tree()?;
        let tree = Arc::new(tree);
        if inputs.goal.is_none() {
            tree.check_no_objective()?;
        }
        let mut problem = Problem::of_tree(&tree, Source::of_tree(&tree), &options)?;
        for item in conditions {
            let condition = inputs.condition(item, &tree.variables()[..tree.free_count()])?;
            let text = match item {
                Item::Text(text) => text.clone(),
                _ => condition.formula_text(),
            };
            problem = problem.with_condition_tree(&condition, &text)?;
        }
        Ok(problem)
    })
}

/// The curves of `inputs`.
///
/// # Errors
/// As for [`Curves::parse_all`].
pub fn curves_of(inputs: &Inputs) -> Result<Curves, ParseError> {
    phase(Phase::Parsing, || {
        let (tree, options) = inputs.tree()?;
        let tree = Arc::new(tree);
        Curves::of_tree(&tree, Source::of_tree(&tree), &options)
    })
}
