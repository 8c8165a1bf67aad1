//! All subresultants, read off the subresultant sequence by the structure theorem.
//!
//! A member P that follows one of degree n is S_(n-1). If its own degree e is lower than n - 1,
//! then S_e is a multiple of P, and the subresultants between the two are zero.

use crate::algebra::prs::{Method, Scale, Sequence};
use crate::algebra::{Poly, Result, Univariate, budget};

struct Chain {
    sequence: Sequence,
    /// The principal coefficient whose index is each member's degree.
    principal: Vec<Poly>,
    /// The degrees of f and g as they were given.
    degrees: (i64, i64),
}

impl Chain {
    fn new(f: Univariate, g: Univariate) -> Result<Chain> {
        let (one, degrees) = (Poly::one(f.ring()), (f.degree(), g.degree()));
        let sequence = Sequence::new(f, g, Method::Subresultant)?;
        let mut scale = Scale::new(one.clone());
        let mut principal = vec![one];
        for index in 1..sequence.len() {
            let gap = sequence.degree(index - 1) - sequence.degree(index);
            scale.advance(sequence.leading(index), gap)?;
            principal.push(scale.principal().clone());
        }
        Ok(Chain { sequence, principal, degrees })
    }

    fn indices(&self) -> std::ops::Range<i64> {
        0..self.degrees.0.min(self.degrees.1)
    }

    /// The sequence puts the higher degree first, which exchanges the two groups of rows.
    fn signed(&self, value: Poly, j: i64) -> Poly {
        let (n, m) = self.degrees;
        value.negated_if(n < m && (n - j) * (m - j) % 2 == 1)
    }

    /// The member whose block of subresultants holds S_j.
    fn block(&self, j: i64) -> Option<usize> {
        Some(self.sequence.first_of_degree_at_most(j).max(2)).filter(|&index| index < self.sequence.len())
    }

    fn zero(&self) -> Poly {
        Poly::zero(self.principal[0].ring())
    }

    fn subresultant(&self, j: i64) -> Result<Poly> {
        budget::spend(20)?;
        let value = match self.block(j) {
            Some(index) if j == self.sequence.degree(index - 1) - 1 => self.sequence.member(index)?.to_poly(),
            Some(index) if j == self.sequence.degree(index) => {
                let member = self.sequence.member(index)?;
                member.scaled(&self.principal[index])?.over(member.leading())?.to_poly()
            }
            _ => self.zero(),
        };
        Ok(self.signed(value, j))
    }

    fn principal_coefficient(&self, j: i64) -> Result<Poly> {
        budget::spend(20)?;
        let index = self.block(j).filter(|&index| self.sequence.degree(index) == j);
        Ok(self.signed(index.map_or_else(|| self.zero(), |index| self.principal[index].clone()), j))
    }
}

/// S_j, for 0 ≤ j < min(deg f, deg g).
pub fn subresultant(f: Univariate, g: Univariate, j: i64) -> Result<Poly> {
    Chain::new(f, g)?.subresultant(j)
}

/// S_0, …, S_(m-1) for m the lower degree.
pub fn subresultants(f: Univariate, g: Univariate) -> Result<Vec<Poly>> {
    let chain = Chain::new(f, g)?;
    chain.sequence.members()?;
    chain.indices().map(|j| chain.subresultant(j)).collect()
}

/// The coefficient of x^j in each S_j.
pub fn principal_coefficients(f: Univariate, g: Univariate) -> Result<Vec<Poly>> {
    let chain = Chain::new(f, g)?;
    chain.indices().map(|j| chain.principal_coefficient(j)).collect()
}

/// The Sturm-Habicht sequence for n = deg f > deg g, from index n down to 0: f, g, and then each
/// S_j with the sign (-1)^((n-j)(n-j-1)/2). It has Sturm's signs, and survives specialising parameters.
pub fn sturm_habicht(f: Univariate, g: Univariate) -> Result<Vec<Poly>> {
    let (n, m) = (f.degree(), g.degree());
    let mut rising = subresultants(f.clone(), g.clone())?;
    if (0..n - 1).contains(&m) {
        rising.push(g.scaled(&g.leading().pow(n - m - 1)?)?.to_poly());
    }
    rising.resize(n as usize - 1, Poly::zero(f.ring()));
    let signed = rising.into_iter().enumerate().rev().map(|(j, value)| value.negated_if((n - j as i64) % 4 >= 2));
    Ok([f.to_poly(), g.to_poly()].into_iter().chain(signed).collect())
}
