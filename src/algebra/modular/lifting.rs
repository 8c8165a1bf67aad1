//! Integers and fractions from their residues modulo ever more primes, where no bound is known.

use super::Field;
use crate::algebra::{Int, Result, budget};

/// A result is taken as a candidate once the modulus exceeds its size by this many bits.
pub const MARGIN_BITS: u64 = 20;

pub struct Lifted {
    /// Each of least absolute value.
    pub values: Vec<Int>,
    pub modulus: Int,
}

impl Lifted {
    pub fn new(count: usize) -> Lifted {
        Lifted { values: vec![Int::ZERO; count], modulus: Int::ONE }
    }

    pub fn add(&mut self, field: &Field, residues: &[u64]) -> Result<()> {
        let inverse = field.inverse(field.reduce(&self.modulus));
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            budget::spend(4 * self.modulus.words())?;
            let digit = field.value(field.mul(field.sub(residue, field.reduce(value)), inverse)) as i64;
            *value +=
                &(&self.modulus * &Int::from(if digit as u64 > field.p / 2 { digit - field.p as i64 } else { digit }));
        }
        self.modulus = &self.modulus * &field.p.into();
        Ok(())
    }

    pub fn looks_complete(&self) -> bool {
        self.values.iter().all(|value| value.bits() + MARGIN_BITS <= self.modulus.bits())
    }

    /// The values as integers over one denominator, which comes last, if they look like such fractions.
    pub fn fractions(&self) -> Result<Option<(Vec<Int>, Int)>> {
        let (mut numerators, mut denominator): (Vec<Int>, _) = (Vec::new(), Int::ONE);
        for value in &self.values {
            let mut numerator = value.checked_mul(&denominator)?.symmetric_modulo(&self.modulus);
            if numerator.bits() + MARGIN_BITS > self.modulus.bits() {
                let Some((above, below)) = fraction(&numerator, &self.modulus)? else { return Ok(None) };
                numerators = numerators.iter().map(|earlier| earlier.checked_mul(&below)).collect::<Result<_>>()?;
                (numerator, denominator) = (above, &denominator * &below);
            }
            numerators.push(numerator);
        }
        Ok((denominator.bits() + MARGIN_BITS <= self.modulus.bits()).then_some((numerators, denominator)))
    }
}

/// A fraction with this residue whose two parts together are well below the modulus. It shows as a
/// large quotient in Euclid's algorithm (Monagan's maximal quotient rule).
fn fraction(residue: &Int, modulus: &Int) -> Result<Option<(Int, Int)>> {
    let needed = MARGIN_BITS + u64::from(modulus.bits().ilog2());
    let (mut previous, mut current) = ((modulus.clone(), Int::ZERO), (residue.modulo(modulus), Int::ONE));
    while !current.0.is_zero() {
        budget::spend(8 * modulus.words())?;
        if current.0.bits() + needed <= previous.0.bits() {
            return Ok(Some(if current.1.is_negative() { (-&current.0, -&current.1) } else { current }));
        }
        let (quotient, remainder) = previous.0.div_rem(&current.0);
        let next = (remainder, &previous.1 - &(&quotient * &current.1));
        previous = std::mem::replace(&mut current, next);
    }
    Ok(None)
}
