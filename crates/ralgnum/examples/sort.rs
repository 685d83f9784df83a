//! Sorts algebraic numbers, among them two that are equal and two that doubles cannot tell apart.
//!
//! Run it with `cargo run -p ralgnum --example sort`.

use ralgnum::{AlgebraicError, RealAlgebraic, UPoly, real_roots};

fn main() -> Result<(), AlgebraicError> {
    let number = RealAlgebraic::from;
    let sum = number(2).sqrt()? + number(3).sqrt()?;
    let (quintic_root, _) = real_roots(&UPoly::from([-305, -1, 0, 0, 0, 1]))?.remove(0);
    let mut numbers = vec![
        ("sqrt 2 + sqrt 3 + 10^-40", &sum + number(10).pow(-40)?),
        ("sqrt 2 + sqrt 3", sum),
        ("22/7", (number(22) / 7)?),
        ("sqrt(5 + 2 sqrt 6)", (5 + 2 * number(6).sqrt()?).sqrt()?),
        ("the root of x^5 - x - 305", quintic_root),
        ("cbrt 31", number(31).nth_root(3)?),
    ];

    // The order is total and exact, so the standard library's algorithms just work.
    numbers.sort_by(|(_, a), (_, b)| a.cmp(b));
    numbers.dedup_by(|(_, a), (_, b)| a == b);
    for (name, value) in &numbers {
        println!("{value:.42}  {name}");
    }

    let names: Vec<_> = numbers.iter().map(|(name, _)| *name).collect();
    assert_eq!(names[..3], ["cbrt 31", "22/7", "the root of x^5 - x - 305"]);
    assert_eq!(names[3..], ["sqrt 2 + sqrt 3", "sqrt 2 + sqrt 3 + 10^-40"]);
    assert_eq!(numbers[3].1.to_f64(), numbers[4].1.to_f64());
    assert_eq!(numbers[3].1.minimal_polynomial().to_string(), "x^4 - 10*x^2 + 1");
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
