use super::{Points, solve};
use crate::algebra::algebraic::Real;
use crate::algebra::testing::{Case, for_each_case_in, prime_field, ring};
use crate::algebra::{Domain, Poly, Result};

/// Coordinates and multiplicity.
type Point = (Vec<Poly>, u64);

/// Products of powers of u_i - c, for coordinates u that hide a grid of points.
fn planted(case: &mut Case) -> Result<(Vec<Poly>, Vec<Point>)> {
    let ring = case.ring.clone();
    let (mut equations, mut points) = (Vec::<Poly>::new(), vec![(Vec::<Poly>::new(), 1)]);
    for variable in 0..ring.variable_count() {
        let factors = Vec::from_iter((0..variable).map(|_| Poly::integer(&ring, case.below(3) as i32 - 1)));
        let earlier = Vec::from_iter((0..variable).map(|other| Poly::variable_power(&ring, other, 1)));
        let coordinate = &Poly::variable_power(&ring, variable, 1) - &Poly::dot(&ring, factors.iter().zip(&earlier))?;
        let values = Vec::from_iter(
            (0..1 + case.below(2)).map(|value| (Poly::integer(&ring, value), 1 + case.below(5) as u64 / 3)),
        );
        let mut equation = Poly::one(&ring);
        for (value, exponent) in &values {
            equation = equation.mul(&(&coordinate - value).pow(*exponent)?)?;
        }
        equations.push(&equation + &equations.last().map_or(Ok(Poly::zero(&ring)), |last| last.mul(&case.poly(1, 2)))?);
        for (point, multiplicity) in std::mem::take(&mut points) {
            let offset = Poly::dot(&ring, factors.iter().zip(&point))?;
            points
                .extend(values.iter().map(|(value, e)| ([&point[..], &[value + &offset]].concat(), multiplicity * e)));
        }
    }
    equations.push(&equations[0] - &equations[1]);
    points.sort_by(|a, b| a.0.iter().zip(&b.0).map(|(a, b)| a.compare_numbers(b)).find(|order| order.is_ne()).unwrap());
    Ok((equations, points))
}

#[test]
fn planted_solutions_are_found_with_their_multiplicities() {
    let rings =
        [ring(Domain::Integers, 2), ring(Domain::Integers, 3), ring(prime_field(2), 3), ring(prime_field(101), 3)];
    for_each_case_in(&rings, 60, |case| {
        let (equations, points) = planted(case)?;
        let Ok(found) = solve(&case.ring, &equations, &Vec::from_iter(0..case.ring.variable_count()))? else {
            panic!()
        };
        let coordinates = match found.points {
            Points::InField(points) => points,
            Points::Real(points) => {
                let integer = |value: Real| {
                    if let Real::Rational((n, _)) = value { Poly::integer(&case.ring, n) } else { panic!() }
                };
                points.into_iter().map(|point| point.into_iter().map(integer).collect()).collect()
            }
        };
        assert_eq!(found.count, points.len());
        assert_eq!(Vec::from_iter(coordinates.into_iter().zip(found.multiplicities)), points);
        Ok(())
    });
}

#[test]
fn points_and_parametrizations_satisfy_the_equations() {
    let rings = [ring(Domain::Integers, 2), ring(Domain::Rationals, 3), ring(prime_field(101), 2)];
    for_each_case_in(&rings, 45, |case| {
        let (ring, variables) = (case.ring.clone(), Vec::from_iter(0..case.ring.variable_count()));
        let degree = 5 - variables.len();
        let equations = Vec::from_iter(variables.iter().map(|_| case.poly_with(degree, degree, 4, 3)));
        let Ok(found) = solve(&ring, &equations, &variables)? else { return Ok(()) };
        for point in if let Points::Real(points) = &found.points { &points[..] } else { &[] } {
            let values = Vec::from_iter(point.iter().cloned().enumerate());
            for equation in &equations {
                assert!(Real::substituted(equation, &values)?.sign().is_eq());
            }
            assert!(point[0].sign_of(&point[0].minimal_polynomial()?)?.is_eq());
        }
        let parts = found.parametrization()?.unwrap();
        assert_eq!(parts.eliminant.degree(0) as usize, found.count);
        for equation in equations.iter().map(Poly::numerator) {
            let term = |(exponents, coefficient): (&[u32], _)| {
                let rest = parts.denominator.pow(equation.total_degree() as u32 - exponents.iter().sum::<u32>())?;
                parts
                    .numerators
                    .iter()
                    .zip(exponents)
                    .try_fold(rest.scaled(coefficient)?, |product, (v, &e)| product.mul(&v.pow(e)?))
            };
            let value = Poly::sum(equation.ring(), &equation.terms().map(term).collect::<Result<Vec<_>>>()?);
            assert!(value.div_exact(&parts.eliminant)?.is_some());
        }
        Ok(())
    });
}
