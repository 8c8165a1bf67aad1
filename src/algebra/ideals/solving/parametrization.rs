//! The rational univariate representation of a system over QQ with simple solutions (Rouillier).
//!
//! A linear form t takes a different value at each solution. Those are the roots of one polynomial, and each
//! coordinate is a quotient of polynomials in t. It is lifted from primes, and then put into the equations.
//! Distinct solutions, as many as the dimension of the quotient ring, are all there are.

use crate::algebra::dense::{self, integers};
use crate::algebra::groebner::{Multiplication, homogenised};
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::numbers::proportions::{Image, lift};
use crate::algebra::numbers::{Field, WordField};
use crate::algebra::{Int, Poly, Result, budget, parallel};
use serde::{Deserialize, Serialize};

/// All but the form are polynomials in the first variable, which stands for the form's value.
#[derive(Debug, Clone, Hash, Serialize, Deserialize)]
pub struct Parametrization {
    pub form: Poly,
    pub eliminant: Poly,
    pub denominator: Poly,
    pub numerators: Vec<Poly>,
}

/// A system over ZZ with finitely many solutions.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Finite {
    pub equations: Vec<Poly>,
    /// Reduced, in grevlex.
    pub basis: Vec<Poly>,
    /// The number of solutions, with their multiplicities. It is positive.
    pub dimension: usize,
}

impl Finite {
    fn multiplication(&self, form: &Poly, wants_variables: bool) -> Result<Multiplication> {
        let count = if wants_variables { form.ring().variable_count() } else { 0 };
        Multiplication::by(form, &self.basis, self.dimension, 0..count)
    }

    /// The minimal polynomial of a form modulo a prime, unless that is unlucky.
    pub fn minimal_image(&self, field: &WordField, form: &Poly) -> Result<Option<Vec<u64>>> {
        let multiplication = self.multiplication(form, false)?;
        let Some(remainders) = multiplication.division.remainders_modulo(field)? else { return Ok(None) };
        Ok(multiplication.elements(field, remainders)?.map(|elements| monic(&elements[0])))
    }

    /// `None` if the form does not tell the solutions apart, one of them is multiple, or a prime was unlucky.
    /// The form's first coefficient is 1.
    pub fn parametrization(&self, form: &Poly, fields: &mut Drawn) -> Result<Option<Parametrization>> {
        let multiplication = self.multiplication(form, true)?;
        let image = |field: &WordField| -> Result<Option<Image>> {
            let Some(remainders) = multiplication.division.remainders_modulo(field)? else { return Ok(None) };
            let Some(mut lists) = multiplication.elements(field, remainders)? else { return Ok(None) };
            let minimal = monic(&lists[0]);
            let (slope, modulus) = (dense::derivative(field, &minimal), dense::Modulus::new(field, &minimal));
            let negated = dense::scaled(field, slope, field.neg(1));
            for list in &mut lists[1..] {
                let numerator = modulus.product(&list.split_off(1), &negated);
                list.extend(numerator);
                list.resize(minimal.len(), 0);
            }
            Ok(Some(lists))
        };
        let first = fields.draw();
        let is_simple = |poly: Vec<u64>| dense::gcd(&first, dense::derivative(&first, &poly), poly).len() == 1;
        let Some(known) = image(&first)?.filter(|known| is_simple(monic(&known[0]))) else { return Ok(None) };
        let Some(lists) = lift((&first, &known), fields.clone(), image)? else { return Ok(None) };
        let found = Parametrization::from_lists(form, &lists);
        Ok(found.solves(&self.equations)?.then_some(found))
    }
}

/// From 1 and the lower coefficients.
fn monic(list: &[u64]) -> Vec<u64> {
    [&list[1..], &list[..1]].concat()
}

impl Parametrization {
    /// Each list starts with its denominator. The numerators are over the derivative of the monic eliminant.
    fn from_lists(form: &Poly, lists: &[Vec<Int>]) -> Parametrization {
        let poly = |coefficients: Vec<Int>| Poly::from_dense(form.ring(), 0, coefficients, &Int::ONE);
        let (eliminant, leading) = (poly([&lists[0][1..], &lists[0][..1]].concat()), &lists[0][0]);
        let common = lists.iter().fold(leading.clone(), |common, list| common.lcm(&list[0]));
        let numerator = |list: &Vec<Int>| poly(integers::product(&list[1..], &[common.over(&list[0])]));
        let slope = budget::or_unwind(eliminant.derivative(0).scaled(&common.over(leading)));
        Parametrization {
            form: form.clone(),
            eliminant,
            denominator: slope,
            numerators: lists[1..].iter().map(numerator).collect(),
        }
    }

    /// Whether each root of the eliminant gives a solution, at which the form has that value.
    fn solves(&self, equations: &[Poly]) -> Result<bool> {
        let (ring, count) = (self.form.ring(), self.numerators.len());
        let (wide, equations) = homogenised(ring, &[equations, std::slice::from_ref(&self.form)].concat());
        let widened = |poly: &Poly| poly.map_exponents(&wide, |old, new| new[..count].copy_from_slice(old));
        let values: Vec<(usize, Poly)> =
            self.numerators.iter().chain([&self.denominator]).map(widened).enumerate().collect();
        let (eliminant, own_value) =
            (widened(&self.eliminant), values[count].1.mul(&Poly::variable_power(&wide, 0, 1))?);
        let vanishes = parallel::map_small(equations.len(), |index| {
            budget::report("equations checked", index, equations.len());
            let value = equations[index].substitute(&values)?;
            let value = if index + 1 == equations.len() { &value - &own_value } else { value };
            Ok(value.div_exact(&eliminant)?.is_some())
        })?;
        Ok(!vanishes.contains(&false))
    }
}
