//! The real solutions of a system over QQ.

use super::coordinate::Coordinate;
use super::parametrization::{Finite, Parametrization};
use super::{eliminant, quotient_dimension, separating_forms, without_multiplicities};
use crate::algebra::algebraic::{Form, Real, Root, Source};
use crate::algebra::dense::{self, integers};
use crate::algebra::factoring::factor_powers;
use crate::algebra::groebner::{self, Order, Quotient};
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::random::Random;
use crate::algebra::{Arrange, Error, Int, Poly, Result, budget, parallel};
use std::cmp::Ordering;
use std::sync::Arc;

pub struct RealPoints {
    /// Ascending, each with its multiplicity.
    pub points: Vec<(Vec<Real>, u64)>,
    pub parametrization: Parametrization,
}

pub(super) fn solve(system: Finite) -> Result<RealPoints> {
    let mut fields = Drawn::new(Random::for_input(&system.equations));
    let (simple, parametrization) = parametrized(system.clone(), &mut fields)?;
    let factors: Vec<Vec<Int>> =
        factor_powers(&parametrization.eliminant)?.iter().map(|factor| factor.0.to_dense(0)).collect::<Result<_>>()?;
    let multiplicities = match simple.dimension == system.dimension {
        true => vec![1; factors.len()],
        false => multiplicities(&system, &parametrization, &factors, &mut fields)?,
    };
    let below: Arc<[Int]> = parametrization.denominator.to_dense(0)?.into();
    let above = parametrization.numerators.iter().map(|numerator| numerator.to_dense(0).map(Arc::from));
    let (above, simple): (Vec<Arc<[Int]>>, _) = (above.collect::<Result<_>>()?, Arc::new(simple));
    let sources: Vec<Source> = (0..above.len()).map(|variable| Coordinate::source(&simple, variable)).collect();
    let mut points = Vec::new();
    for (factor, multiplicity) in factors.into_iter().zip(multiplicities) {
        let roots = if factor.len() > 2 { Root::all(factor.clone())? } else { Vec::new() };
        let column = |variable: usize| match &factor[..] {
            [constant, leading] => {
                let [a, b] = [&above[variable], &below].map(|part| Real::value_at(part, &(-constant, leading.clone())));
                let (a, b) = (a?, b?);
                Ok(vec![Real::fraction(&(&a.0 * &b.1), &(&a.1 * &b.0))])
            }
            _ if parametrization.form.as_variable() == Some(variable) => {
                Ok(roots.iter().cloned().map(Real::from).collect())
            }
            _ => Real::values_of(
                Form::new(above[variable].clone(), below.clone(), Some(sources[variable].clone())),
                &roots,
            ),
        };
        let columns = parallel::map_small(above.len(), column)?;
        let point = |index: usize| (Vec::from_iter(columns.iter().map(|column| column[index].clone())), multiplicity);
        points.extend((0..columns[0].len()).map(point));
    }
    // The bounds are kept, and the threads find them sooner than the sorting would.
    parallel::map_small(points.len(), |index| {
        Ok(Vec::from_iter(points[index].0.iter().map(|value| value.bounds(64))))
    })?;
    points.arrange_by(|a, b| {
        let mut orders = a.0.iter().zip(&b.0).map(|(a, b)| budget::or_unwind(a.compare(b)));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    });
    Ok(RealPoints { points, parametrization })
}

/// The system with each solution taken once, and its parametrization.
fn parametrized(mut system: Finite, fields: &mut Drawn) -> Result<(Finite, Parametrization)> {
    let ring = system.basis[0].ring().clone();
    let mut forms = separating_forms(&ring);
    while let Some((tries, form)) = forms.next() {
        if let Some(found) = system.parametrization(&form, fields)? {
            return Ok((system, found));
        }
        if let Some(variable) =
            (tries % 8 == 0).then(|| repeating_variable(&system, &fields.draw())).transpose()?.flatten()
        {
            system.basis.push(without_multiplicities(&eliminant(&system.basis, variable)?)?);
            system.basis = groebner::grevlex(&ring, &system.basis)?;
            (system.dimension, forms) = (quotient_dimension(&system.basis, Order::Grevlex)?, separating_forms(&ring));
        }
    }
    Err(Error::Broken("no linear form told the solutions apart"))
}

/// The variable with the fewest values among those whose polynomial has a repeated root. There is one exactly
/// if a solution is multiple (Seidenberg).
fn repeating_variable(system: &Finite, field: &WordField) -> Result<Option<usize>> {
    let ring = system.basis[0].ring();
    let values = parallel::map_small(ring.variable_count(), |variable| {
        let minimal = system.minimal_image(field, &Poly::variable_power(ring, variable, 1))?.unwrap_or_default();
        let repeated = dense::gcd(field, dense::derivative(field, &minimal), minimal.clone());
        Ok((repeated.len() > 1).then(|| (minimal.len() - repeated.len(), variable)))
    })?;
    Ok(values.into_iter().flatten().min().map(|found| found.1))
}

/// The exponent of each factor of the eliminant in the form's characteristic polynomial (Stickelberger).
/// A prime at which the factors stay coprime shows them all.
fn multiplicities(
    system: &Finite,
    found: &Parametrization,
    factors: &[Vec<Int>],
    fields: &mut Drawn,
) -> Result<Vec<u64>> {
    let eliminant = found.eliminant.to_dense(0)?;
    let is_lucky = |field: &WordField| {
        let keeps = |element: &Poly| field.reduce(&element.coefficients()[Order::Grevlex.leading_term(element)]) != 0;
        let image = integers::image(field, &eliminant);
        image.len() == eliminant.len()
            && system.basis.iter().all(keeps)
            && dense::gcd(field, dense::derivative(field, &image), image).len() == 1
    };
    let field = fields.find(is_lucky).ok_or(Error::Broken("the primes ran out"))?;
    let mut quotient = Quotient::of_basis(field, found.form.ring(), &system.basis)?;
    let mut rest = quotient.characteristic_polynomial(&found.form, system.dimension)?;
    let exponent = |factor: &Vec<Int>| {
        let (image, mut exponent) = (integers::image(&field, factor), 0);
        while let (quotient, remainder) = dense::div_rem(&field, rest.clone(), &image)
            && remainder.is_empty()
        {
            (rest, exponent) = (quotient, exponent + 1);
        }
        exponent
    };
    Ok(factors.iter().map(exponent).collect())
}
