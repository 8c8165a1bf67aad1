//! The solutions of a system, and their dimension.

mod coordinate;
mod in_field;
mod parametrization;
mod real;
#[cfg(test)]
mod tests;

use super::elimination::{self, Method};
use crate::algebra::algebraic::Real;
use crate::algebra::groebner::{self, Order, Series};
use crate::algebra::poly::Restriction;
use crate::algebra::random::Random;
use crate::algebra::squarefree::squarefree;
use crate::algebra::{Int, Poly, Result, Ring, limits};
pub(in crate::algebra) use coordinate::stored_source;
use parametrization::Finite;
pub use parametrization::Parametrization;
use serde::{Deserialize, Serialize};

/// The coefficients of a form double in length every few tries, so this many suffice where any do.
const MOST_FORMS: usize = 48;

#[derive(Debug, Serialize, Deserialize)]
pub enum Points {
    Real(Vec<Vec<Real>>),
    InField(Vec<Vec<Poly>>),
}

/// Finitely many solutions.
#[derive(Debug, Serialize, Deserialize)]
pub struct Solutions {
    /// Ascending.
    pub points: Points,
    pub multiplicities: Vec<u64>,
    /// The distinct solutions in an algebraic closure, and their number with multiplicities.
    pub count: usize,
    pub degree: usize,
    pub variables: Vec<usize>,
    restriction: Restriction,
    /// Over QQ. In another field it is found from the grevlex basis of the radical, on demand.
    parametrization: Option<Parametrization>,
    radical: Vec<Poly>,
}

/// Infinitely many solutions, on which these variables take nearly any values. They are as many as the dimension.
pub struct Infinite {
    pub free: Vec<usize>,
}

fn basis_of(ring: &Ring, polys: &[Poly], order: Order) -> Result<Vec<Poly>> {
    Ok(elimination::groebner(ring, polys, order, Method::Auto, true)?.elements)
}

fn leading_monomials(basis: &[Poly], order: Order) -> Vec<Vec<u32>> {
    basis.iter().map(|element| order.leading_monomial(element).to_vec()).collect()
}

/// The number of standard monomials, where that is finite.
fn quotient_dimension(basis: &[Poly], order: Order) -> Result<usize> {
    let degree =
        Series::of(&leading_monomials(basis, order))?.codimension_and_degree().map_or(Int::ZERO, |found| found.1);
    limits::check_degree(degree.log2().exp2())?;
    Ok(degree.to_i64().unwrap_or(0) as usize)
}

/// The member of least degree in one variable, of an ideal with finitely many solutions.
fn eliminant(basis: &[Poly], variable: usize) -> Result<Poly> {
    let ring = basis[0].ring();
    let others: Vec<usize> = (0..ring.variable_count()).filter(|&other| other != variable).collect();
    Ok(elimination::eliminate(ring, basis, &others, true)?.elements.swap_remove(0))
}

fn without_multiplicities(poly: &Poly) -> Result<Poly> {
    squarefree(poly)?.1.iter().try_fold(Poly::one(poly.ring()), |product, part| product.mul(&part.0))
}

/// The last variable, whose multiplication is the sparsest, and then forms with ever longer coefficients.
fn separating_forms(ring: &Ring) -> impl Iterator<Item = (usize, Poly)> {
    let (count, mut random) = (ring.variable_count(), Random::new(1));
    let form = move |tries: usize| {
        let mut term = |variable: usize| {
            let coefficient = if variable == 0 { Int::ONE } else { random.integer(3 + 2 * tries.min(12) as u64) };
            crate::algebra::budget::or_unwind(Poly::variable_power(ring, variable, 1).scaled(&coefficient))
        };
        if tries == 0 {
            Poly::variable_power(ring, count - 1, 1)
        } else {
            Poly::sum(ring, &Vec::from_iter((0..count).map(&mut term)))
        }
    };
    (0..MOST_FORMS).map(form).enumerate()
}

/// The dimension of the solutions in all the ring's variables, or -1 if there are none.
pub fn dimension(ring: &Ring, polys: &[Poly]) -> Result<i64> {
    let leading = leading_monomials(&basis_of(ring, polys, Order::Grevlex)?, Order::Grevlex);
    Ok(groebner::codimension(&leading)?.map_or(-1, |codimension| (ring.variable_count() - codimension) as i64))
}

