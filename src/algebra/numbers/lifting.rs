//! Integers and fractions from their residues modulo ever more primes, where no bound is known.

use super::integer::half_gcd;
use super::remainders::Moduli;
use super::{Field, WordField};
use crate::algebra::{Int, Result, budget, parallel};

/// A result is taken as a candidate once the modulus exceeds its size by this many bits.
pub const MARGIN_BITS: u64 = 20;

const EVERY_STEP_BELOW_BITS: u64 = 1000;
const FEW_STEPS: usize = 40;

pub struct Lifted {
    /// Each of least absolute value.
    pub values: Vec<Int>,
    pub modulus: Int,
}

impl Lifted {
    pub fn new(count: usize) -> Lifted {
        Lifted { values: vec![Int::ZERO; count], modulus: Int::ONE }
    }

    pub fn add(&mut self, field: &WordField, residues: &[u64]) -> Result<()> {
        let inverse = field.inverse(field.reduce(&self.modulus));
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            budget::spend(4 * self.modulus.words())?;
            let digit = field.mul(field.sub(residue, field.reduce(value)), inverse);
            *value += &(&self.modulus * &field.balanced(digit).into());
        }
        self.modulus = &self.modulus * &field.size();
        Ok(())
    }

    /// Many primes at once, each with its residues, in less than quadratic time.
    pub fn add_all(&mut self, fields: &[WordField], images: &[impl AsRef<[u64]> + Sync]) -> Result<()> {
        if fields.len() <= 1 {
            return fields.iter().zip(images).try_for_each(|(field, image)| self.add(field, image.as_ref()));
        }
        let moduli = Moduli::new(fields.to_vec());
        let inverses: Vec<u64> =
            fields.iter().zip(moduli.residues(&self.modulus)).map(|(field, rest)| field.inverse(rest)).collect();
        self.values = parallel::map_small(self.values.len(), |index| {
            let (value, known) = (&self.values[index], moduli.residues(&self.values[index]));
            let digit = moduli.integer(|prime| {
                fields[prime].mul(fields[prime].sub(images[prime].as_ref()[index], known[prime]), inverses[prime])
            });
            Ok(value + &(&self.modulus * &digit))
        })?;
        self.modulus = &self.modulus * moduli.product();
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
/// large quotient in Euclid's algorithm (Monagan's maximal quotient rule). For a long modulus, only
/// the first steps are taken, which find a short denominator, and those at the middle, where every
/// fraction shows whose parts are both below the square root.
pub fn fraction(residue: &Int, modulus: &Int) -> Result<Option<(Int, Int)>> {
    let needed = MARGIN_BITS + u64::from(modulus.bits().ilog2());
    let search = |mut previous: (Int, Int), mut current: (Int, Int), steps: usize| {
        for _ in 0..steps {
            budget::spend(8 * modulus.words() + 60)?;
            if current.0.is_zero() {
                break;
            }
            if current.0.bits() + current.1.bits() + needed <= modulus.bits() {
                return Ok(Some(if current.1.is_negative() { (-&current.0, -&current.1) } else { current }));
            }
            let (quotient, remainder) = previous.0.div_rem(&current.0);
            let next = (remainder, &previous.1 - &(&quotient * &current.1));
            previous = std::mem::replace(&mut current, next);
        }
        Ok(None)
    };
    let (is_short, residue) = (modulus.bits() < EVERY_STEP_BELOW_BITS, residue.modulo(modulus));
    let found = search(
        (modulus.clone(), Int::ZERO),
        (residue.clone(), Int::ONE),
        if is_short { usize::MAX } else { FEW_STEPS },
    )?;
    if is_short || found.is_some() {
        return Ok(found);
    }
    let [[larger, _, earlier], [smaller, _, later]] = half_gcd::halved(modulus.clone(), residue);
    search((larger, earlier), (smaller, later), FEW_STEPS)
}
