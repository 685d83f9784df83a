//! Calls, declarations and programs, as they are pasted from elsewhere.

use syntax::{Domain, ParseOptions, Tree};

/// The variables, the statements and the domains; or the cause of the refusal.
fn outcome(text: &str) -> String {
    let tree = match Tree::parse(text, &ParseOptions::new()) {
        Ok(tree) => tree,
        Err(error) => return format!("{:?} in line {}", error.kind(), error.line()),
    };
    let mut parts = tree.formula().map_or(tree.reading(), |(f, _)| vec![f.text(&tree.reading())]);
    for (index, name) in tree.variables().iter().enumerate() {
        let domain = tree.domain(index);
        parts.extend((domain != Domain::Reals).then(|| format!("{name} in {domain}")));
    }
    format!("{}: {}", tree.variables().join(" "), parts.join(", "))
}

#[track_caller]
fn check(is_right: impl Fn(&str) -> bool, texts: &[&str]) {
    let outcomes = texts.iter().map(|text| (text, outcome(text)));
    let wrong = outcomes.filter(|(_, outcome)| !is_right(outcome));
    let wrong = Vec::from_iter(wrong.map(|(text, outcome)| format!("{text:?} gave {outcome}")));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn read_as(expected: &str, texts: &[&str]) {
    check(|outcome| outcome == expected, texts);
}

#[track_caller]
fn refused_as(cause: &str, texts: &[&str]) {
    check(|outcome| outcome.starts_with(cause), texts);
}

fn notes(text: &str) -> Vec<String> {
    Tree::parse(text, &ParseOptions::new()).unwrap_or_else(|e| panic!("{text}: {e}")).notes().into()
}

const WITH_IDLE_ARGUMENTS: &[&str] = &[
    "solve(x^2 = 4, x, explicit);",
    "solve(x^2 = 4, x, 'allsolutions' = true, explicit = true);",
    "solve(Eq(x**2, 4), x, dict=True, simplify=False, rational=True)",
    "solve(x^2 == 4, x, 'MaxDegree', 4, 'Real', true)",
    "solve(x^2 == 4, x, ReturnConditions=true)",
    "solve(x^2 == 4, x, solution_dict=True, to_poly_solve='force')",
    "NSolve[x^2 == 4, x, Reals, WorkingPrecision -> 30, Method -> {\"A\", \"B\" -> 2}]",
    "NSolve[x^2 == 4, x, 30]",
    "FindInstance[x^2 == 4, x, Reals, 2]",
    "FindRoot[x^2 == 4, {x, 1}]",
    "FindRoot[x^2 == 4, {{x,0,5}}]",
    "nsolve(Eq(x**2, 4), 1.5)",
    "nsolve(Eq(x**2, 4), x, (0,5), prec=30)",
    "vpasolve(x^2 == 4, x, -1)",
    "fsolve(x^2 = 4, x = 1);",
    "fsolve(x^2 = 4, x, fulldigits);",
    "symbolic_solve(x^2 ~ 4, x; dropmultiplicity=true)",
    "s = solve(x^2 == 4, x)\nmax(s)",
];

#[test]
fn starts_and_idle_options_are_dropped_with_a_note() {
    read_as("x: x^2 = 4", WITH_IDLE_ARGUMENTS);
    for text in WITH_IDLE_ARGUMENTS {
        assert!(!notes(text).is_empty(), "{text}");
    }
}

#[test]
fn any_other_argument_is_refused() {
    refused_as(
        "UnknownArgument",
        &[
            "solve(x^2 = 4, x, parametric)",
            "solve(x^2 = 4, x, dp)",
            "Solve[x^2 == 4, x, Z]",
            "Solve[x^2 == y, {x}, {y}]",
            "Solve[x^2 == 4, x, MaxRoots -> 1]",
            "fsolve(x^2 = 4, x, avoid = {x = 2})",
            "solve(x^2 == 4, x, 'IgnoreProperties', true)",
            "solve(x**2 - 4, x, exclude=[x])",
            "solve(x^2 - 4, x, 7)",
            "solve(x^2 - 4, (x, 0, 5))",
            "solve(x^2 = 4, x = 1)",
            "Solve[x^2 == 4, {x, Integers}]",
            "solve([x^2 - 4], y - 1)",
            "fsolve(lambda x, a: x**2 - a, 1, args=(4,))",
            "np.array([x**2 - 4], dtype=float)",
            "vector(QQ, [x^2 - 4, y])",
        ],
    );
    refused_as(
        "OutsideCall",
        &["len(solve(x**2 - 4, x))", "First[Solve[x^2 == 4, x]]", "s = solve(x^2 == 4)\ns > 0"],
    );
    refused_as(
        "Characteristic",
        &[
            "Solve[x^2 == 4, x, Modulus -> 7]",
            "x^2 = 4 mod p",
            "x^2 = 4 (mod 7)",
            r"x^2 \equiv 4 \pmod{7}",
            "modulus: 7$ solve(x^2 = 4, x);",
        ],
    );
    refused_as(
        "Complex",
        &[
            "Solve[x^2 == -4, x, Complexes]",
            "solveset(x**2 + 4, x, domain=S.Complexes)",
            "fsolve(x^2 + 4, x, complex)",
            "solve x^2 = -4 over the complex numbers",
            "x = symbols('x', imaginary=True)\nsolve(x**2 + 4)",
        ],
    );
}

#[test]
fn further_equations_and_unknowns_are_known_by_their_places() {
    read_as(
        "x y: x^2 = 4, y = x",
        &[
            "solve(x^2 == 4, y == x, x, y)",
            "solve(x^2 = 4, y = x)",
            "solve('x^2 = 4', 'y = x', 'x', 'y')",
            "nonlinsolve([Eq(x**2, 4), Eq(y, x)], x, y)",
            "vars = {x, y}; Solve[x^2 == 4 && y == x, vars]",
            "x, y = z3.Reals('x y')\nz3.solve(x**2 == 4, y == x)",
            "fsolve({x^2 = 4, y = x}, {x = 1, y = 1})",
            "FindRoot[{x^2 == 4, y == x}, {x, 1}, {y, 1}]",
            "vpasolve([x^2 == 4, y == x], [x y], [1 2])",
            "solve x^2 = 4, y = x for x and y over the reals",
        ],
    );
    read_as("real x: x^2 = real, real = 4", &["solve([x^2 = real, real = 4], real, x)"]);
}

#[test]
fn integers_and_rationals_are_domains() {
    read_as(
        "x: x^2 = 4, x in Integers",
        &[
            "Solve[x^2 == 4, x, Integers]",
            "Reduce[x^2 == 4 && Element[x, Integers], x]",
            r"Solve[x^2 == 4 && x \[Element] Integers, x]",
            "solveset(Eq(x**2, 4), x, sympy.S.Integers)",
            "x = sp.Symbol('x', integer=True)\nsp.solve(sp.Eq(x**2, 4))",
            "x = Int('x')\nsolve(x**2 == 4)",
            "syms x integer\nsolve(x^2 == 4)",
            "syms x; assume(x, 'integer'); solve(x^2 == 4, x)",
            "assume(in(x, 'integer'))\nx^2 == 4",
            "declare(x, integer)$ solve(x^2 = 4, x);",
            "solve(x^2 = 4, x) assuming x::integer;",
            "isolve(x^2 = 4);",
            "var('x', domain=ZZ)\nx^2 == 4",
            "@variables x::Int\nx^2 ~ 4",
            "solve x^2 = 4 over the integers",
            "solve x^2 = 4 in integers",
            "solve x^2 = 4 for integer x",
            "x^2 = 4\nwhere x is an integer",
            "x^2 = 4, x ∈ ℤ",
            "x^2 = 4\nx in Integers",
            r"x^2 = 4 \quad x \in \mathbb{Z}",
        ],
    );
    read_as(
        "x y: x^2 = y, x in Rationals, y in Rationals",
        &[
            "Solve[x^2 == y, {x, y}, Rationals]",
            "x^2 = y, x, y in Q",
            "x^2 = y, (x, y) ∈ ℚ^2",
            "solve x^2 = y for x, y in QQ",
            "Solve[x^2 == y && Element[{x, y}, Rationals]]",
        ],
    );
    read_as(
        "x y: x^2 = y, y in Integers",
        &[
            "x, y = Real('x'), Int('y')\nx**2 == y",
            "@syms x y::integer\nx^2 ~ y",
            "x, y = Ints('x y')\nx = Real('x')\nx**2 == y",
        ],
    );
}

#[test]
fn signs_and_intervals_are_comparisons() {
    read_as(
        "x: x^2 = 4, x > 0",
        &[
            "x = symbols('x', real=True, positive=True)\nsolve(Eq(x**2, 4), x)",
            "x = Symbol('t', positive=True)\nEq(x**2, 4)",
            "var('x', domain='positive')\nsolve(x^2 == 4, x)",
            "syms x positive\nx^2 == 4",
            "x = sym('x', 'positive'); solve(x^2 == 4)",
            "assume(x, 'positive')\nx^2 == 4",
            "Solve[x^2 == 4, x, PositiveReals]",
            "Solve[x^2 == 4, x, Assumptions -> x > 0]",
            "solve(x^2 = 4, x) assuming positive;",
            "solve(x^2 = 4, x) assuming x > 0;",
            "solve(x^2 = 4, x, x > 0)",
            "solveset(Eq(x**2, 4), x, Interval.open(0, oo))",
            "solveset(Eq(x**2, 4), x, sp.Interval(0, S.Infinity, left_open=True))",
            "x^2 = 4, x in (0, inf)",
            r"x^2 = 4, x \in \mathbb{R}^+",
            "solve x^2 = 4 for positive x",
            "x^2 = 4\nx positive",
        ],
    );
    read_as(
        "x: x > 0, x^2 = 4",
        &[
            "Assuming[x > 0, Solve[x^2 == 4, x]]",
            "$Assumptions = x > 0; Solve[x^2 == 4, x]",
            "assume(x > 0); solve(x^2 = 4, x);",
        ],
    );
    read_as(
        "x: x^2 = 4, x >= -1, x <= 5",
        &[
            "fsolve(x^2 = 4, x = -1..5);",
            "fsolve(x^2 = 4, x, -1 .. 5);",
            "fsolve({x^2 = 4}, {x}, {x = -1..5});",
            "vpasolve(x^2 == 4, x, [-1 5])",
            "find_root(x^2 == 4, 5, -1)",
            "find_root(x^2 = 4, x, -1, 5);",
            "nsolve(Eq(x**2, 4), (-1, 5), solver='bisect')",
            "FindRoot[x^2 == 4, {x, 1, -1, 5}]",
            "Solve[x^2 == 4, x \\[Element] Interval[{-1, 5}]]",
            "solveset(Eq(x**2, 4), symbol=x, domain=Interval(-1, 5))",
            "solve x^2 = 4 for x in [-1,5]",
            "x^2 = 4, x = -1..5",
            "r := -1..5; fsolve(x^2 = 4, x, r);",
            "d = Interval(-1, 5)\nsolveset(Eq(x**2, 4), x, d)",
            "findroot(lambda x: x**2 == 4, (-1, 5), solver='anderson')",
        ],
    );
    read_as(
        "x: x^2 = 4, x >= 0, x < 5",
        &["x^2 = 4, x ∈ [0,5)", "assume(x, RealRange(0, Open(5))); x^2 = 4"],
    );
    read_as(
        "x: x^2 - 2 = 0, x >= min(0.5, 2), x <= max(0.5, 2)",
        &["brentq(lambda x: x**2 - 2, 0.5, 2)"],
    );
    read_as(
        "x y: x^2 = y, y = 4, x >= 0, x <= 1, y >= 2, y <= 5",
        &["vpasolve([x^2 == y, y == 4], [x y], [0 1; 2 5])"],
    );
    read_as("x: (x = 1 or x = -1) and x > 0", &["syms x positive\nx = 1 or x = -1"]);
}

#[test]
fn what_cannot_be_honoured_is_refused_by_name() {
    refused_as(
        "Assumption",
        &[
            "n = symbols('n', even=True)\nsolve(n**2 - 4)",
            "x = symbols('x', positive=False)\nsolve(x**2 - 4)",
            "var('a:d', positive=True)\nb**2 - 4",
            "Solve[x^2 == 4, x, Primes]",
            "x^2 = 4, x ∈ ℕ",
            "x^2 = 4, x in {1, 2}",
            "x^2 = 4, x + y in Z",
            "x = 1/2 or x in Integers",
            "assume(x, 'clear')\nx^2 == 4",
            "Find all integer solutions\nx^2 = 4",
            "Positive root: x^2 = 4",
            "integers: x^2 = 4",
            "x^2 = 4   (positive)",
            "x^2 = 4 (positive root)",
            "Find the whole number solutions\nx^2 = 2",
        ],
    );
    refused_as("Optimum", &["2x + 3y → max", r"\max_{x} 1 - x^2", "Find the maximum of\n1 - x^2"]);
    refused_as("Quantifier", &["x^2 + y > 0 for all x"]);
    for remark in ["\nx is not zero", "\nx from 0 to 5", " ... (integers only)"] {
        assert!(
            Tree::parse(&format!("x^2 = 4{remark}"), &ParseOptions::new()).is_err(),
            "{remark}"
        );
    }
    refused_as(
        "Ambiguous",
        &[
            "x^2 + y^2 = 5, x, y > 0",
            "x^2 = 4 y in Z",
            "y = x^2 in [0, 1]",
            "F =\n\nx^2 - 4",
            "x^2 = 4 near y",
            "solve([eq1, eq2])",
            "Solutions in integers\nx^2 = 4",
        ],
    );
    refused_as("Irrational", &["0 < x < oo", "x - sp.E", "x - np.e"]);
    read_as("in mod objective: in + mod = objective", &["in + mod = objective"]);
}

#[test]
fn names_functions_and_output_of_programs_are_read() {
    read_as("x: 1/2*x^2 - 2 = 0", &["sympy.S.Half*x**2 - 2"]);
    read_as(
        "x: x^2 - sqrt(2) = 0",
        &[
            "import sympy as s\nx = s.Symbol('x')\ns.solvers.solve(x**2 - s.sqrt(2), x)",
            "clear all, close all\nclear, clc\nsyms x\nS = solve(x^2 - sqrt(2));\nv = double(S.x)\nfprintf('%f\\n', v)",
            "f = x**2 - sqrt(2)\nprint(f'f = {f}')\nprint('roots:', solve(f))",
            "Digits := 20:\nx^2 - sqrt(2);",
            "x /. NSolve[x^2 - Sqrt[2], x] // N",
            "vpa(solve(x^2 - sqrt(2)), 5)",
            "ans =\n\nx^2 - sqrt(2)",
            "a := 2: f := x^2 - sqrt(a): solve(f, x);",
            "root(lambda x: x**2 - sqrt(2), 1)",
            "Out[3]= x^2 - Sqrt[2]",
            "f := x -> x^2 - sqrt(2); fsolve(f(x), x);",
            "f(x) = x^2 - sqrt(2)\nfind_zero(f, 1)",
            "f = @(x) x.^2 - sqrt(2);\noptions = optimset('Display', 'off');\nfzero(f, 1, options)",
        ],
    );
    read_as(
        "y x: x^2 - 2 = 0, y - x = 0",
        &[
            "lambda y, x: [x**2 - 2, y - x]",
            "f = lambda y, x: (x**2 - 2, y - x)\nmpmath.findroot(f, (1, 1))",
        ],
    );
    read_as(
        "v[0] v[1]: v[0]^2 - 2 = 0, v[1] = 0",
        &["scipy.optimize.fsolve(lambda v: [v[0]**2 - 2, v[1]], np.zeros(2))"],
    );
    read_as("v(1) v(2): v(1)^2 - 2 = 0, v(2) = 0", &["fsolve(@(v) [v(1)^2 - 2; v(2)], x0)"]);
}

#[test]
fn derivatives_are_of_expressions_and_not_of_unknown_functions() {
    read_as(
        "x: diff(diff(x^4, x), x) = 1",
        &[
            "diff(x^4, x, 2) = 1",
            "D[x^4, {x, 2}] == 1",
            "diff(x^4, x$2) = 1",
            "diff(x^4, x, x) = 1",
            "diff(diff(x^4)) = 1",
        ],
    );
    read_as("x: diff(x^3 - x, x) = 0", &["f[x_] := x^3 - x; Solve[D[f[x], x] == 0, x]"]);
    read_as("D x: D*(x + 1) = D", &["D(x + 1) = D"]);
    refused_as(
        "Derivative",
        &["diff(y, x) = x", "diff(y(x), x) = 1", "diff(x*y) = 1", "D[x y, {{x, y}}]"],
    );
}

#[test]
fn programs_are_refused_at_their_first_line() {
    for (text, word, line) in [
        ("import numpy\ndef f(v):\n    return v % 2", "def", 2),
        ("v = 1\nfor k in range(3):\n    v = v*v - 2", "for", 2),
        (">>> for s in roots: x = s", "for", 1),
        ("for k = 1:3\n  x = x^2\nend", "for", 1),
        ("while x > 1\n x = x/2\nend", "while", 1),
        ("function F = f(x)\nF = x^2 - 2;\nend", "function", 1),
        ("x = Real('x')\ns = Solver()\ns.add(x > 0)", "Solver", 2),
        ("f = x**2 - y\nsolve(f.subs(y, 2), x)", ".subs", 2),
        ("(x^2 - 2).roots()", ".roots", 1),
        ("[x**k - 1 for k in range(3)]", "range", 1),
        ("Table[x^k == 1, {k, 3}]", "Table", 1),
        ("x - np.euler_gamma", ".euler_gamma", 1),
    ] {
        read_as(&format!("Program({word:?}) in line {line}"), &[text]);
    }
}

#[test]
fn a_name_that_starts_or_ends_with_a_variable_has_a_note() {
    assert_eq!(notes("x^2 - 2kx + 1"), ["`kx` was read as one variable; otherwise write `k*x`"]);
    assert_eq!(notes("xt + x + ab + b").len(), 2);
    for plain in ["x1 + x10 + x_1", "x_a + a + x", "syms x kx\nx - kx", "k + kx + x"] {
        assert_eq!(notes(plain), [""; 0], "{plain}");
    }
}

#[test]
fn no_cut_of_a_program_breaks_the_reader() {
    for text in [
        "f = lambda x, solve: [D[x^3, {x, 2}], y]\nr = fsolve(f, [1; 2], tol=1)\nprint('%', r.x)",
        r"Assuming[x in [0, 5), FindRoot[x^2, {{x, 1, 0, 2}}, Method -> 1]] // N, y \in \mathbb R^+",
        "n, x = Int('n'), sym('x', 'real')\nassume(n, RealRange(Open(0), oo)), n = 0..3 or x",
        "solve x^2 = 4  y in Z for positive x, y over S.Reals; g := (x) -> diff(max(x, 1), x$2)",
        "@syms θ::(real) y\nvpasolve(@(v) v(1) ~ θ, [θ y], [0 1; 2 3], 'Real', true)\nans =\nθ",
    ] {
        let cuts =
            Vec::from_iter(text.char_indices().map(|(offset, _)| offset).chain([text.len()]));
        for (index, &start) in cuts.iter().enumerate() {
            for &end in &cuts[index..] {
                let cut = [&text[..start], &text[end..]].concat();
                assert!(std::panic::catch_unwind(|| outcome(&cut)).is_ok(), "{cut:?}");
            }
        }
    }
}
