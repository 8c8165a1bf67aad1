//! Derivatives and substitution.

use super::Poly;
use crate::algebra::{Int, Result};
use std::collections::BTreeMap;

impl Poly {
    pub fn derivative(&self, variable: usize) -> Poly {
        let mut builder = Poly::builder(&self.ring);
        for (exponents, coefficient) in self.terms().filter(|(exponents, _)| exponents[variable] > 0) {
            let mut lowered = exponents.to_vec();
            lowered[variable] -= 1;
            builder.push(&lowered, coefficient * &Int::from(exponents[variable]));
        }
        builder.finish_over(&self.denominator)
    }

    /// The nonzero coefficients with respect to a variable, by rising power.
    pub fn split(&self, variable: usize) -> Vec<(u32, Poly)> {
        let mut builders = BTreeMap::new();
        let mut rest = vec![0; self.ring.variable_count()];
        for (exponents, coefficient) in self.terms() {
            rest.copy_from_slice(exponents);
            let power = std::mem::take(&mut rest[variable]);
            builders.entry(power).or_insert_with(|| Poly::builder(&self.ring)).push(&rest, coefficient.clone());
        }
        builders.into_iter().map(|(power, builder)| (power, builder.finish_over(&self.denominator))).collect()
    }

    /// Replaces distinct variables by values, all at once, with Horner's rule in each.
    pub fn substitute(&self, values: &[(usize, Poly)]) -> Result<Poly> {
        let Some(((variable, value), others)) = values.split_first() else { return Ok(self.clone()) };
        let parts = self.split(*variable);
        // Horner's rule would pass over the growing sum once for each power of a monomial.
        if value.term_count() == 1 && !(value.is_number() && self.variables() == [*variable]) {
            let images = parts.iter().map(|(power, part)| part.substitute(others)?.mul(&value.pow(*power)?));
            return Ok(Poly::sum(&self.ring, &images.collect::<Result<Vec<_>>>()?));
        }
        let mut image = Poly::zero(&self.ring);
        for (position, (power, part)) in parts.iter().enumerate().rev() {
            let next_power = if position == 0 { 0 } else { parts[position - 1].0 };
            image = (&image + &part.substitute(others)?).mul(&value.pow(power - next_power)?)?;
        }
        Ok(image)
    }
}
