use super::strokes::distance_to_segment;
use super::*;
use crate::algebra::Int;
use crate::algebra::random::Random;
use crate::algebra::testing::for_each_case_in;

fn fraction(above: i64, below: i64) -> Real {
    Real::fraction(&above.into(), &below.into())
}

fn square_window(reach: i64) -> [Option<[Real; 2]>; 2] {
    [0, 1].map(|_| Some([Real::integer(-reach), Real::integer(reach)]))
}

fn place(plot: &Plot, point: &Point) -> Option<Place> {
    Some([plot.axes[0].place(&point[0])?, plot.axes[1].place(&point[1])?])
}

fn distance_to_ink(curve: &Curve, place: Place) -> f64 {
    let segments = curve.strokes.iter().flat_map(|stroke| stroke.windows(2));
    let to_strokes = segments.map(|ends| distance_to_segment(place, [ends[0], ends[1]]));
    to_strokes.chain(curve.dots.iter().map(|&dot| distance(dot, place))).fold(f64::INFINITY, f64::min)
}

/// scale·variable - offset.
fn line(variable: usize, scale: impl Into<Int>, offset: impl Into<Int>) -> Poly {
    Poly::from_dense(&PLANE, variable, vec![-&offset.into(), scale.into()], &Int::ONE)
}

fn squared_distance(scale: i64, centre: [i64; 2]) -> Result<Poly> {
    Ok(&line(0, scale, centre[0]).pow(2)? + &line(1, scale, centre[1]).pow(2)?)
}

#[test]
fn planted_ovals_and_isolated_points_get_a_dot() -> Result<()> {
    let mut random = Random::new(17);
    for round in 0..24 {
        let centre = [0, 1].map(|_| random.below(200) as i64 - 100);
        // Inside a circle of radius 3, the product is positive but for the planted point.
        let circle = &Poly::integer(&PLANE, 9) - &squared_distance(1, [0, 0])?;
        let product = circle.mul(&squared_distance(97, centre)?)?.scaled(&Int::from(10).pow(2 + random.below(60)))?;
        let change = if round % 2 == 0 { Poly::one(&PLANE) } else { line(0, 97, centre[0]).pow(3)? };
        let curve = &product - &change;
        assert_eq!(factor_powers(&curve)?.len(), 1);
        let ranges = if round % 4 < 2 { [None, None] } else { square_window(4) };
        let plot = plot(Kind::Curves, &[curve], ranges)?;
        let planted = place(&plot, &centre.map(|above| fraction(above, 97))).unwrap();
        assert!(
            matches!(plot.curves[0].dots[..], [dot] if distance(dot, planted) < 1.0),
            "{round}: {:?}",
            plot.curves[0].dots
        );
        assert!(distance_to_ink(&plot.curves[0], place(&plot, &[fraction(9, 5), fraction(12, 5)]).unwrap()) < 1.0);
    }
    Ok(())
}

#[test]
fn every_point_of_a_random_curve_is_inked_and_all_ink_is_on_it() {
    for_each_case_in(std::slice::from_ref(&PLANE), 40, |case| {
        let curve = case.poly_with(4, 3, 6, 4).mul(&case.nonzero(1, 2).pow(2)?)?;
        if curve.is_zero() {
            return Ok(());
        }
        let plot = plot(Kind::Curves, std::slice::from_ref(&curve), square_window(3))?;
        let factors = factor_powers(&curve)?;
        let on_line = |axis: usize, value: Real| {
            let points = factors.iter().flat_map(|factor| points::on_line(&factor.0, axis, &value).unwrap());
            points.filter_map(|point| place(&plot, &point)).collect::<Vec<_>>()
        };
        for line in 0..12 {
            for place in on_line(line % 2, fraction(case.below(600) as i64 - 300, 101)) {
                assert!(distance_to_ink(&plot.curves[0], place) < 2.0, "{curve:?} at {place:?}");
            }
        }
        // The middle of a segment would be off the curve if it joined two branches.
        for ends in plot.curves[0].strokes.iter().flat_map(|stroke| stroke.windows(2)).step_by(7) {
            let middle = [0, 1].map(|axis| (ends[0][axis] + ends[1][axis]) / 2.0);
            let through =
                |axis: usize| on_line(axis, fraction(((middle[axis] / CANVAS[axis] - 0.5) * 6e5) as i64, 100_000));
            assert!((0..2).flat_map(through).any(|place| distance(place, middle) < 2.0), "{curve:?} at {middle:?}");
        }
        Ok(())
    });
}

#[test]
fn the_marks_are_the_real_solutions_and_lie_in_the_default_window() {
    for_each_case_in(std::slice::from_ref(&PLANE), 30, |case| {
        let pair = [case.poly_with(2, 2, 5, 3), case.poly_with(2, 1, 4, 3)];
        let Ok(solutions) = crate::algebra::solving::solve(&PLANE, &pair, &[0, 1])? else { return Ok(()) };
        let crate::algebra::solving::Points::Real(expected) = solutions.points else { panic!("the plane is real") };
        if pair.iter().any(Poly::is_zero) {
            return Ok(());
        }
        let plot = plot(Kind::Curves, &pair, [None, None])?;
        assert_eq!(plot.marks.len(), expected.len(), "{pair:?}");
        for (mark, point) in plot.marks.iter().zip(expected) {
            assert!(points::compare(&mark.point, &[point[0].clone(), point[1].clone()]).is_eq());
            assert!(plot.curves.iter().all(|curve| distance_to_ink(curve, mark.place.unwrap()) < 3.0), "{pair:?}");
        }
        Ok(())
    });
}

#[test]
fn a_circle_of_any_size_and_place_fills_its_window_and_is_round() -> Result<()> {
    let huge = Int::from(10).pow(400);
    for (scale, offset, radius) in
        [(&huge, &huge, &Int::ONE), (&Int::ONE, &huge, &Int::ONE), (&Int::ONE, &Int::ZERO, &huge)]
    {
        let squares = [0, 1].map(|axis| line(axis, scale.clone(), offset.clone()).pow(2).unwrap());
        let circle = &Poly::sum(&PLANE, &squares) - &Poly::integer(&PLANE, radius * radius);
        let plot = plot(Kind::Curves, &[circle], [None, None])?;
        for degrees in 0..360 {
            let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
            assert!(distance_to_ink(&plot.curves[0], [240.0 + 120.0 * cosine, 180.0 + 120.0 * sine]) < 1.0);
        }
        assert!(plot.curves[0].dots.is_empty() && plot.axes.iter().all(|axis| (3..=8).contains(&axis.ticks.len())));
    }
    Ok(())
}

#[test]
fn a_spike_between_two_pixels_is_drawn_and_a_pole_is_not() -> Result<()> {
    let graph = |below: Poly| Ok::<_, crate::algebra::Error>(&below.mul(&line(1, 1, 0))? - &Poly::one(&PLANE));
    let spike = graph(&line(0, 7, 1).pow(2)?.scaled(&Int::from(10).pow(40))? + &Poly::one(&PLANE))?;
    let plot = plot(Kind::Graphs, &[spike, graph(line(0, 7, 1))?], square_window(2))?;
    let [tip, flank, on_axis] =
        [4, 2, 0].map(|quarters| place(&plot, &[fraction(1, 7), fraction(quarters, 4)]).unwrap());
    assert!([tip, flank].iter().all(|&place| distance_to_ink(&plot.curves[0], place) < 0.5));
    assert!(distance_to_ink(&plot.curves[1], on_axis) > 20.0);
    Ok(())
}