/// A variable is free if the leading monomials keep their codimension with 1 in its place.
fn free_variables(mut leading: Vec<Vec<u32>>, count: usize) -> Result<Vec<usize>> {
    let (codimension, mut free) = (groebner::codimension(&leading)?, Vec::new());
    for variable in (0..count).rev().filter(|_| codimension.is_some_and(|codimension| codimension < count)) {
        let mut without = leading.clone();
        without.iter_mut().for_each(|monomial| monomial[variable] = 0);
        if groebner::codimension(&without)? == codimension {
            leading = without;
            free.insert(0, variable);
        }
    }
    Ok(free)
}

/// In some distinct variables, at least one, which are all that occur.
pub fn solve(ring: &Ring, polys: &[Poly], variables: &[usize]) -> Result<std::result::Result<Solutions, Infinite>> {
    let restriction = Restriction::to(&ring.without_fractions(), variables.to_vec());
    let (inner, equations) = (&restriction.ring.clone(), restriction.inward(&groebner::generators(polys)));
    let basis = basis_of(inner, &equations, Order::Grevlex)?;
    let free = free_variables(leading_monomials(&basis, Order::Grevlex), variables.len())?;
    if !free.is_empty() {
        return Ok(Err(Infinite { free: free.into_iter().map(|variable| variables[variable]).collect() }));
    }
    let degree = quotient_dimension(&basis, Order::Grevlex)?;
    let mut solutions = Solutions {
        points: if ring.is_real() { Points::Real(Vec::new()) } else { Points::InField(Vec::new()) },
        multiplicities: Vec::new(),
        count: 0,
        degree,
        variables: variables.to_vec(),
        restriction,
        parametrization: None,
        radical: Vec::new(),
    };
    if degree == 0 {
        let [one, zero] = [1, 0].map(|number| Poly::integer(inner, number));
        let numerators = vec![zero.clone(); variables.len()];
        solutions.parametrization =
            Some(Parametrization { form: zero, eliminant: one.clone(), denominator: one, numerators });
    } else if ring.is_real() {
        let found = real::solve(Finite { equations, basis, dimension: degree })?;
        let (points, multiplicities) = found.points.into_iter().unzip();
        (solutions.points, solutions.multiplicities) = (Points::Real(points), multiplicities);
        solutions.count = found.parametrization.eliminant.degree(0) as usize;
        solutions.parametrization = Some(found.parametrization);
    } else {
        solutions.radical = in_field::radical(inner, basis.clone())?;
        solutions.count = quotient_dimension(&solutions.radical, Order::Grevlex)?;
        let points = in_field::points(inner, &solutions.radical)?;
        let multiplicity = |point: &Vec<Poly>| {
            if solutions.count == degree { Ok(1) } else { in_field::multiplicity(inner, &basis, point) }
        };
        solutions.multiplicities = points.iter().map(multiplicity).collect::<Result<_>>()?;
        solutions.points =
            Points::InField(points.into_iter().map(|point| solutions.restriction.outward(point)).collect());
    }
    Ok(Ok(solutions))
}

impl Solutions {
    /// In the ring of the system, with its main variable for the form's value. `None` if no form tells the solutions apart.
    pub fn parametrization(&self) -> Result<Option<Parametrization>> {
        let found = match &self.parametrization {
            Some(known) => Some(known.clone()),
            None => in_field::parametrization(&self.restriction.ring, &self.radical)?,
        };
        Ok(found.map(|found| {
            let form = self.restriction.outward(vec![found.form]).swap_remove(0);
            let moved = |poly: &Poly| poly.map_exponents(form.ring(), |old, new| new[0] = old[0]);
            let (eliminant, denominator) = (moved(&found.eliminant), moved(&found.denominator));
            Parametrization { eliminant, denominator, numerators: found.numerators.iter().map(moved).collect(), form }
        }))
    }

    /// The form that was used over QQ, and the length of its eliminant's coefficients.
    pub fn separation(&self) -> Option<(Poly, u64)> {
        let found = self.parametrization.as_ref().filter(|_| self.count > 0)?;
        Some((self.restriction.outward(vec![found.form.clone()]).swap_remove(0), found.eliminant.bits()))
    }

    pub fn memory_bytes(&self) -> usize {
        let parts = self.parametrization.iter().flat_map(|found| &found.numerators);
        parts.chain(&self.radical).map(|poly| 2 * poly.memory_bytes()).sum()
    }
}
