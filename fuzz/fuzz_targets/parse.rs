//! No bytes make the parser panic, and what it reads survives printing and parsing.

#![no_main]

use libfuzzer_sys::fuzz_target;
use mpoly::internal::{Atoms, expand_any};
use mpoly::{CoefficientOrder, Condition, Encoding, Goal, Limit, Limits, ParseOptions, System};
use syntax::Tree;

fuzz_target!(|bytes: &[u8]| {
    let text = Encoding::of(bytes).decode(bytes);
    // Low limits keep each run short, and bring the refusals within reach.
    let limits = Limits::new()
        .with(Limit::Nesting, 20)
        .with(Limit::Variables, 20)
        .with(Limit::Digits, 2_000)
        .with(Limit::Expansion, 50_000);
    let options = ParseOptions::new().with_limits(limits);
    let names = ["x", "y", "xy", "e", "t_1"].map(String::from);
    let parts: Vec<&str> = text.split('?').collect();

    let _ = Condition::parse(&text, &names, &limits);
    let _ = ParseOptions::new().with_variables(&parts);
    let parameter = options.clone().with_parameter("k", parts[0]).unwrap_or(options.clone());
    let goal = options.clone().with_goal(Goal::Minimize);
    let free = options.clone().with_parameters(["k"]).expect("k is a name");
    for options in [&options, &parameter, &goal, &free, &options.clone().with_coefficients(CoefficientOrder::Rising)] {
        check_tree(parts[parts.len() - 1], options);
    }
    for parsed in [System::parse(&text, &options), System::parse_all(&parts, &options)] {
        match parsed {
            Ok(system) => {
                let declared = ParseOptions::new().with_variables(system.variables());
                let declared = declared.expect("the variables that were found can be declared");
                assert_eq!(System::parse(&system.to_string(), &declared), Ok(system));
            }
            Err(error) => assert_eq!(error.excerpt().split('\n').count(), 2),
        }
    }
});

/// Roots, quotients, angles and connectives are read, printed and expanded.
fn check_tree(text: &str, options: &ParseOptions) {
    let Ok(tree) = Tree::parse(text, options) else { return };
    let reading = tree.reading();
    assert_eq!(reading.len(), tree.statements().len());
    let _ = (tree.slips(), tree.formula_text());
    assert!(tree.notes().iter().all(|note| !note.contains('\n')), "a note is one line");
    let mut atoms = Atoms::new(tree.variables().len());
    if let Ok(sides) = expand_any(&tree, options.limits(), Some(&mut atoms)) {
        assert!(sides.iter().all(|f| f.numerator.highest_power(atoms.spare()) == 0), "pi stays within angles");
    }
}
