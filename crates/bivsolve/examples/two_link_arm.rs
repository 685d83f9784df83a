//! Finds the poses in which an arm of two links reaches a target, even at the edge of its reach.
//!
//! Run it with `cargo run -p bivsolve --example two_link_arm`.

use std::error::Error;

use bivsolve::{Solution, SolveError, System};

/// The elbow `(x, y)` is one link away from the shoulder at the origin, and one from the target.
/// Each link is 2.5 long. Decimals are read exactly.
fn elbows(target: [&str; 2]) -> Result<Vec<Solution>, Box<dyn Error>> {
    let [a, b] = target;
    let text = format!("x^2 + y^2 = 2.5^2, (x - ({a}))^2 + (y - ({b}))^2 = 2.5^2");
    Ok(bivsolve::solve(&text.parse::<System>()?)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    // Within reach, the elbow may point up or down.
    let poses = elbows(["3.2", "1.5"])?;
    assert_eq!(poses.len(), 2);
    for elbow in &poses {
        let angle = elbow.y().to_f64().atan2(elbow.x().to_f64()).to_degrees();
        println!("elbow at {elbow:.6}, shoulder turned by {angle:.3} degrees");
    }

    // At full stretch the two poses are one.
    let stretched = elbows(["3", "4"])?;
    assert_eq!(stretched[0].to_string(), "(3/2, 2) with multiplicity 2");
    println!("stretched: elbow at {}", stretched[0]);

    // No double tells these targets from the last, yet one is in reach and the other is not.
    assert_eq!(elbows(["3", "4 - 1e-30"])?.len(), 2);
    assert_eq!(elbows(["3", "4 + 1e-30"])?.len(), 0);

    // With the hand at the shoulder, the elbow is free to swing along a curve.
    let folded = elbows(["0", "0"]).expect_err("there are infinitely many poses");
    let Some(SolveError::CommonFactor(circle)) = folded.downcast_ref() else { return Err(folded) };
    assert_eq!(circle.factor().to_string(), "4*x^2 + 4*y^2 - 25");
    println!("folded: elbow anywhere on {} = 0", circle.factor());
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
