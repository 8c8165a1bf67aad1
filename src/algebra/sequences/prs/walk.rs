//! The subresultant sequence, one member at a time.

use crate::algebra::{Poly, Result, Univariate, budget};

/// Holds two neighbouring members P_i and P_(i+1). Each new member is the subresultant S_j with
/// j = deg P_(i+1) - 1, sign included (Akritas, formula (4)).
pub struct SubresultantWalk {
    previous: Univariate,
    current: Univariate,
    scale: Scale,
    start_degree: usize,
}

/// The factors that the subresultant theorem takes out, which follow from the leading coefficients
/// and degrees of the members alone.
pub struct Scale {
    /// lc(P_i) and the principal subresultant coefficient of index deg P_i; both 1 at the start.
    leading: Poly,
    principal: Poly,
}

impl Scale {
    pub fn new(one: Poly) -> Scale {
        Scale { leading: one.clone(), principal: one }
    }

    pub fn principal(&self) -> &Poly {
        &self.principal
    }

    /// β_i = (-1)^(d_i + 1) · c_i · h_i^d_i, for the degree gap d_i.
    pub fn beta(&self, gap: i64) -> Result<Poly> {
        Ok(self.leading.mul(&self.principal.pow(gap)?)?.negated_if(gap % 2 == 0))
    }

    /// h_(i+1) = c_(i+1)^d_i / h_i^(d_i - 1), by Lazard's scheme: each partial quotient is exact.
    pub fn next_principal(&self, leading: &Poly, gap: i64) -> Result<Poly> {
        if gap == 0 {
            return Ok(self.principal.clone());
        }
        if self.principal.is_one() {
            return leading.pow(gap);
        }
        (0..gap.ilog2()).rev().try_fold(leading.clone(), |power, position| {
            let square = power.mul(&power)?.over(&self.principal)?;
            if gap >> position & 1 == 1 { square.mul(leading)?.over(&self.principal) } else { Ok(square) }
        })
    }

    pub fn advance(&mut self, leading: &Poly, gap: i64) -> Result<()> {
        self.principal = self.next_principal(leading, gap)?;
        self.leading = leading.clone();
        Ok(())
    }
}

impl SubresultantWalk {
    /// Starts from two nonzero polynomials, the one of higher degree first and `f` on a tie.
    pub fn new(f: Univariate, g: Univariate) -> SubresultantWalk {
        let (previous, current) = if f.degree() >= g.degree() { (f, g) } else { (g, f) };
        let scale = Scale::new(Poly::one(previous.ring()));
        SubresultantWalk { start_degree: current.degree() as usize, previous, current, scale }
    }

    pub fn current(&self) -> &Univariate {
        &self.current
    }

    fn gap(&self) -> i64 {
        self.previous.degree() - self.current.degree()
    }

    /// The principal subresultant coefficient whose index is the current member's degree.
    pub fn principal(&self) -> Result<Poly> {
        self.scale.next_principal(self.current.leading(), self.gap())
    }

    /// Moves to the next member and returns the β that gave it, or `None` at the end.
    pub fn advance(&mut self) -> Result<Option<Poly>> {
        budget::report("remainders", self.start_degree - self.current.degree() as usize, self.start_degree);
        if self.current.degree() == 0 {
            return Ok(None);
        }
        let remainder = self.previous.pseudo_remainder(&self.current)?;
        if remainder.is_zero() {
            return Ok(None);
        }
        let beta = self.scale.beta(self.gap())?;
        self.scale.advance(self.current.leading(), self.gap())?;
        self.previous = std::mem::replace(&mut self.current, remainder.over(&beta)?);
        Ok(Some(beta))
    }
}
