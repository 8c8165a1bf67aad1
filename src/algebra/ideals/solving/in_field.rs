//! The solutions in the field of the coefficients, where that has no order.

use super::{Parametrization, basis_of, eliminant, quotient_dimension, separating_forms, without_multiplicities};
use crate::algebra::factoring::roots_in_field;
use crate::algebra::groebner::Order;
use crate::algebra::{Arrange, Poly, Result, Ring, budget, gcd};
use std::cmp::Ordering;

/// The points, ascending as printed. Each value of the last variables is extended by the common roots of
/// the elements of the lexicographic basis that involve just one more.
pub fn points(ring: &Ring, basis: &[Poly]) -> Result<Vec<Vec<Poly>>> {
    let (lex, mut points) = (basis_of(ring, basis, Order::Lex)?, vec![Vec::<(usize, Poly)>::new()]);
    for variable in (0..ring.variable_count()).rev() {
        let elements: Vec<&Poly> =
            lex.iter().filter(|element| element.variables().first() == Some(&variable)).collect();
        for point in std::mem::take(&mut points) {
            budget::spend(100 * point.len())?;
            let images = elements.iter().map(|element| element.substitute(&point)).collect::<Result<Vec<_>>>()?;
            let roots = roots_in_field(&gcd::gcd_of_all(ring, &images)?, variable)?;
            points.extend(roots.into_iter().map(|root| [&[(variable, root)], &point[..]].concat()));
        }
    }
    let mut points: Vec<Vec<Poly>> =
        points.into_iter().map(|point| point.into_iter().map(|entry| entry.1).collect()).collect();
    points.arrange_by(|a, b| {
        a.iter().zip(b).fold(Ordering::Equal, |order, (a, b)| order.then_with(|| a.compare_numbers(b)))
    });
    Ok(points)
}

/// The grevlex basis with each solution taken once: no variable's polynomial has a repeated factor (Seidenberg).
pub fn radical(ring: &Ring, mut basis: Vec<Poly>) -> Result<Vec<Poly>> {
    for variable in (0..ring.variable_count()).rev() {
        let poly = eliminant(&basis, variable)?;
        let simple = without_multiplicities(&poly)?;
        if !gcd::gcd(&simple, &simple.derivative(variable))?.is_number() {
            return Err(crate::algebra::Error::Unsupported(
                "the solutions are inseparable over this field, and cannot be counted",
            ));
        }
        if simple.degree(variable) < poly.degree(variable) {
            basis.push(simple.clone());
            basis = basis_of(ring, &basis, Order::Grevlex)?;
        }
        if simple.degree(variable) as usize == quotient_dimension(&basis, Order::Grevlex)? {
            break;
        }
    }
    Ok(basis)
}

/// The dimension of the quotient by the ideal and high powers of the point's equations. Once doubling the
/// powers changes nothing, they are zero near the point (Nakayama).
pub fn multiplicity(ring: &Ring, basis: &[Poly], point: &[Poly]) -> Result<u64> {
    let (mut exponent, mut known) = (2, 1);
    loop {
        let power =
            |(variable, value): (usize, &Poly)| (&Poly::variable_power(ring, variable, 1) - value).pow(exponent);
        let powers = point.iter().enumerate().map(power).collect::<Result<Vec<Poly>>>()?;
        let dimension =
            quotient_dimension(&basis_of(ring, &[basis, &powers].concat(), Order::Grevlex)?, Order::Grevlex)?;
        if dimension == known {
            return Ok(known as u64);
        }
        (exponent, known) = (2 * exponent, dimension);
    }
}

/// For the basis of a radical ideal. `None` if no form was found, as happens in a small field.
pub fn parametrization(ring: &Ring, basis: &[Poly]) -> Result<Option<Parametrization>> {
    let (count, dimension) = (ring.variable_count(), quotient_dimension(basis, Order::Grevlex)?);
    let wide = ring.with_names(ring.names().iter().map(String::as_str).chain([""]));
    let widened = |poly: &Poly| poly.map_exponents(&wide, |old, new| new[..count].copy_from_slice(old));
    let narrowed = |poly: &Poly| poly.map_exponents(ring, |old, new| new[0] = old[count]);
    for (_, form) in separating_forms(ring) {
        let definition = &Poly::variable_power(&wide, count, 1) - &widened(&form);
        let lex = basis_of(&wide, &Vec::from_iter(basis.iter().map(widened).chain([definition])), Order::Lex)?;
        if lex[0].degree(count) as usize == dimension {
            let (eliminant, denominator) = (narrowed(&lex[0]), narrowed(&lex[0].derivative(count)));
            let numerator = |variable: usize| {
                let value = &Poly::variable_power(&wide, variable, 1) - &lex[count - variable];
                narrowed(&value).mul(&denominator)?.remainder(&eliminant, 0)
            };
            let numerators = (0..count).map(numerator).collect::<Result<_>>()?;
            return Ok(Some(Parametrization { form, eliminant, denominator, numerators }));
        }
    }
    Ok(None)
}
