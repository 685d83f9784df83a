//! The two methods count in different ways, and must agree on everything.

use topology::{Analyser, BPoly, Method};

use crate::cases::KNOWN;
use crate::support::{awkward_curve, polynomial};

fn compare(f: &BPoly) {
    let [auto, counted] = [Method::Auto, Method::SturmHabicht]
        .map(|method| Analyser::new().with_method(method).analyse(f).unwrap());
    assert_eq!((auto.events(), auto.arcs()), (counted.events(), counted.arcs()), "{f}");
}

#[test]
fn on_known_curves() {
    KNOWN.iter().for_each(|case| compare(&polynomial(case.0)));
}

#[test]
fn on_awkward_curves() {
    testkit::property(80, |random| compare(&awkward_curve(random)));
}

#[test]
fn on_dense_curves() {
    testkit::property(20, |random| {
        let powers = (0..=4).flat_map(|i| (0..=4 - i).map(move |j| [i, j]));
        compare(&BPoly::from_terms(powers.map(|powers| (powers, random.int(-20..=20)))));
    });
}
