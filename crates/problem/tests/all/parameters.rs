//! Cases and formulas against the same problems with values for their parameters.

use problem::{Answer, Case, Coordinate, Method, ParseOptions, Problem, ProblemError};
use testkit::{Random, property};

const RELATIONS: [&str; 6] = ["<", "<=", "=", "!=", ">=", ">"];

struct Family<'a> {
    text: &'a str,
    unknowns: &'a [&'a str],
    parameters: &'a [&'a str],
}

/// The real points of `text`.
fn real(text: &str, variables: &[&str]) -> Answer {
    let options = ParseOptions::new().with_variables(variables).unwrap();
    let problem = Problem::parse(&format!("({text}) and true"), &options);
    problem.unwrap_or_else(|error| panic!("{text}: {error}")).solve().unwrap()
}

fn points(answer: &Answer) -> Option<Vec<&[Coordinate]>> {
    answer.is_finite().then(|| answer.solutions().iter().map(|own| own.coordinates()).collect())
}

fn text_of(value: &Coordinate) -> String {
    let value = value.to_algebraic().unwrap();
    let f = problem::MPoly::from_univariate(&value.minimal_polynomial(), 0);
    let f = f.display(&["t"]).to_string();
    let roots = real(&format!("{f} = 0"), &["t"]);
    let place = roots.component_of(std::slice::from_ref(&value)).unwrap();
    value.to_rational().map_or(format!("root({f}, t, {})", place + 1), |own| own.to_string())
}

impl Family<'_> {
    fn answer(&self) -> Answer {
        let options = ParseOptions::new().with_variables([self.unknowns, self.parameters].concat());
        let problem = Problem::parse(self.text, &options.unwrap()).unwrap();
        problem.with_parameters(self.parameters).unwrap().solve().unwrap()
    }

    /// The points of `text` in the `unknowns` and the parameters, where those are `point`.
    fn pinned(&self, text: &str, unknowns: &[&str], point: &[String]) -> Answer {
        let values =
            self.parameters.iter().zip(point).map(|(name, own)| format!(" and {name} = {own}"));
        real(
            &format!("({text}){}", String::from_iter(values)),
            &[unknowns, self.parameters].concat(),
        )
    }

    /// As `--let` does it; `None` if a constant then has no value.
    fn substituted(&self, point: &[String]) -> Option<Answer> {
        let mut options = ParseOptions::new().with_variables(self.unknowns).unwrap();
        for (name, value) in self.parameters.iter().zip(point) {
            options = options.with_parameter(name, value).unwrap();
        }
        Problem::parse(&format!("({}) and true", self.text), &options).ok()?.solve().ok()
    }

    fn check_at(&self, answer: &Answer, point: &[String]) {
        let pinned = || self.pinned(self.text, self.unknowns, point);
        let expected = points(&self.substituted(point).unwrap_or_else(pinned)).map(|all| all.len());
        let holds = |case: &&Case| !self.pinned(case.formula(), &[], point).solutions().is_empty();
        let counts = Vec::from_iter(answer.cases().unwrap().iter().filter(holds).map(Case::count));
        assert_eq!(counts, [expected], "{} at {point:?}", self.text);
        // With irrational values, its roots would be towers over them.
        if point.iter().all(|value| !value.contains("root")) {
            let solved = self.pinned(answer.formula().unwrap(), self.unknowns, point);
            assert_eq!(points(&solved), points(&pinned()), "{} at {point:?}", self.text);
        }
    }

    /// At points of a lattice, and with few parameters in each component of each case.
    fn check(&self, random: &mut Random) {
        println!("{}", self.text);
        let answer = self.answer();
        for _ in 0..6 {
            let value = |_| format!("{}/{}", random.int(-2..=2), random.int(1..=2));
            self.check_at(&answer, &Vec::from_iter(self.parameters.iter().map(value)));
        }
        for case in answer.cases().unwrap().iter().filter(|_| self.parameters.len() <= 2) {
            let set = real(case.formula(), self.parameters);
            let samples = set.components().into_iter().flatten().map(|own| own.sample());
            for sample in samples.chain(points(&set).unwrap_or_default()).take(4) {
                self.check_at(&answer, &Vec::from_iter(sample.iter().map(text_of)));
            }
        }
    }
}

/// Few terms and small numbers give poles, singular points and whole lines.
fn polynomial(random: &mut Random, names: &[&str], terms: usize, degree: usize) -> String {
    let mut term = |_| {
        let factors = (0..random.size(0..=degree)).map(|_| names[random.size(0..=names.len() - 1)]);
        let factors = String::from_iter(factors.map(|name| format!("*{name}")));
        format!("({}){factors}", [-2, -1, 1, 2][random.size(0..=3)])
    };
    Vec::from_iter((0..terms).map(&mut term)).join(" + ")
}

fn check_random(random: &mut Random, unknowns: &[&str], parameters: &[&str], degree: usize) {
    let names = [unknowns, unknowns, parameters].concat();
    let equations =
        unknowns.iter().map(|_| format!("{} = 0", polynomial(random, &names, 4, degree)));
    let mut text = Vec::from_iter(equations).join(" and ");
    for _ in 0..random.size(0..=2) {
        let (word, relation) =
            (["and", "and", "or"][random.size(0..=2)], RELATIONS[random.size(0..=5)]);
        text = format!("({text}) {word} {} {relation} 0", polynomial(random, &names, 2, 2));
    }
    Family { text: &text, unknowns, parameters }.check(random);
}

