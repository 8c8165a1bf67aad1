//! Each method's rule for the next member.

use super::{Factors, Method, Scale, Sequence, divide_by_trial};
use crate::algebra::matrix::{Form, Triangular, sylvester};
use crate::algebra::{Error, Poly, Result, Step, budget, gcd};

impl Sequence {
    /// Takes the members from the triangularized 1853 matrix, and works out their α and β afterwards.
    pub(super) fn extend_by_matrix(&mut self, before_pivot: bool) -> Result<()> {
        let [f, g] = &self.inputs.clone();
        let triangular = Triangular::new(f.ring(), sylvester(f, g, Form::Of1853)?)?;
        for &row in triangular.members.iter().flatten().filter(|row| row.index >= 2) {
            let member = triangular.member(row, before_pivot, f);
            let (dividend, divisor) = (self.member(self.len() - 2)?, self.member(self.len() - 1)?);
            let remainder = dividend.pseudo_remainder(divisor)?;
            let (beta, surplus) = gcd::lowest_terms(remainder.leading(), member.leading())?;
            self.factors.push(Factors { alpha: dividend.multiplier(divisor)?.mul(&surplus)?, beta });
            self.push(member);
        }
        Ok(())
    }

    /// Appends members to the first two until a remainder is zero.
    pub(super) fn extend(&mut self) -> Result<()> {
        let one = Poly::one(self.inputs[0].ring());
        let mut scale = Scale::new(one.clone());
        let mut earlier_leading = Vec::new();
        let start_degree = self.inputs[1].degree();
        for index in 0.. {
            let (Some(dividend), Some(divisor)) = (self.members[index].get(), self.members[index + 1].get()) else {
                break;
            };
            let step = Step { number: index + 1, member: index + 3 };
            budget::report("remainders", (start_degree - divisor.degree()) as usize, start_degree as usize);
            if divisor.degree() == 0 {
                break;
            }
            let (alpha, remainder) = match self.method {
                Method::Ordinary => (one.clone(), dividend.div_rem(divisor).map_err(|error| error.at(step))?.1),
                Method::LeadingTerms => {
                    let (mut alpha, mut rest) = (one.clone(), dividend.clone());
                    while rest.degree() >= divisor.degree() {
                        let (lower, factor) = rest.without_leading_term(divisor)?;
                        (alpha, rest) = (alpha.mul(&factor)?, lower);
                    }
                    (alpha, rest)
                }
                _ => (dividend.multiplier(divisor)?, dividend.pseudo_remainder(divisor)?),
            };
            if remainder.is_zero() {
                break;
            }
            let by = |beta: Poly| Ok::<_, Error>((remainder.over(&beta)?, beta));
            let (member, beta) = match &self.method {
                Method::Sturm => by(remainder.content()?.negated_if(!alpha.is_negative()))?,
                Method::Euclidean | Method::Ordinary | Method::LeadingTerms | Method::Matrix { .. } => by(one.clone())?,
                Method::Primitive => by(remainder.content()?)?,
                Method::Reduced => by(self.factors.last().map_or(&one, |previous| &previous.alpha).clone())?,
                Method::Subresultant => {
                    let gap = dividend.degree() - divisor.degree();
                    let beta = scale.beta(gap)?;
                    scale.advance(divisor.leading(), gap)?;
                    by(beta)?
                }
                Method::Trial => divide_by_trial(remainder, &earlier_leading, step, &mut self.trials)?,
                Method::ByHand(betas) => {
                    let beta = betas.get(index).ok_or(Error::MissingDivisor { step: step.number })?;
                    (remainder.divide(beta).map_err(|error| error.at(step))?, beta.clone())
                }
            };
            earlier_leading.push(divisor.leading().clone());
            self.push(member);
            self.factors.push(Factors { alpha, beta });
        }
        Ok(())
    }
}
