//! Remainder sequences of two polynomials.
//!
//! With members P_1, P_2, …, step i satisfies α_i·P_i = Q_i·P_(i+1) + β_i·P_(i+2), where α_i and
//! β_i are free of the main variable. The methods differ in their choice of β_i.

mod cofactors;
mod field;
mod images;
mod methods;
mod modular;
#[cfg(test)]
mod tests;
mod trial;
mod walk;

use crate::algebra::{Poly, Result, Univariate};
use field::FieldChain;
pub(super) use images::{ImageWalk, trim};
use modular::ModularChain;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;
pub use trial::{Trial, divide_by_trial};
pub use walk::{Scale, SubresultantWalk};

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Method {
    /// β = 1.
    Euclidean,
    /// β is the content of the pseudo-remainder.
    Primitive,
    /// β is the previous step's α.
    Reduced,
    /// Every member is a subresultant.
    Subresultant,
    /// β is what trial division by earlier leading coefficients finds.
    Trial,
    /// α = β = 1: true remainders.
    Ordinary,
    /// Members are rows of the triangularized 1853 matrix, optionally as they were before a pivot passed them.
    Matrix { before_pivot: bool },
    /// Each member is the negated remainder, made primitive.
    Sturm,
    /// Leading terms are cancelled one at a time, each with the least multiplier, and β = 1.
    LeadingTerms,
    /// The caller's own β for each step.
    ByHand(Vec<Poly>),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Factors {
    pub alpha: Poly,
    pub beta: Poly,
}

/// A sequence with its history. Members and steps count from 0 here.
#[derive(Debug, Serialize, Deserialize)]
pub struct Sequence {
    method: Method,
    /// The polynomial of higher degree first; either may be zero.
    inputs: [Univariate; 2],
    /// Each member's degree and leading coefficient.
    heads: Vec<(i64, Poly)>,
    /// With a modular chain, members from the third on are built when they are first used.
    #[serde(with = "crate::sharing")]
    members: Vec<OnceLock<Univariate>>,
    chain: Option<Chain>,
    factors: Vec<Factors>,
    trials: Vec<Trial>,
}

/// A sequence without parameters whose members are known by their heads, and can be built.
#[derive(Debug, Serialize, Deserialize)]
enum Chain {
    Modular(Box<ModularChain>),
    Field(Box<FieldChain>),
}

/// Below this lower degree the plain sequence is faster than its modular images.
const MODULAR_FROM_DEGREE: i64 = 16;

/// Below this one, a sequence over GF(p) is quick to build whole.
const HALVING_FROM_DEGREE: i64 = 40;

impl Sequence {
    pub fn new(f: Univariate, g: Univariate, method: Method) -> Result<Sequence> {
        let is_dense = |poly: &Univariate| poly.coefficients().iter().filter(|c| !c.is_zero()).count() > 3;
        let degree =
            if f.ring().flat().is_none() && f.is_numeric() && g.is_numeric() { f.degree().min(g.degree()) } else { 0 };
        match f.ring().modulus() {
            None if method == Method::Subresultant
                && degree >= MODULAR_FROM_DEGREE
                && (is_dense(&f) || is_dense(&g)) =>
            {
                Sequence::modular(f, g)
            }
            Some(_) if degree >= HALVING_FROM_DEGREE && FieldChain::serves(&method) => {
                Sequence::over_field(f, g, method)
            }
            _ => Sequence::classical(f, g, method),
        }
    }

    fn start(f: Univariate, g: Univariate, method: Method) -> Sequence {
        let inputs = if f.degree() >= g.degree() { [f, g] } else { [g, f] };
        let (heads, members, chain, factors, trials) = Default::default();
        let mut sequence = Sequence { method, inputs: inputs.clone(), heads, members, chain, factors, trials };
        inputs.into_iter().filter(|input| !input.is_zero()).for_each(|input| sequence.push(input));
        sequence
    }

    fn push(&mut self, member: Univariate) {
        self.heads.push((member.degree(), member.leading().clone()));
        self.members.push(member.into());
    }

    pub(super) fn classical(f: Univariate, g: Univariate, method: Method) -> Result<Sequence> {
        let mut sequence = Sequence::start(f, g, method);
        match sequence.method {
            _ if sequence.len() < 2 => {}
            Method::Matrix { before_pivot } => sequence.extend_by_matrix(before_pivot)?,
            _ => sequence.extend()?,
        }
        Ok(sequence)
    }

    /// The subresultant sequence of two polynomials of positive degree over ZZ or QQ.
    fn modular(f: Univariate, g: Univariate) -> Result<Sequence> {
        let mut sequence = Sequence::start(f, g, Method::Subresultant);
        let (chain, leading) = ModularChain::new(&sequence.inputs)?;
        for (&degree, leading) in chain.degrees[2..].iter().zip(leading) {
            sequence.members.push(if degree == 0 {
                sequence.inputs[0].constant(leading.clone()).into()
            } else {
                OnceLock::new()
            });
            sequence.heads.push((degree as i64, leading));
        }
        Ok(Sequence { chain: Some(Chain::Modular(chain.into())), ..sequence })
    }

    /// A sequence of two polynomials of positive degree over GF(p), by a method that [`FieldChain::serves`].
    fn over_field(f: Univariate, g: Univariate, method: Method) -> Result<Sequence> {
        let mut sequence = Sequence::start(f, g, method);
        let (chain, steps) = FieldChain::new(&sequence.inputs, &sequence.method)?;
        for (head, factors) in steps {
            let constant = (head.0 == 0).then(|| sequence.inputs[0].constant(head.1.clone()));
            sequence.members.push(constant.map_or_else(OnceLock::new, OnceLock::from));
            sequence.heads.push(head);
            sequence.factors.push(factors);
        }
        Ok(Sequence { chain: Some(Chain::Field(chain.into())), ..sequence })
    }

    pub fn method(&self) -> &Method {
        &self.method
    }

    /// With the method, these determine the sequence.
    pub fn inputs(&self) -> &[Univariate; 2] {
        &self.inputs
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn step_count(&self) -> usize {
        self.len().saturating_sub(2)
    }

    /// The member, if it has been built.
    pub fn built(&self, index: usize) -> Option<&Univariate> {
        self.members[index].get()
    }

    /// Whether members are built on demand.
    pub fn is_modular(&self) -> bool {
        self.chain.is_some()
    }

    fn build(&self, indices: std::ops::Range<usize>) -> Result<()> {
        if let (Some(chain), Some(first)) = (&self.chain, indices.clone().find(|&index| self.built(index).is_none())) {
            // Another statement may have built a member meanwhile, and then has the same one.
            let members = match chain {
                Chain::Modular(chain) => chain.members(first..indices.end)?,
                Chain::Field(chain) => chain.members(&self.inputs[0], first..indices.end)?,
            };
            self.members[first..].iter().zip(members).for_each(|(slot, member)| drop(slot.set(member)));
        }
        Ok(())
    }

    pub fn member(&self, index: usize) -> Result<&Univariate> {
        self.build(index..index + 1)?;
        self.built(index).ok_or(crate::algebra::Error::Broken("a member was not built"))
    }

    pub fn members(&self) -> Result<Vec<&Univariate>> {
        self.build(0..self.len())?;
        (0..self.len()).map(|index| self.member(index)).collect()
    }

    pub fn degree(&self, index: usize) -> i64 {
        self.heads[index].0
    }

    /// `len` if there is no such member.
    pub fn first_of_degree_at_most(&self, degree: i64) -> usize {
        self.heads.partition_point(|head| head.0 > degree)
    }

    pub fn leading(&self, index: usize) -> &Poly {
        &self.heads[index].1
    }

    pub fn factors(&self, step: usize) -> Result<Factors> {
        if let Some(factors) = self.factors.get(step) {
            return Ok(factors.clone());
        }
        // A gap of 1 makes the scale forget all that came before it.
        let gap = |step: usize| self.degree(step) - self.degree(step + 1);
        let mut scale = Scale::new(Poly::one(self.inputs[0].ring()));
        for earlier in (0..step).rfind(|&earlier| gap(earlier) == 1).unwrap_or(0)..step {
            scale.advance(self.leading(earlier + 1), gap(earlier))?;
        }
        Ok(Factors { alpha: self.leading(step + 1).pow(gap(step) + 1)?, beta: scale.beta(gap(step))? })
    }

    pub fn quotient(&self, step: usize) -> Result<Univariate> {
        let alpha = self.factors(step)?.alpha;
        Ok(self.member(step)?.scaled(&alpha)?.div_rem(self.member(step + 1)?)?.0)
    }

    /// Whether a member lies more than one degree below the one before it, the inputs aside.
    pub fn is_abnormal(&self, index: usize) -> bool {
        index >= 2 && self.degree(index - 1) - self.degree(index) > 1
    }

    pub fn is_normal(&self) -> bool {
        !(0..self.len()).any(|index| self.is_abnormal(index))
    }

    pub fn trials(&self) -> &[Trial] {
        &self.trials
    }

    pub fn memory_bytes(&self) -> usize {
        let factors = self.factors.iter().map(|factors| factors.alpha.memory_bytes() + factors.beta.memory_bytes());
        self.members
            .iter()
            .filter_map(OnceLock::get)
            .map(Univariate::memory_bytes)
            .chain(self.heads.iter().map(|head| head.1.memory_bytes()))
            .chain(factors)
            .sum::<usize>()
            + size_of_val(&*self.trials)
    }
}
