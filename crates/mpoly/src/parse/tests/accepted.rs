//! Input that is read, and what it means.

use crate::{BigInt, Condition, Encoding, Limits, MPoly, ParseOptions, Relation, Sign, System};

fn read(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{text:?}: {error:#}"))
}

fn assert_read(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(read(text).to_string(), *expected, "{text:?}");
    }
}

#[test]
fn numbers_are_exact() {
    assert_read(&[
        ("x^2*y - 3/4", "4*x^2*y - 3"),
        ("x/2 + -5/8*y", "4*x - 5*y"),
        ("x - 0.1", "10*x - 1"),
        ("x = 1.5e-3", "10000*x - 15"),
        ("x = 1.5e−3", "10000*x - 15"),
        ("x - .5 + 2.E2 y", "10*x + 2000*y - 5"),
        ("x - 3//4", "4*x - 3"),
        ("x/-2/3 + 1", "-x + 6"),
        ("x/(1 - 3)^2 + 2^-1", "x + 2"),
        ("1e500 x / 1e499 + 1e-500 * 10^500 = 0", &read("10^500 (10x + 1)").to_string()),
        ("4294967296x - 999999999", "4294967296*x - 999999999"),
    ]);
}

#[test]
fn products_and_powers_bind_as_on_paper() {
    assert_read(&[
        ("x**2*y", "x^2*y"),
        ("2x^2 y + 2xy^3", "2*x*y^3 + 2*x^2*y"),
        ("(x+1)(x-2)", "x^2 - x - 2"),
        ("x(x+1) + x*x", "2*x^2 + x"),
        ("-x^2 - -2^2", "-x^2 + 4"),
        ("x^2^3 + x^(1+1) + x^1/2 + x^0", "2*x^8 + 2*x^2 + x + 2"),
        ("[x+1]{x-1}", "x^2 - 1"),
        ("(x+1)^2 = -(x - 1/2)^2 + 1", "8*x^2 + 4*x + 1"),
        ("2x³ − x² + x·y\u{a0}+ 𝑥¹⁰", "x^10 + 2*x^3 - x^2 + x*y"),
        (r"x^{2}y - \frac{3}{4}", "4*x^2*y - 3"),
        (r"$2 \cdot \left(x + \frac12\right)\frac{\theta}{3}$", "4*x*θ + 2*θ"),
    ]);
}

#[test]
fn equations_end_where_their_authors_end_them() {
    assert_read(&[
        ("x = 1\r\n\r\n-y == 2 # comment, with; marks\r", "x - 1, -y - 2"),
        ("x +\ny\n(x\n- y)", "x + y, x - y"),
        ("x\n+ y,\nx\n- y", "x + y, x - y"),
        ("f := x + 1; g(x, y) :=\n y:", "x + 1, y"),
        ("F := [x = 1,\n y\n - 2];", "x - 1, y - 2"),
        ("{x, y}", "x, y"),
        ("[x - 1\ny]", "x - 1, y"),
        ("(x, y)", "x, y"),
        ("x - 1,2*y", "x - 1, 2*y"),
        ("x, 5", "x, 5"),
    ]);
    let parts = System::parse_all(&["x, 2y # note", "-x + 1"], &ParseOptions::new()).unwrap();
    assert_eq!(parts.to_string(), "x, 2*y, -x + 1");
}

#[test]
fn an_msolve_file_declares_its_variables() {
    let system = read("b, a, unused\n0\n-a*b\n+1,\na-2\n");
    assert_eq!(system.variables(), ["b", "a", "unused"]);
    assert_eq!(system.to_string(), "-b*a + 1, a - 2");
    assert_eq!(read("t\n0\nt^2\n-2").to_string(), "t^2 - 2");
}

#[test]
fn runs_of_letters_are_names_or_products() {
    for (text, variables) in [
        ("x10 + x2 + x1", &["x1", "x2", "x10"][..]),
        ("alpha + xz", &["alpha", "x", "z"]),
        ("ab + a + b", &["a", "b"]),
        ("ab + a", &["a", "ab"]),
        ("x_1x_{2} + x₁", &["x_1", "x_2"]),
        ("x[1]x[2] + θ", &["x[1]", "x[2]", "θ"]),
        ("θ2 + µy + µ𝑦", &["µy", "θ2"]),
        ("x_y + t(t + 1)", &["t", "x_y"]),
        ("a+b+c+d+e+f+g+h+i+j+k+j+k", &["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k"]),
    ] {
        assert_eq!(read(text).variables(), variables, "{text}");
    }
    let options = ParseOptions::new().with_variables(["xy", "pi", "t_{1}"]).unwrap();
    let system = System::parse("xy + pit_1^2", &options).unwrap();
    assert_eq!(system.to_string(), "pi*t_1^2 + xy");
}

#[test]
fn conditions_keep_their_direction() {
    let variables = ["x".to_owned()];
    for (text, polynomial, relation, signs) in [
        ("x < 1/2", "2*x - 1", Relation::Less, [true, false, false]),
        ("x/-2 <= 1", "-x - 2", Relation::LessOrEqual, [true, true, false]),
        ("1 ≥ x", "-x + 1", Relation::GreaterOrEqual, [false, true, true]),
        ("x > -x", "2*x", Relation::Greater, [false, false, true]),
        ("x != 0", "x", Relation::NotEqual, [true, false, true]),
        ("x = 0", "x", Relation::Equal, [false, true, false]),
    ] {
        let condition = Condition::parse(text, &variables, &Limits::new()).unwrap();
        assert_eq!(condition.polynomial().display(&variables).to_string(), polynomial);
        assert_eq!(condition.relation(), relation);
        assert_eq!([Sign::Minus, Sign::NoSign, Sign::Plus].map(|s| relation.holds(s)), signs);
    }
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "θ² = 𝑥\r\n";
    for marked in [text.to_owned(), format!("\u{feff}{text}")] {
        let units = || marked.encode_utf16();
        let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
        for bytes in [marked.as_bytes(), &little, &big] {
            assert_eq!(Encoding::detect(bytes).decode(bytes), text);
        }
    }
    assert_eq!(read(&Encoding::Utf8.decode(b"x # caf\xe9")).to_string(), "x");
}

#[test]
fn large_input_is_ordinary() {
    let sum: Vec<String> = (0..100_000).map(|i| format!("{}*x^{i}", i + 1)).collect();
    assert_eq!(read(&sum.join("+")).equations()[0].terms().len(), 100_000);
    let power = MPoly::constant(BigInt::from(10).pow(1_000_000) - 1);
    assert!(read(&"9".repeat(1_000_000)).equations() == [power]);
    let nested = format!("{}x{}", "(".repeat(10_000), ")".repeat(10_000));
    assert_eq!(read(&nested).to_string(), "x");
}
