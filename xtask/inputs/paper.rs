//! The systems of Diochnos, Emiris and Tsigaridas, On the complexity of real solving bivariate
//! systems (2007), appendix A, with the counts of real solutions in its Table 1.

use mpoly::BPoly;

use crate::Pair;
use crate::systems::with_derivative;

/// The name, the count and the equations.
const PAIRS: [(&str, usize, [&str; 2]); 9] = [
    ("R1", 2, ["1 + 2x + x^2 y - 5xy + x^2", "2 + 6x - 6x^2 y - 11xy + 4x^2 + 5x^3 y"]),
    ("R2", 1, ["x^3 + 3x^2 + 3x - y^2 + 2y - 2", "2x + y - 3"]),
    ("R3", 1, ["x^3 - 3x^2 - 3xy + 6x + y^3 - 3y^2 + 6y - 5", "x + y - 2"]),
    ("M1", 4, ["y^2 - x^2 + x^3", "y^2 - x^3 + 2x^2 - x"]),
    ("M2", 3, ["x^4 - 2x^2 y + y^2 + y^4 - y^3", "y - 2x^2"]),
    ("M3", 5, ["(x^2 + y^2)^3 - 4x^2 y^2", "y^2 - x^2 + x^3"]),
    ("M4", 2, ["x^9 - y^9 - 1", "x^10 + y^10 - 1"]),
    ("D1", 1, ["x^4 - y^4 - 1", "x^5 + y^5 - 1"]),
    (
        "D2",
        4,
        [
            "-312960 - 2640x^2 - 4800xy - 2880y^2 + 58080x + 58560y",
            "-584640 - 20880x^2 + 1740xy + 1740y + 274920x - 59160y",
        ],
    ),
];

/// The counts of `C_i` and `W_i`, and their curve. The fifth is symmetric in its variables.
const CURVES: [([usize; 2], &str); 5] = [
    ([6, 9], "(x^3 + x - 1 - xy + 3y - 3y^2 + y^3)(x^4 + 2x^2 y^2 - 4x^2 - y^2 + y^4)"),
    ([6, 5], "y^4 - 6y^2 x + x^2 - 4x^2 y^2 + 24x^3"),
    (
        [13, 13],
        "((x-1)^2 + y^2 - 2)((x+1)^2 + y^2 - 2)((x-1)^2 + (y+2)^2 - 2)((x+1)^2 + (y+2)^2 - 2)",
    ),
    (
        [17, 17],
        "((x-1)^2 + y^2 - 2)((x+1)^2 + y^2 - 2)((x-1)^2 + (y+2)^2 - 2)\
         (100000((x+1)^2 + (y+2)^2 - 2) - 1)",
    ),
    (
        [17, 17],
        "((x+1)^4 + (y+1)^4 - 2)((x+1)^4 + (y-1)^4 - 2)((x-1)^4 + (y+1)^4 - 2)\
         (100000((x-1)^4 + (y-1)^4 - 2) - 1)",
    ),
];

/// One of the systems R1 to W5.
#[derive(Clone, Debug)]
pub struct PaperSystem {
    /// Its name in the paper.
    pub name: String,
    /// Its equations.
    pub pair: Pair,
    /// The number of real solutions.
    pub count: usize,
    /// For `C_i` and `W_i`, the curve whose singular points and vertical tangents are the
    /// solutions; for `W_i` both have their variables swapped.
    pub curve: Option<BPoly>,
}

/// All nineteen, in the paper's order.
pub fn systems() -> Vec<PaperSystem> {
    let read = |text: &str| text.parse::<BPoly>().expect("the definitions are polynomials");
    let mut all = Vec::new();
    for (name, count, equations) in PAIRS {
        all.push(PaperSystem { name: name.into(), pair: equations.map(read), count, curve: None });
    }
    for (number, ([count, _], text)) in (1..).zip(CURVES) {
        let (pair, curve) = (with_derivative(read(text)), Some(read(text)));
        all.push(PaperSystem { name: format!("C{number}"), pair, count, curve });
    }
    for (number, ([_, count], text)) in (1..).zip(CURVES) {
        let f = read(text);
        let (derivative, curve) = (f.derivative_x(), Some(f.swap_variables()));
        all.push(PaperSystem { name: format!("W{number}"), pair: [f, derivative], count, curve });
    }
    all
}
