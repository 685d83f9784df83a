//! Problems on which Lagrange's equations, or a local method, go wrong.

use std::time::Duration;

use optimum::{CadError, Context, Formula, Optimiser, OptimumError, Status};

use crate::{minimum, polynomial, set};

/// The status, the value, and the number of points or `many`.
fn summary(objective: &str, constraints: &Formula, count: usize) -> String {
    let found = minimum(&polynomial(objective, count), constraints, count);
    let value = found.value().map(|value| format!(" {value:.4}")).unwrap_or_default();
    let points = match found.status() {
        Status::Attained if found.has_all_points() => format!(" at {}", found.points().len()),
        Status::Attained => " at many".into(),
        _ => String::new(),
    };
    format!("{}{value}{points}", found.status())
}

fn check(cases: &[(usize, &str, &str, &str)]) {
    for &(count, objective, constraints, expected) in cases {
        let found = summary(objective, &set(constraints, count), count);
        assert_eq!(found, expected, "{objective} on {constraints}");
    }
}

#[test]
fn infima_that_are_not_attained() {
    check(&[
        (2, "y^2 + (x*y - 3)^2 + 1", "", "approached 1.0000"),
        (2, "y", "x*y >= 1, x >= 0", "approached 0.0000"),
        (2, "3x + 4y", "x^2 + y^2 < 1", "approached -5.0000"),
        (1, "x^2", "x != 0", "approached 0.0000"),
        // The closure of the conditions has a point that is no limit of the set.
        (2, "x", "y^2 < x^2*(x - 3), x < 9", "approached 3.0000"),
        (3, "x + y + z", "x > 0, y > 0, z > 0", "approached 0.0000"),
    ]);
}

#[test]
fn local_minima_that_are_not_global() {
    check(&[
        (2, "y^2 + x^2*(1 - y)^3", "", "unbounded"),
        (2, "x^3 - 3x + y^2", "", "unbounded"),
        (2, "y", "y >= -x^2, x >= 0", "unbounded"),
        (3, "x - y", "x + z >= 1, y <= 2z, z >= 0", "unbounded"),
        (2, "(x^2 - 1)^2 + (x^2*y - x - 1)^2", "", "attained 0.0000 at 2"),
    ]);
}

#[test]
fn singular_points() {
    check(&[
        (2, "y", "x^2 = (y - 1)^5", "attained 1.0000 at 1"),
        (2, "x + y", "(x^2 + y^2)*(x + y - 5) = 0", "attained 0.0000 at 1"),
        (3, "z", "x^2 + y^2 = z^2, z >= 0", "attained 0.0000 at 1"),
        (3, "z", "x^2 + y^2 = 0, z^2 <= 2", "attained -1.4142 at 1"),
        (3, "(z + 1)^2 + x^2 + y^2", "x^2 = z*y^2", "attained 0.0000 at 1"),
        (2, "x", "x^2 + y^2 <= 1, (x - 2)^2 + y^2 <= 1", "attained 1.0000 at 1"),
    ]);
}

#[test]
fn many_optimal_points() {
    check(&[
        (3, "(x^2 + y^2 + z^2 - 3)^2", "", "attained 0.0000 at many"),
        (2, "x^2", "", "attained 0.0000 at many"),
        (2, "x^2 + y^2", "x^2 + y^2 >= 2", "attained 2.0000 at many"),
        (2, "x^4 + x + 0y", "y^2 <= 1", "attained -0.4725 at many"),
        (3, "-x^2 - y^2 - z^2", "x^2 <= 1, y^2 <= 1, z^2 <= 1", "attained -3.0000 at 8"),
        (2, "x^6 + y^6 - 5x*y + x^2*y^2 - x^3*y", "", "attained -3.0699 at 2"),
        (2, "0x", "x^2 + y^2 = 2, x = y", "attained 0.0000 at 2"),
        (2, "x", "x^2 + y^2 <= 1, x + y > 2", "infeasible"),
    ]);
}

#[test]
fn sets_with_cases_and_quantifiers() {
    let either = Formula::any([set("x > 1, y >= 0", 2), set("x <= -1, y >= 0", 2)]);
    assert_eq!(summary("x^2 + y", &either, 2), "attained 1.0000 at 1");
    // The hidden variable has many values at the one optimal point.
    assert_eq!(summary("x", &set("x >= 2, y^2 <= x", 2).exists([1]), 1), "attained 2.0000 at 1");
    let is_above = set("y^4 - 2y^2 + x >= 0", 2).forall([1]);
    assert_eq!(summary("x^3", &is_above, 1), "attained 1.0000 at 1");
    assert_eq!(summary("-x", &is_above, 1), "unbounded");
}

#[test]
fn a_maximum_has_an_exact_value() {
    let (objective, sphere) = (polynomial("x*y*z + x", 3).into(), set("x^2 + y^2 + z^2 = 2", 3));
    let found = Optimiser::new().maximize(&objective, &sphere, 3).unwrap();
    let exact = found.exact_value().unwrap().unwrap();
    assert_eq!(exact.minimal_polynomial().to_string(), "27*x^2 - 64");
    assert_eq!(found.value(), Some(&exact.into()));
    assert_eq!(found.points().len(), 2);
}

#[test]
fn a_variable_that_is_not_asked_about_is_refused() {
    let found = Optimiser::new().minimize(&polynomial("x", 1).into(), &set("x > y", 2), 1);
    assert!(matches!(found, Err(OptimumError::Cad(CadError::UnknownVariable { .. }))));
    let found = Optimiser::new().minimize(&polynomial("y", 2).into(), &set("", 1), 1);
    assert!(matches!(found, Err(OptimumError::Point(_))));
}

#[test]
fn stopped_work_has_bounds() {
    let objective =
        "x^8 + y^8 + z^8 + u^8 + v^8 - (x + 2y - z + u*v + 1)^3 + (x*z - y*u + v)^3 + 9";
    let (objective, context) =
        (polynomial(objective, 5), Context::new().with_timeout(Duration::from_secs(600)));
    std::thread::scope(|scope| {
        let work = scope.spawn(|| context.run(|| minimum(&objective, &set("", 5), 5)));
        while !work.is_finished() && !context.finding().is_some_and(|text| text.contains("between"))
        {
            std::thread::yield_now();
        }
        context.cancel();
    });
    let finding = context.finding().unwrap();
    let ends = Vec::from_iter(finding.split(' ').filter_map(|word| word.parse::<f64>().ok()));
    // The value at the origin is 8, and the lower bound holds for that too.
    assert!(
        finding.starts_with("the minimum is between") && ends[0] <= ends[1].min(8.0),
        "{finding}"
    );
}
