//! Polylines and views.

use topology::{BigRational, Plot, Polyline, Topology, TopologyError, View};

use crate::cases::KNOWN;
use crate::support::{awkward_curve, polynomial};

fn range(bounds: [i64; 2]) -> [BigRational; 2] {
    bounds.map(|bound| BigRational::from_integer(bound.into()))
}

fn polylines(text: &str, x: [i64; 2], y: [i64; 2]) -> Vec<Polyline> {
    let curve = Topology::new(&polynomial(text)).unwrap();
    Plot::new(&curve).unwrap().polylines(&View::new(range(x), range(y)).unwrap())
}

/// The default view shows every special point and every component, and no bounded one is cut.
fn check_default_view(curve: &Topology) {
    let plot = Plot::new(curve).unwrap();
    let view = View::around([&plot], []);
    let polylines = plot.polylines(&view);
    let well_inside = |position: &[f64; 2]| position.iter().all(|t| (0.05..0.95).contains(t));
    let mut seen = vec![false; curve.components()];
    for point in curve.special_points() {
        assert!(well_inside(&view.position(point.x(), point.y())));
        seen[point.component()] |= point.is_isolated();
    }
    for polyline in &polylines {
        seen[polyline.component()] = true;
        assert!(polyline.points().is_sorted_by(|a, b| a[0] <= b[0] + 1e-9));
        assert!(polyline.points().iter().flatten().all(|t| (0.0..=1.0).contains(t)));
        assert!(
            !curve.is_bounded(polyline.component()) || polyline.points().iter().all(well_inside)
        );
    }
    assert!(!seen.contains(&false));
}

#[test]
fn the_default_view_takes_in_every_feature() {
    KNOWN.iter().for_each(|case| check_default_view(&Topology::new(&polynomial(case.0)).unwrap()));
    testkit::property(30, |random| {
        check_default_view(&Topology::new(&awkward_curve(random)).unwrap());
    });
}

#[test]
fn close_branches_are_not_confused() {
    let halves = polylines("(x^2 + y^2 - 1)(x^2 + y^2 - 1.000001)", [-2, 2], [-2, 2]);
    assert_eq!(halves.len(), 4);
    for half in halves {
        let square = [1.000001, 1.0][half.component()];
        let error = |[u, v]: [f64; 2]| (4.0 * u - 2.0).powi(2) + (4.0 * v - 2.0).powi(2) - square;
        assert!(half.points().iter().all(|&point| error(point).abs() < 1e-9));
        let middle = |pair: &[[f64; 2]]| [0, 1].map(|k| f64::midpoint(pair[0][k], pair[1][k]));
        assert!(half.points().windows(2).all(|pair| error(middle(pair)).abs() < 2e-3));
    }
}

#[test]
fn a_narrow_spike_is_drawn() {
    let spike = polylines("y (1 + 1e40 (3x - 1)^2) = 1", [-1, 1], [-2, 2]);
    assert_eq!(spike.len(), 1);
    assert_eq!(spike[0].points().iter().map(|point| point[1]).fold(0.0, f64::max), 0.75);
}

#[test]
fn polylines_are_cut_at_the_border() {
    let ends = |line: &Polyline| [line.points()[0][1], line.points()[line.points().len() - 1][1]];
    let pieces = polylines("y = x^3 - 9x", [-9, 9], [-1, 1]);
    assert_eq!(pieces.iter().map(ends).collect::<Vec<_>>(), [[0.0, 1.0], [1.0, 0.0], [0.0, 1.0]]);
    assert_eq!(polylines("x^2 + y^2 = 1", [1, 2], [-1, 1]), []);
    assert_eq!(polylines("x^2 + y^2 = 1", [-1, 1], [-1, 1]).len(), 2);
    assert_eq!(View::new(range([1, 1]), range([0, 1])), Err(TopologyError::EmptyView));
}

#[test]
fn the_default_view_shows_the_bends() {
    let ranges = |text: &str| {
        let curve = Topology::new(&polynomial(text)).unwrap();
        let view = View::around([&Plot::new(&curve).unwrap()], []);
        [view.x_range(), view.y_range()].map(|range| range.each_ref().map(dyadic::nearest_f64))
    };
    // Each case has a rectangle that the view must hold, and exceed by a small factor at most.
    for (text, wanted) in [
        ("x^2 + 10^40 y^2 = 1", [[-1.0, 1.0], [-1e-20, 1e-20]]),
        ("10^90 x^2 + y^2 = 1", [[-1e-45, 1e-45], [-1.0, 1.0]]),
        ("y^2 + y = x^3 - x^2 - 10x - 20", [[4.3, 7.0], [-15.0, 14.0]]),
        ("y (x^2 + 4) = 8", [[-4.0, 4.0], [0.0, 2.0]]),
        ("xy = 10^6", [[-2e3, 2e3], [-2e3, 2e3]]),
        ("xy = -10^-20", [[-2e-10, 2e-10], [-2e-10, 2e-10]]),
        ("y = 1000 x^2", [[-5e-4, 5e-4], [0.0, 5e-4]]),
    ] {
        let found = ranges(text);
        for ([start, end], [least, most]) in found.into_iter().zip(wanted) {
            assert!(
                start < least && most < end && end - start < 5.0 * (most - least),
                "{text}: {found:?}"
            );
        }
    }
}

#[test]
fn polylines_come_in_the_coordinates_of_the_plane() {
    let view = View::new(range([-3, 5]), range([-2, 9])).unwrap();
    let halves = polylines("x^2 + y^2 = 4", [-3, 5], [-2, 9]);
    let points: Vec<[f64; 2]> = halves.iter().flat_map(|half| half.plane_points(&view)).collect();
    assert!(points.len() > 20 && points.iter().all(|[x, y]| (x.hypot(*y) - 2.0).abs() < 1e-9));
}

#[test]
fn a_curve_whose_gcd_meets_an_unlucky_point_is_analysed() {
    let text = "y^2 - x + 19374545110140652656598089022685792174754452196010847814";
    assert_eq!(Topology::new(&polynomial(text)).unwrap().regions(), 2);
}