#[test]
fn one_parameter_counts_as_its_values_do() {
    property(40, |random| check_random(random, &["x"], &["k"], 4));
    property(30, |random| check_random(random, &["x", "y"], &["k"], 3));
    property(8, |random| check_random(random, &["x", "y", "z"], &["k"], 2));
}

#[test]
fn several_parameters_count_as_their_values_do() {
    property(25, |random| check_random(random, &["x"], &["a", "b"], 3));
    property(12, |random| check_random(random, &["x", "y"], &["a", "b"], 2));
    property(15, |random| check_random(random, &["x"], &["a", "b", "c", "d"], 3));
}

#[test]
fn linear_systems_count_as_their_values_do() {
    property(30, |random| {
        let (unknowns, parameters) = (&["x", "y", "z"][..random.size(2..=3)], &["a", "b", "c"]);
        let (rows, parameters) = (random.size(2..=3), &parameters[..random.size(1..=3)]);
        let mut equation = |_| {
            let mut entry = |name| format!("({})*{name}", polynomial(random, parameters, 2, 1));
            Vec::from_iter(unknowns.iter().chain(&["1"]).map(&mut entry)).join(" + ") + " = 0"
        };
        let text = Vec::from_iter((0..rows).map(&mut equation)).join(" and ");
        Family { text: &text, unknowns, parameters }.check(random);
    });
}

#[test]
fn roots_quotients_constants_and_quantifiers_count_as_their_values_do() {
    let mut random = Random::new(1);
    for (text, unknowns, parameters) in [
        ("sqrt(x + k) = x", &["x"][..], &["k"][..]),
        ("sqrt(x) + sqrt(x + 1) = k", &["x"], &["k"]),
        ("x^2 = sqrt(k) or x = 1/k", &["x"], &["k"]),
        ("x*sqrt(a) = b", &["x"], &["a", "b"]),
        ("abs(x - 1) + abs(x + 1) = k", &["x"], &["k"]),
        ("max(x, a*x) = b and sign(x) != 0", &["x"], &["a", "b"]),
        ("sqrt(2)*x^2 + x = k", &["x"], &["k"]),
        ("sqrt(2)*x^2 + a*x = b and x > 0", &["x"], &["a", "b"]),
        ("sqrt(2)*abs(x + 2*y + k + 2) = 1 and abs(2 - x - y) = x", &["x", "y"], &["k"]),
        ("x^2 + y^2 = 9 and x^2 + y^2 + x*y = k + 8 and x*y > 0", &["x", "y"], &["k"]),
        ("1/a = 1/b + 1/x", &["x"], &["a", "b"]),
        ("x = root(x^3 - k*x + 1, x, 2)", &["x"], &["k"]),
        ("exists t: x = t^2 and t^3 - t = k", &["x"], &["k"]),
        ("x^2 = a and (forall t: t^2 + x*t + b > 0)", &["x"], &["a", "b"]),
        ("x^2 + y^2 = 4 and (x - d)^2 + y^2 = r^2", &["x", "y"], &["d", "r"]),
        ("x*(1 + y^2) = k and y*(1 + x^2) = k and x > 0", &["x", "y"], &["k"]),
        ("x^3 - 2*x*y^2 = k*y + 1 and y^3 + x^2*y = x + k and x*y >= 0", &["x", "y"], &["k"]),
    ] {
        Family { text, unknowns, parameters }.check(&mut random);
    }
}

fn table(text: &str) -> String {
    let answer = crate::answer(text);
    let row = |case: &Case| format!("{:?}: {}", case.count(), case.formula());
    Vec::from_iter(answer.cases().unwrap().iter().map(row)).join("; ")
}

#[test]
fn the_usual_questions_have_their_usual_answers() {
    assert_eq!(
        table("solve(x^3 - 3*x - k, x)"),
        "Some(1): k < -2 or k > 2; Some(2): k = -2 or k = 2; Some(3): -2 < k < 2"
    );
    assert_eq!(
        table("solve(a*x - b, x)"),
        "Some(0): a = 0 and b != 0; Some(1): a != 0; None: a = 0 and b = 0"
    );
    let linear = crate::answer("solve([a*x + b*y - 1, c*x + d*y], [x, y])");
    assert_eq!(linear.cases().unwrap()[1].formula(), "a*d - b*c != 0");
    let general = "(a*d - b*c != 0 and x = d/(a*d - b*c) and y = -c/(a*d - b*c)) or ";
    assert!(linear.formula().unwrap().starts_with(general), "{linear}");
    assert_eq!(linear.variables(), ["x", "y"]);
    assert!(!linear.is_finite() && !linear.is_underdetermined());
}

#[test]
fn what_parameters_cannot_honour_is_refused() {
    let problem = |text: &str| text.parse::<Problem>().unwrap();
    let error = problem("x^2 = k").with_parameters(["a"]).unwrap_err();
    assert_eq!(error, ProblemError::UnknownParameter("a".into()));
    let named = problem("solve(x^2 - k, x)").with_method(Method::Grid);
    assert_eq!(named.solve().unwrap_err(), ProblemError::MethodParameters);
    let whole = problem("x^2 = k, x in Integers").with_parameters(["k"]).unwrap();
    assert!(matches!(whole.solve(), Err(ProblemError::Domain(_))));
}
