//! Views, legends, and pictures in one variable.

use crate::run::run;

fn drawn(words: &[&str]) -> String {
    let found = run(&[words, &["--svg", "-"]].concat());
    assert_eq!(found.code, 0, "{found:?}");
    found.out
}

/// The lengths of the view's two sides.
fn sides(svg: &str) -> [f64; 2] {
    let text = svg.split("data-view=\"").nth(1).unwrap().split('"').next().unwrap();
    let number = |text: &str| {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        above.parse::<f64>().unwrap() / below.parse::<f64>().unwrap()
    };
    let ends = Vec::from_iter(text.split(',').map(number));
    [ends[1] - ends[0], ends[3] - ends[2]]
}

#[test]
fn axes_have_unequal_scales_unless_that_squashes_an_oval() {
    let [time, height] = sides(&drawn(&["solve", "y = 100 - 4.9t^2", "y = 20t"]));
    assert!(time < 25.0 && height > 240.0, "{time} by {height}");
    let [width, height] = sides(&drawn(&["arrange", "x^2 + y^2 = 1", "(x - 50)^2 + y^2 = 1"]));
    assert!(width < 2.0 * height, "{width} by {height}");
}

#[test]
fn legends_tell_curves_apart_and_keep_numbers_as_typed() {
    let lines = Vec::from_iter((1..=6).map(|k| format!("y = {k}x + {k}")));
    let arranged = |count: usize| drawn(&["arrange", &lines[..count].join(", ")]);
    assert!(!arranged(5).contains("dasharray") && arranged(6).contains("dasharray"));
    let svg = drawn(&["solve", "y = 1.5e3 x + 0.50 - k, x = 2E0", "--let", "k=1e1"]);
    assert!(svg.contains("1.5e3x + 0.50 − ") && svg.contains("x = 2E0"), "{svg}");
    assert!(drawn(&["solve", "x^2 + y^2 < 1"]).contains("stroke-width=\"13\""));
}

#[test]
fn one_variable_has_a_graph_or_a_number_line() {
    let graph = drawn(&["solve", "sqrt(t + 2) = t"]);
    assert!(graph.contains("f(t) = ") && graph.contains("solution (2, 0)"), "{graph}");
    assert!(drawn(&["minimize", "x^2 - 2x"]).contains("optimal point (1, -1)"));
    let line = drawn(&["solve", "x^3 > x or x = 0"]);
    assert!(line.contains("left out -1<") && line.contains("endpoint 0<"), "{line}");
    assert_eq!(line.matches("<polyline").count(), 2);
    assert!(drawn(&["solve", "x^1000 = 1"]).contains("solution -1<"));
}
