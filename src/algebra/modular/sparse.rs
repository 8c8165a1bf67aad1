//! The tools of sparse interpolation: from the power sums s_j = Σ c_t·m_t^j to the m_t and c_t.

use super::Field;
use crate::algebra::random::Random;
use crate::algebra::{Result, budget};

/// The monic polynomial of least degree that annihilates a sequence (Berlekamp and Massey).
pub fn minimal_polynomial(field: &Field, sequence: &[u64]) -> Result<Vec<u64>> {
    let reversed: Vec<u64> = sequence.iter().rev().copied().collect();
    let (mut current, mut previous, mut previous_inverse) = (vec![field.one], vec![field.one], field.one);
    let (mut length, mut shift) = (0, 1);
    for n in 0..sequence.len() {
        budget::spend(2 * current.len())?;
        let discrepancy = field.dot(&current, &reversed[sequence.len() - 1 - n..]);
        if discrepancy != 0 {
            let before = (2 * length <= n).then(|| current.clone());
            current.resize(current.len().max(previous.len() + shift), 0);
            field.subtract_multiple(&mut current[shift..], field.mul(discrepancy, previous_inverse), &previous);
            if let Some(before) = before {
                (previous, previous_inverse, length, shift) = (before, field.inverse(discrepancy), n + 1 - length, 0);
            }
        }
        shift += 1;
    }
    current.resize(length + 1, 0);
    current.reverse();
    Ok(current)
}

/// The roots of a monic polynomial, or `None` if it does not split into distinct linear factors
/// (Cantor and Zassenhaus).
pub fn roots(field: &Field, poly: Vec<u64>, random: &mut Random) -> Result<Option<Vec<u64>>> {
    const MAX_TRIES: u32 = 40;
    let (mut roots, mut pending) = (Vec::new(), vec![(poly, 0)]);
    while let Some((mut poly, tries)) = pending.pop() {
        if poly.len() <= 2 {
            roots.extend((poly.len() == 2).then(|| field.neg(poly[0])));
            continue;
        }
        if tries == MAX_TRIES {
            return Ok(None);
        }
        let (base, exponent, mut power) = ([field.random_nonzero(random), field.one], field.p / 2, vec![field.one]);
        for bit in (0..=exponent.ilog2()).rev() {
            power = field.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = field.product(&base, &power)?;
            }
            field.divide(&mut power, &poly)?;
        }
        power.resize(power.len().max(1), 0);
        power[0] = field.sub(power[0], field.one);
        Field::trim(&mut power);
        let factor = field.gcd(poly.clone(), power)?;
        let tries = if factor.len() == 1 || factor.len() == poly.len() { tries + 1 } else { 0 };
        pending.extend([(field.divide(&mut poly, &factor)?, tries), (factor, tries)]);
    }
    Ok(Some(roots))
}

/// For each sequence of power sums, the c_t that go with distinct nodes m_t. Quadratic in their number.
pub fn coefficients(field: &Field, nodes: &[u64], sequences: &[Vec<u64>]) -> Result<Vec<Vec<u64>>> {
    let master = nodes
        .iter()
        .try_fold(vec![field.one], |product, &node| field.product(&[field.neg(node), field.one], &product))?;
    let mut solutions = vec![Vec::with_capacity(nodes.len()); sequences.len()];
    let mut others = vec![0; nodes.len()];
    for &node in nodes {
        budget::spend(nodes.len() * (2 + sequences.len()))?;
        let mut carry = 0;
        for (quotient, &coefficient) in others.iter_mut().zip(&master[1..]).rev() {
            carry = field.add(field.mul(carry, node), coefficient);
            *quotient = carry;
        }
        let scale = field.inverse(field.evaluate(&others, node));
        solutions
            .iter_mut()
            .zip(sequences)
            .for_each(|(solution, sums)| solution.push(field.mul(field.dot(&others, sums), scale)));
    }
    Ok(solutions)
}
