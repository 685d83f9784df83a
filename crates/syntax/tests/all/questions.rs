//! Objectives and parameters.

use syntax::{CoefficientOrder, Domain, Goal, ParseOptions, Tree};

/// The unknowns, the parameters, the formula and the domains; or the cause of the refusal.
fn outcome(texts: &str, options: &ParseOptions) -> String {
    let tree = match Tree::parse_all(&Vec::from_iter(texts.split(" ¦ ")), options) {
        Ok(tree) => tree,
        Err(error) => return format!("{:?}", error.kind()),
    };
    let (names, parameters) = (tree.variables(), tree.parameters());
    let mut text = names[..parameters.start].join(" ");
    text.extend(names[parameters].iter().map(|name| format!(" ?{name}")));
    text += &format!(": {}", tree.formula_text());
    for (index, name) in names.iter().enumerate() {
        let domain = tree.domain(index);
        text.extend((domain != Domain::Reals).then(|| format!(", {name} in {domain}")));
    }
    text
}

/// Each row has an outcome, or the start of a cause, and texts that give it. `¦` parts arguments.
#[track_caller]
fn check(options: &ParseOptions, rows: &[(&str, &[&str])]) {
    let mut wrong = Vec::new();
    for &(expected, texts) in rows {
        for text in texts {
            let outcome = outcome(text, options);
            if outcome != expected && (expected.contains(':') || !outcome.starts_with(expected)) {
                wrong.push(format!("{text:?} gave {outcome}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn objectives_are_read_in_words_and_calls() {
    #[rustfmt::skip]
    check(&ParseOptions::new(), &[
        ("x y: minimize x^2 + y subject to -x + y = 1 and x > 0", &[
            "minimize x^2 + y subject to -x + y = 1 and x > 0",
            "minimize x^2 + y\nsubject to\n-x + y = 1,\nx > 0",
            "Minimise: x^2\n + y\nSubject To:\n-x + y = 1\nx > 0",
            "Minimize\n x^2 + y\nsubject to: -x + y = 1, x > 0",
            "min x^2 + y s.t. -x + y = 1; x > 0",
            "min: x^2 + y;\n-x + y = 1;\nx > 0;",
            "min x^2 + y st -x + y = 1, x > 0",
            "Exercise 3\nmin x^2 + y\nConstraints:\nFirst constraint: -x + y = 1\nx > 0",
            "min x^2 + y when -x + y = 1, x > 0",
            "min x^2 + y\nst\n-x + y = 1\nx > 0",
            "minimum of x^2 + y on the line -x + y = 1 where x > 0",
            "minimize x^2 + y such that -x + y = 1, x > 0",
            "minimize x^2 + y over -x + y = 1, x > 0",
            "minimize x^2 + y for -x + y = 1, x > 0",
            "minimize x^2 + y over x, y subject to -x + y = 1, x > 0",
            "minimize z = x^2 + y subject to the constraints -x + y = 1, x > 0",
            "minimize f(x, y) = x^2 + y subject to g(x, y) = -x + y = 1, x > 0",
            "minimize f(x, y) where f(x, y) = x^2 + y, -x + y = 1, x > 0",
            "f := x^2 + y\nminimize f\n-x + y = 1\nx > 0",
            "min cost: x^2 + y\ns.t.\nc1: -x + y = 1\nc2: x > 0",
            r"\min x^2 + y \quad \text{s.t.} \quad -x + y = 1, x > 0",
            r"\begin{aligned} \text{minimize} & x^2 + y \\ \text{subject to} & -x + y = 1 \\ & x > 0 \end{aligned}",
            "Minimize[{x^2 + y, -x + y == 1 && x > 0}, {x, y}]",
            "NMinimize[{x^2 + y, -x + y == 1, x > 0}, {x, y}, Reals]",
            "Minimize[x^2 + y, {-x + y == 1, x > 0}, {x, y}]",
        ]),
        ("x: maximize (x - 1)^2", &[
            "maximize (x - 1)^2", "max (x - 1)^2", "Maximize[(x - 1)^2, x]", "maximize y = (x - 1)^2",
            "f(x) = (x - 1)^2\nmaximize f", "maximize (x - 1)^2 over the reals",
        ]),
        ("x: maximize -x subject to x >= 0 and x < 1", &[
            "maximize -x on [0, 1)", "max -x over the interval [0, 1)", "max - x s.t. x in [0, 1)",
            "max -x for x in [0, 1)",
        ]),
        ("x y: maximize x*y subject to x + y <= 1 and x >= 0 and y >= 0", &[
            "max xy s.t. x + y <= 1, x, y >= 0",
        ]),
        ("y x: minimize x subject to x > 0 or y > 0", &[
            "Minimize[{x, x > 0 || y > 0}, {y, x}]", "minimize x over y, x st x > 0 or y > 0",
        ]),
        ("t x: minimize t + x subject to forall x: x^2 >= t", &["min t + x st forall x: x^2 >= t"]),
        ("x: minimize x^2, x in Integers", &["Minimize[x^2, x, Integers]", "min x^2 over the integers"]),
        ("x y z: minimize x + y subject to x*z > 1 and z = x + y", &["minimize z = x + y, xz > 1"]),
        ("x1 x2: minimize x1*x2", &["minimize f(x) = x1 x2"]),
        ("x ?a: minimize a*x^2", &["Minimize[a x^2, x]", "minimize f(x) = a x^2", "min a x^2 over x"]),
        ("x y: min(x, y) = 1", &["min(x, y) = 1", "min (x, y) = 1"]),
        ("ExpectedObjective", &[
            "minimize", "minimize x > 0", "minimize x = 1", "minimize x = x^2 + y", "min x^2 = y",
            "minimize xy = z + 1", "minimize subject to x > 0", "Minimize[x > 0, x]", "min x in [0, 1]",
        ]),
        ("SecondCall", &["minimize x\nmaximize y", "minimize x\nsolve(x = 1, x)"]),
        ("Optimum", &["x^2 -> min", "FindMinimum[x^2, x]", r"\min_{x} x^2", "find x to minimize x^2"]),
        ("UnknownVariable", &["minimize(x^2, location)", "min x*y for x, y > 0"]),
        ("Ambiguous", &[
            "minimize x^2\n+ y^2", "minimize x^2, y^2", "minimize x^2 + y^2, x, y", "min x^2 at y",
            "min x*y s.t. 0 <= x, y <= 1", "min x*y on [0, 1]", "min x\nst - x > 1",
            "min x on the unit circle", "minimize x\non the unit disk", "min x\nboth kept small",
            "Inside the unit disk\nmaximize x", "minimize x over y + 1",
        ]),
    ]);
}

#[test]
fn a_goal_makes_the_first_statement_the_objective() {
    let options = ParseOptions::new().with_goal(Goal::Minimize);
    #[rustfmt::skip]
    check(&options, &[
        ("x y: minimize x^2 + y subject to x + y = 1 and (x > 0 or y > 0)", &[
            "x^2 + y ¦ x + y = 1 ¦ x > 0 or y > 0",
            "x^2 + y subject to x + y = 1, x > 0 or y > 0",
            "min x^2 + y ¦ x + y = 1 ¦ x > 0 or y > 0",
            "z = x^2 + y\nx + y = 1\nx > 0 or y > 0",
        ]),
        ("x: minimize x subject to -x^2 + 1 = 0", &["x ¦ -x^2 + 1", "x subject to: -x^2 + 1"]),
        ("x: minimize x", &["x", "Minimize[x, x]"]),
        (": minimize 5", &["5"]),
        ("Ambiguous", &["x ¦ on the unit disk"]),
        ("ContraryGoal", &["maximize x", "Maximize[x, x]"]),
        ("ExpectedObjective", &["x > 0 ¦ x", " ¦ x", "x^2 + y^2 = 1"]),
        ("SecondCall", &["solve(x^2 - 1, x)"]),
    ]);
    let tree = Tree::parse("x, x > 0 or x < -1", &options).unwrap();
    assert_eq!(tree.objective(), Some((Goal::Minimize, 0)));
    assert_eq!(tree.formula().unwrap().0.text(&tree.reading()), "x > 0 or x < -1");
    assert!(tree.check_no_objective().unwrap_err().to_string().contains("bivsolve minimize"));
    assert_eq!(outcome("x > 0", &options.following(&["x".into()])), "x: x > 0");
}

#[test]
fn names_beside_the_unknowns_are_parameters() {
    #[rustfmt::skip]
    check(&ParseOptions::new(), &[
        ("x ?a: x^2 = a", &["solve(x^2 = a, x)", "Solve[x^2 == a, {x}, Reals]", "solve x^2 = a for x"]),
        ("y x ?a ?b: x*y = b and a*x = a", &["Solve[{xy == b, ax == a}, {y, x}]"]),
        ("x ?a: x^2 = a and x > 0", &["solve x^2 = a for positive x"]),
        ("x ?a: x^2 = a and x >= 0 and x <= 1", &["solveset(Eq(x**2, a), x, Interval(0, 1))"]),
        ("x ?a: x^2 = a and a > 0", &["a = symbols('a', positive=True)\nsolve(Eq(x**2, a), x)"]),
        ("x ?a: x^2 = a, x in Integers", &["Solve[x^2 == a, x, Integers]"]),
        ("x ?a ?b: a*x + b = 0", &["solve ax + b = 0 for x in terms of a and b"]),
        ("k: k = max(max(k^3, k), 1) and k = 1", &["(k = max(k^3, k, 1)), k = 1"]),
        ("x a: x^2 = a", &["Reduce[x^2 == a, x]"]),
        ("a b: a*b = 1", &["solve(ab = 1, a, b)"]),
        ("Ambiguous", &["solve(ax^2 + bx + c, x)"]),
        ("UnknownVariable", &[
            "solve(x^2 - 1, t)", "solve x^2 = y for x in [0, 1]", "solve x^2 = y for x, y > 0",
            "fsolve(lambda x: x**2 - a, 1)",
        ]),
    ]);
    let tree = Tree::parse("solve(x**2 - I, x)", &ParseOptions::new()).unwrap();
    assert!(tree.notes()[0].contains("imaginary") && tree.check_no_parameters().is_err());
}

#[test]
fn parameters_are_declared() {
    let options = ParseOptions::new().with_parameters(["k", "a"]).unwrap();
    #[rustfmt::skip]
    check(&options, &[
        ("x y ?k ?a: k*x = a*y", &["kx = ay"]),
        ("x ?b ?k ?a: k*x = a + b", &["solve(kx = a + b, x)"]),
        ("x ?k ?a: k*x - a = 0", &["x, k, a\n0\nk*x - a"]),
        ("UnusedParameter", &["x = k", "x = k and exists a: a > x"]),
        ("UnknownAndParameter", &["solve(kx = a, x, a)"]),
    ]);
    let declared = options.clone().with_variables(["y", "x"]).unwrap();
    check(
        &declared,
        &[("y x ?k ?a: k*x = a*y", &["kx = ay"]), ("UnknownVariable", &["kx + a + b"])],
    );
    check(&options.clone().with_variables(["k"]).unwrap(), &[("UnknownAndParameter", &["k = a"])]);
    let valued = options.clone().with_parameter("a", "2").unwrap();
    check(&valued, &[("ParameterWithValue", &["kx = a"])]);
    let listed = options.with_coefficients(CoefficientOrder::Falling);
    check(&listed, &[("x ?k ?a: a*x + k = 0", &["a, k"])]);
}

#[test]
fn no_cut_of_a_question_breaks_the_reader() {
    let texts = [
        "min: z = x + y on the interval [0, 1) st x, y ≥ 0 or z < 1 over x, y\ns.t. 0 <= x, y <= 1",
        "f(x) := x^2; NMaximize[{f(x), x > a && y == 1}, {x, y}, Integers]",
        r"\text{maximize} & f(x, y) = (1) xy \\ \text{Subject To:} & forall t: t^2 > x for x in ℝ",
        "solve ax + b = 0 for x in terms of a, b for positive y, a > 0",
    ];
    let with_goal = ParseOptions::new().with_goal(Goal::Maximize).with_parameters(["a"]).unwrap();
    for text in texts {
        let cuts =
            Vec::from_iter(text.char_indices().map(|(offset, _)| offset).chain([text.len()]));
        for (index, &start) in cuts.iter().enumerate() {
            for &end in &cuts[index..] {
                for cut in [text[start..end].to_owned(), [&text[..start], &text[end..]].concat()] {
                    let _ = Tree::parse(&cut, &with_goal);
                    let Ok(tree) = Tree::parse(&cut, &ParseOptions::new()) else { continue };
                    if let Some((_, objective)) = tree.objective() {
                        assert_eq!(tree.statements()[objective].relation(), None, "{cut}");
                    }
                    assert!(!tree.formula_text().is_empty(), "{cut}");
                }
            }
        }
    }
}
