//! Named systems with known answers.

use regchain::{BigInt, ChainError, Condition, Decomposition, MPoly, Sign, System, decompose};

fn decomposed(text: &str) -> Result<Decomposition, ChainError> {
    let system: System = text.parse().unwrap();
    decompose(system.equations(), system.variables().len())
}

/// The solutions to four digits, at which each equation is checked to vanish.
fn solved(text: &str, conditions: &[&str]) -> Vec<String> {
    let system: System = text.parse().unwrap();
    let parse = |text: &&str| Condition::parse(text, system.variables(), &Default::default());
    let conditions: Vec<_> = conditions.iter().map(|text| parse(text).unwrap()).collect();
    let solutions = decomposed(text).unwrap().real_solutions_where(&conditions).unwrap();
    let shown = solutions.iter().map(|solution| {
        assert!(system.equations().iter().all(|f| solution.sign_of(f) == Ok(Sign::NoSign)));
        let decimals = solution.coordinates().into_iter().map(|c| c.to_decimal(4).to_string());
        decimals.collect::<Vec<_>>().join(" ")
    });
    shown.collect()
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_dimension_is_decided_over_the_complex_numbers() {
    let infinite = [
        "x^2 + y^2 + z^2",
        "x*y, y*z, z*x",
        "(x^2 + 1)(x - 1), y = x, (x^2 + 1) z",
        "x^2 = x, x*y, z^3 = y",
        "x^2 = x, x*y, y*z = 1",
        "x^2 = x, x*y, (y - 1009) z = 1",
        "x^2 = x, x*y, z = y, z^2 = y^2",
    ];
    for text in infinite {
        assert_eq!(decomposed(text).err(), Some(ChainError::PositiveDimension), "{text}");
    }
    // The second variable is free above x = 0 until the last equations speak.
    assert_eq!(solved("x^2 = x, x*y, z = 2, z*y = 1 - x", &[]), ["0 0.5 2", "1 0 2"]);
    for text in ["x*y*z = 1, x*y", "x, x*y, x*z = 1", "x + y + z, x + y + z = 1", "x*y*z, 1"] {
        assert!(decomposed(text).unwrap().chains().unwrap().is_empty(), "{text}");
    }
    assert_eq!(decompose(&[], 0).unwrap().real_solutions().unwrap().len(), 1);
    assert_eq!(decompose(&[], 1).err(), Some(ChainError::PositiveDimension));
    let stranger = decompose(&[MPoly::variable(2)], 2).err();
    assert_eq!(stranger, Some(ChainError::UnknownVariable { index: 2, count: 2 }));
}

#[test]
fn multiple_roots_count_once() {
    let roots = solved("x^2 = 2, (y - x)^2 (y - 1), (z - y)^3 (z - x)^2", &["x > 0"]);
    assert_eq!(roots, ["1.414 1 1", "1.414 1 1.414", "1.414 1.414 1.414"]);
    let text = "(x^2 + 2x - 2)^2 (2x^2 + x), y (y - 1 - 2x)(y + 4)^2, (2x*y - 2 - z*y)(z*y + y^2 + 1)^2 (3z - 1)";
    assert_eq!(solved(text, &["x > 0", "y != 0"]).len(), 6);
    assert_eq!(solved("(x + y)^3, (y - z)^2, (x + z)^2 + (x - 1)^4", &[]), ["1 -1 -1"]);
    assert_eq!(solved("x^3 = y*z, y^3 = x*z, z^3 = x*y", &["z >= 0"]).len(), 3);
}

#[test]
fn cyclic_roots_are_all_there() {
    let term = |start: usize, length| {
        lines(length, |k| format!("x{}", (start + k) % 5)).replace('\n', "*")
    };
    let sums = lines(4, |length| lines(5, |start| term(start, length)).replace('\n', "+"));
    let text = format!("{sums}\n{} = 1", term(0, 5));
    let degree: BigInt =
        decomposed(&text).unwrap().chains().unwrap().iter().map(|c| c.degree()).sum();
    assert_eq!((degree, solved(&text, &[]).len()), (70.into(), 10));
}

#[test]
fn towers_of_huge_degree_need_no_elimination_in_either_order() {
    let rising = format!("x0^12 = 3\n{}", lines(40, |k| format!("x{k}^12 = x{}", k - 1)));
    let solutions = solved(&rising, &["x40 > 1"]);
    assert!(solutions.len() == 1 && solutions[0].ends_with(" 1.000"));
    // The two solutions differ in the last variable alone, and share no start of the chain.
    let falling = lines(12, |k| format!("x{}^5 + x{0} = x{k}", k - 1))
        + "\nx12 = x13^2, x13^2 = 2x14^2, x14^4 = 3, x13*x14 = x14^2 x15, x15^2 = 2";
    assert_eq!(solved(&falling, &["x15 > 0"]).len(), 2);
}

#[test]
fn a_long_chain_is_descended_to_its_foot() {
    let text = format!("x0^2 = 2\n{}", lines(300, |k| format!("x{k} + x{}", k - 1)));
    let solution = decomposed(&text).unwrap().real_solutions().unwrap().remove(0);
    assert_eq!(solution.sign_of(&(MPoly::variable(300) - MPoly::variable(0))), Ok(Sign::NoSign));
}

#[test]
fn ranges_keep_their_ends() {
    let text = "x^2 = 2, (y - x)(y - 1)(2y + 1), z^3 = z";
    let conditions = ["x > 0", "y >= -1/2", "1 >= y", "z > -1", "z <= 1", "z != 0"];
    assert_eq!(solved(text, &conditions), ["1.414 -0.5 1", "1.414 1 1"]);
    assert_eq!(solved(text, &["y = 1", "z = 0", "x < y"]), ["-1.414 1 0"]);
    assert!(solved(text, &["y > 1", "y < 0"]).is_empty() && solved(text, &["1 < 0"]).is_empty());
}

#[test]
fn primes_that_merge_solutions_or_divide_denominators_do_no_harm() {
    let unlucky: BigInt = zmod::Field::all().take(5).map(zmod::Field::modulus).product();
    let merged = format!("(x + y)(x + y - {unlucky}), y - z, x + z = 2y");
    assert_eq!(solved(&merged, &[]).len(), 2);
    let divided = format!("{unlucky} x*y = 1, y - z, x + z = 2y");
    assert_eq!(solved(&divided, &[]).len(), 2);
}

#[test]
fn initials_of_a_high_tower_are_tested_at_real_points_alone() {
    let level = |k| format!("(x{}^2 + 1) x{k}^5 + x{k} = x{0}", k - 1);
    assert_eq!(solved(&format!("x0^2 = 2\n{}", lines(20, level)), &[]).len(), 2);

    // The initial vanishes where w = x, and the last equation has no root where w = -x.
    let text = "w^2 = 2, x^2 = 2, y^33 = x, (w - x) z^2 + (w + x) z = 1";
    let expected = ["-1.414 -1.414 -1.011 -0.3536", "1.414 -1.414 -1.011 -0.5946"];
    assert_eq!(solved(text, &[])[..2], expected);
    let decomposition = decomposed(&text.replace("(w - x) z^2 + ", "")).unwrap();
    let degrees: Vec<_> =
        decomposition.chains().unwrap().iter().map(|chain| chain.degree()).collect();
    assert_eq!(degrees, [66.into()]);
    let z = decomposition.real_solutions().unwrap()[1].coordinates()[3].to_algebraic().unwrap();
    assert_eq!(z.sign_of(&mpoly::UPoly::from([-1, 0, 8])), Sign::NoSign);
}

#[test]
fn coordinates_that_are_equal_by_accident_sort_by_the_next_variable() {
    let text =
        "(2b^2 - 2b - 1)(b - 1), (2 - b*c)(2b - c^2 + 1)^2, (a*c + 2 + 2c^2)(a*c - 2b*c - 1)";
    let solutions = solved(text, &[]);
    assert_eq!(solutions.len(), 18);
    assert_eq!(solutions[1..3], ["-4.899 -0.3660 0.5176", "-4.899 1.366 1.932"]);
}

#[test]
fn degrees_that_elimination_multiplies_are_refused() {
    let refusal = Some(ChainError::DegreeTooHigh { limit: 1 << 22 });
    for n in [30000, 65536] {
        let ends = [
            format!("y = x^{n}, y^{n} = 1, z = 1"),
            format!("y = x^{n}, (y^{n} - 1) z = 1"),
            format!("x^{n} y = 1, (y^{n} - 1) z = 1"),
            format!("y^2 = x^{n}, y^{n} = x, z = 1"),
        ];
        for end in ends {
            assert_eq!(decomposed(&format!("x^2 = 2, {end}")).err(), refusal, "{end}");
        }
    }
    // The initial is left to the real points, where it is zero.
    let text = "w^65 = 2, x^2 = 2, y = x^3001, (y^2 - 2^3001) y^3000 z^2 + z = 1";
    let deferred = decomposed(text).unwrap();
    assert_eq!(deferred.chains().err(), refusal);
    assert_eq!(deferred.real_solutions().unwrap().len(), 2);
}

#[test]
fn an_iterated_map_is_not_refused_for_its_degree() {
    let text = format!("x0^2 = x0 + 1\n{}", lines(40, |k| format!("x{k} = x{}^2 - 1", k - 1)));
    let solutions = decomposed(&text).unwrap().real_solutions().unwrap();
    assert_eq!(solutions.len(), 2);
}

#[test]
fn sorting_splits_no_level_that_a_coordinate_does_not_depend_on() {
    let text = "b^30 - b - 1, (b + 2) c^30 - c - b, (c*b + 3) d^30 - d - 1, \
        (d*c + b + 5) e^30 - e - 1, (e*d + c + 7) f^30 - f - 1, z^2 - 2, a - z";
    let count = |text: &str| decomposed(text).unwrap().real_solutions().unwrap().len();
    assert_eq!(count(text), count(&text.replace('a', "w")));
}

fn multiplicities(text: &str) -> Vec<Option<usize>> {
    let solutions = decomposed(text).unwrap().real_solutions().unwrap();
    solutions.iter().map(regchain::Solution::multiplicity).collect()
}

#[test]
fn triangular_multiplicities_are_those_of_the_algebra() {
    // Adding the last equation to the first keeps the ideal, and hides the shape.
    for [f, g, h] in [
        ["x^2 - 2", "(y - x)^2 (y - 1)", "(z - y)^3 (z - x)"],
        ["x^2 (x - 1)", "y^3 - x y", "z^2 - x"],
        ["(x^2 - 2)^2 x", "x y^2 + y - 1", "(z^2 - x)(z - y)"],
        ["x^3 - x", "x y^4 + (x - 1) y^3 + (x + 1) x y^2", "x z^2 + z - y"],
    ] {
        let triangular = multiplicities(&format!("{f}, {g}, {h}"));
        assert!(!triangular.contains(&None));
        assert_eq!(triangular, multiplicities(&format!("{f} + {h}, {g}, {h}")), "{f}, {g}, {h}");
    }
    assert_eq!(multiplicities("x^60000, y^3 = x, z^7 = y"), [Some(60000 * 21)]);
    assert_eq!(multiplicities("x^2, y^2, z, x*y"), [None]);
    assert_eq!(multiplicities(&lines(70, |k| format!("x{k}^2"))), [None]);
}

#[test]
fn too_few_equations_with_a_solution_need_no_basis() {
    let power = |k, shift| format!("(a + {k}b - c + d + {shift})^9 + (a - b + {k}c + 3d)^8");
    for shift in [0, 2] {
        let text = lines(3, |k| format!("{} = b^{k} c^7", power(k, shift)));
        assert_eq!(decomposed(&text).err(), Some(ChainError::PositiveDimension));
    }
}
