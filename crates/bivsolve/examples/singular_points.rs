//! Finds the singular points of a curve, and tells their kinds by an exact sign.
//!
//! Run it with `cargo run -p bivsolve --example singular_points`.

use std::error::Error;

use bivsolve::{BPoly, RealAlgebraic, Sign, Solver};

fn main() -> Result<(), Box<dyn Error>> {
    let f: BPoly = "y^2 = x^3 (x^2 - 2)^2".parse()?;

    // A point is singular where the polynomial and both its derivatives vanish.
    let (f_x, f_y) = (f.derivative_x(), f.derivative_y());
    let hessian = f_x.derivative_x() * f_y.derivative_y() - f_x.derivative_y().pow(2);
    let points = Solver::new().solve(&[f, f_x, f_y])?;

    let mut kinds = Vec::new();
    for point in &points {
        let kind = match point.sign_of(&hessian) {
            Sign::Minus => "two branches cross",
            Sign::Plus => "an isolated point",
            Sign::NoSign => "a cusp or worse",
        };
        println!("{point:.6}: {kind}; x is a root of {}", point.x().minimal_polynomial());
        kinds.push(kind);
    }

    assert_eq!(kinds, ["an isolated point", "a cusp or worse", "two branches cross"]);
    assert_eq!(*points[2].x(), RealAlgebraic::from(2).sqrt()?);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
