//! Intersects two cubic Bézier curves exactly, tangencies and shared end points included.
//!
//! Run it with `cargo run -p bivsolve --example bezier`.

use std::error::Error;

use bivsolve::{BPoly, RealAlgebraic, Relation, Solution, SolveError, Solver, UPoly};

/// Both coordinates as polynomials in a parameter that runs from 0 to 1.
struct Bezier([UPoly; 2]);

impl Bezier {
    fn new(controls: [[i64; 2]; 4]) -> Self {
        Self([0, 1].map(|axis| {
            let [a, b, c, d] = controls.map(|point| point[axis]);
            UPoly::from([a, 3 * (b - a), 3 * (a - 2 * b + c), d - a + 3 * (b - c)])
        }))
    }

    fn at(&self, parameter: &RealAlgebraic) -> [RealAlgebraic; 2] {
        self.0.each_ref().map(|coordinate| parameter.value_of(coordinate))
    }

    /// Where the curves meet: `x` is this curve's parameter, and `y` the other's.
    fn meet(&self, other: &Self) -> Result<Vec<Solution>, SolveError> {
        let gap =
            |axis: usize| BPoly::in_x(self.0[axis].clone()) - BPoly::in_y(other.0[axis].clone());
        let within = UPoly::from([0, 1, -1]); // t (1 - t)
        Solver::new()
            .with_sign(BPoly::in_x(within.clone()), Relation::GreaterOrEqual)
            .with_sign(BPoly::in_y(within), Relation::GreaterOrEqual)
            .solve(&[gap(0), gap(1)])
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    // A wave and its mirror image meet nine times, the most that two cubics can.
    let wave = Bezier::new([[-3, -3], [-1, 15], [1, -15], [3, 3]]);
    let mirrored = Bezier::new([[-3, -3], [15, -1], [-15, 1], [3, 3]]);
    let crossings = wave.meet(&mirrored)?;
    assert_eq!(crossings.len(), 9);
    for crossing in &crossings {
        let (s, t) = (crossing.x(), crossing.y());
        assert_eq!(wave.at(s), mirrored.at(t)); // Equal, not merely close.
        let [x, y] = wave.at(s);
        println!("s = {s:.6}, t = {t:.6}: ({x:9.6}, {y:9.6})");
    }

    // A bowl rests on the wave's crest. The multiplicity tells touching from crossing.
    let bowl = Bezier::new([[-6, 6], [-3, 2], [0, 2], [3, 6]]);
    let contacts = wave.meet(&bowl)?;
    assert_eq!(contacts.len(), 1);
    assert_eq!(contacts[0].to_string(), "(1/4, 1/2) with multiplicity 2");
    println!("the bowl touches at (s, t) = {}", contacts[0]);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
