//! Problems from objects, against the same from text.

use problem::internal::problem_of;
use problem::{ParseErrorKind, ParseOptions};
use syntax::Tree;
use syntax::internal::{Inputs, Item, Term, claim_of};

use crate::answer;

fn objects(text: &str) -> Inputs {
    let tree = Tree::parse(text, &ParseOptions::new()).unwrap();
    let items = vec![Item::Claim(claim_of(&tree).unwrap())];
    Inputs { items, symbols: tree.variables().into(), ..Inputs::default() }
}

#[test]
fn a_tree_that_is_taken_apart_and_built_again_has_the_same_solutions() {
    for text in [
        "-x^2 + 2.5 x - -3/4 = 1e-3 - 12345678901234567890/x^2",
        "-(x - 1)^2 (-2 - x)/(-3) = 1 - (x - (2 - x))",
        "x^(-2/3) = root(x + 14, 4) + cbrt(x), y = min(x, 0, -x) - sign(x) max(1, abs(x))",
        "x = tan(-pi/5) root(t^3 - 3t + 1, t, 2), y^2 = x^2 + 0/x",
        "(x = 1 or x^2 = 2) and not (x > 1)",
    ] {
        let built = problem_of(&objects(text), &[]).unwrap().solve().unwrap();
        let points = |own: &problem::Answer| {
            Vec::from_iter(own.solutions().iter().map(|point| point.to_string()))
        };
        assert!(built.is_finite() && !built.solutions().is_empty(), "{text}");
        assert_eq!(points(&built), points(&answer(text)), "{text}");
    }
}

#[test]
fn pi_stands_in_angles_alone() {
    let inputs = Inputs { items: vec![Item::Objective(Term::Pi)], ..Inputs::default() };
    assert!(matches!(inputs.tree().unwrap_err().kind(), ParseErrorKind::Irrational(_)));
}
