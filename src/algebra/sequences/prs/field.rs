//! Sequences over GF(p) without parameters, by the half-gcd.
//!
//! Whatever the method, member i is a number u_i times Euclid's remainder r_i, and u_(i+2) = α_i·u_i/β_i.
//! So the degrees and leading coefficients of the remainders give those of the members, and every α and β.

use super::{Factors, Method};
use crate::algebra::dense::{self, Dense, Head, Steps};
use crate::algebra::numbers::Field;
use crate::algebra::numbers::fields::with_prime_field;
use crate::algebra::{Error, Int, Poly, Result, Univariate, budget};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Debug, Serialize, Deserialize)]
pub struct FieldChain {
    inputs: [Poly; 2],
    variable: usize,
    /// The degree and u_i of each member, the inputs included.
    members: Vec<(usize, Int)>,
}

/// The degree and the leading coefficient of the member that a step makes, and its α and β.
type Step = ((i64, Poly), Factors);

impl FieldChain {
    pub fn serves(method: &Method) -> bool {
        use Method::*;
        matches!(method, Euclidean | Primitive | Reduced | Subresultant | Trial | Ordinary)
    }

    /// deg f ≥ deg g ≥ 1.
    pub fn new(inputs: &[Univariate; 2], method: &Method) -> Result<(FieldChain, Vec<Step>)> {
        let members = inputs.iter().map(|input| (input.degree() as usize, Int::ONE)).collect();
        let mut chain =
            FieldChain { inputs: inputs.each_ref().map(Univariate::to_poly), variable: inputs[0].variable(), members };
        let steps = with_prime_field!(&chain.p()?, |field| chain.survey(field, method)?);
        Ok((chain, steps))
    }

    fn p(&self) -> Result<Int> {
        self.inputs[0].ring().modulus().cloned().ok_or(Error::Broken("a chain over a field has no modulus"))
    }

    fn images<F: Field>(&self, field: &F) -> Result<[Dense<F>; 2]> {
        Ok([self.inputs[0].image(field, self.variable)?, self.inputs[1].image(field, self.variable)?])
    }

    fn survey<F: Field>(&mut self, field: &F, method: &Method) -> Result<Vec<Step>> {
        let ([a, b], one) = (self.images(field)?, field.one());
        let (mut degree, heads) = (a.len() - 1, dense::heads(field, a, b));
        // u_i and u_(i+1); and the last α, leading coefficient and principal coefficient, as in `Scale`.
        let (mut units, mut last_alpha, mut last_leading, mut principal) = ([one; 2], one, one, one);
        let mut steps = Vec::with_capacity(heads.len());
        for [Head { degree: divisor_degree, leading }, next] in heads.array_windows().copied() {
            budget::spend(500)?;
            let (gap, leading) = ((degree - divisor_degree) as u64, field.mul(units[1], leading));
            let alpha = if *method == Method::Ordinary { one } else { field.pow(leading, gap + 1) };
            let beta = match method {
                Method::Reduced => last_alpha,
                Method::Subresultant => {
                    field.negated_if(gap % 2 == 0, field.mul(last_leading, field.pow(principal, gap)))
                }
                _ => one,
            };
            principal = match gap {
                1 => leading,
                _ => field.mul(principal, field.pow(field.mul(leading, field.inverse(principal)), gap)),
            };
            units = [units[1], field.mul(field.mul(alpha, units[0]), field.inverse(beta))];
            (degree, last_alpha, last_leading) = (divisor_degree, alpha, leading);
            let lift = |element| field.lift(element).unwrap_or(Int::ZERO);
            let number = |element| Poly::integer(self.inputs[0].ring(), lift(element));
            self.members.push((next.degree, lift(units[1])));
            let head = (next.degree as i64, number(field.mul(units[1], next.leading)));
            steps.push((head, Factors { alpha: number(alpha), beta: number(beta) }));
        }
        Ok(steps)
    }

    /// u_i times a dense polynomial, in the form of `model`.
    fn scaled<F: Field>(&self, field: &F, model: &Univariate, member: usize, poly: Dense<F>) -> Univariate {
        let scaled = dense::scaled(field, poly, field.reduce(&self.members[member].1));
        let number = |integer| Poly::integer(model.ring(), integer);
        model.with_coefficients(dense::integers::lifted(field, &scaled).into_iter().map(number).collect())
    }

    /// Members from the third on.
    pub fn members(&self, model: &Univariate, members: Range<usize>) -> Result<Vec<Univariate>> {
        budget::reserve(
            self.members[members.clone()].iter().map(|member| (member.0 * size_of::<Poly>()) as f64).sum(),
        )?;
        with_prime_field!(&self.p()?, |field| {
            let [a, b] = self.images(field)?;
            let mut pair = Steps::down_to(field, &a, &b, self.members[members.start].0).apply(field, &a, &b);
            let member = |index: usize| {
                let [remainder, next] = &mut pair;
                let member = self.scaled(field, model, index, remainder.clone());
                if !next.is_empty() {
                    dense::reduce(field, remainder, next);
                }
                pair.swap(0, 1);
                member
            };
            Ok(members.map(member).collect())
        })
    }

    /// The cofactors of a member from the third on.
    pub fn cofactors(&self, model: &Univariate, member: usize) -> Result<[Univariate; 2]> {
        with_prime_field!(&self.p()?, |field| {
            let [a, b] = self.images(field)?;
            let [cofactors, _] = Steps::down_to(field, &a, &b, self.members[member].0).rows;
            Ok(cofactors.map(|cofactor| self.scaled(field, model, member, cofactor)))
        })
    }
}
