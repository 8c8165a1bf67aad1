//! Buchberger's algorithm, with the sugar strategy of Giovini, Mora, Niesi, Robbiano and Traverso.

use super::coefficients::{Coefficients, with_coefficients};
use super::homogeneous::{dehomogenised, homogenised};
use super::monomials::{Order, divides};
use super::pairs::{Agenda, Task};
use super::reducer::Reducer;
use crate::algebra::{Arrange, Poly, Result, Ring, budget};
use serde::{Deserialize, Serialize};

/// What a run took.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Counts {
    pub s_polynomials: usize,
    /// Those of them that reduced to zero.
    pub zeros: usize,
    /// Of the longest coefficient in any element, once that was primitive.
    pub bits: u64,
}

/// The elements of the reduced basis that the order keeps, ascending.
pub fn basis(ring: &Ring, generators: &[Poly], order: Order) -> Result<(Vec<Poly>, Counts)> {
    let (basis, counts) = unreduced(ring, generators, order)?;
    Ok((interreduce(ring, basis, order)?, counts))
}

/// The same by a run on the homogenised generators. Their degree is then the sugar, and no reduction can raise it.
pub fn basis_by_homogenising(ring: &Ring, generators: &[Poly], order: Order) -> Result<(Vec<Poly>, Counts)> {
    let (wide, generators) = homogenised(ring, generators);
    let (basis, counts) = unreduced(&wide, &generators, order)?;
    Ok((interreduce(ring, dehomogenised(ring, &basis, order), order)?, counts))
}

fn unreduced(ring: &Ring, generators: &[Poly], order: Order) -> Result<(Vec<Poly>, Counts)> {
    fn kept<K: Coefficients>((reducer, counts): (Reducer<K>, Counts)) -> (Vec<Poly>, Counts) {
        let kept =
            reducer.divisors.iter().filter(|divisor| divisor.is_active && reducer.table.order.keeps(&divisor.leading));
        (kept.map(|divisor| reducer.export(&divisor.poly)).collect(), counts)
    }
    with_coefficients!(ring, |arithmetic| complete(arithmetic, ring, generators, order).map(kept))
}

/// A reducer whose active divisors are a basis.
pub fn complete<K: Coefficients>(
    arithmetic: K,
    ring: &Ring,
    generators: &[Poly],
    order: Order,
) -> Result<(Reducer<K>, Counts)> {
    let (mut reducer, mut agenda, mut counts) =
        (Reducer::with(arithmetic, ring, &[], order)?, Agenda::new(order), Counts::default());
    for (index, generator) in generators.iter().enumerate() {
        agenda.push(
            Task::Generator(index),
            generator.total_degree() as u64,
            order.leading_monomial(generator).to_vec(),
        );
    }
    while let Some((task, sugar)) = agenda.pop() {
        budget::report("pairs", counts.s_polynomials, counts.s_polynomials + agenda.len() + 1);
        reducer.sugar = sugar;
        let remainder = match task {
            Task::Generator(index) => {
                reducer.import(&generators[index]).and_then(|generator| reducer.reduce(&generator))?
            }
            Task::Pair(first, second) => {
                let remainder = reducer.reduce_pair(first, second)?;
                counts.s_polynomials += 1;
                counts.zeros += usize::from(remainder.monomials.is_empty());
                remainder
            }
        };
        if !reducer.add_divisor(remainder) {
            continue;
        }
        budget::spend(20 * agenda.len() + 150 * reducer.divisors.len())?;
        agenda.update(&reducer.divisors);
        if let Some((new, old)) = reducer.divisors.split_last_mut() {
            counts.bits = new.poly.coefficients.iter().map(K::bits).fold(counts.bits, u64::max);
            old.iter_mut().for_each(|divisor| divisor.is_active &= !divides(&new.leading, &divisor.leading));
            if new.leading.iter().all(|&exponent| exponent == 0) {
                break;
            }
        }
    }
    Ok((reducer, counts))
}

/// The reduced basis, ascending, from any basis.
pub fn interreduce(ring: &Ring, mut basis: Vec<Poly>, order: Order) -> Result<Vec<Poly>> {
    fn with<K: Coefficients>(mut reducer: Reducer<K>, ascending: &[Poly]) -> Result<Vec<Poly>> {
        for element in ascending {
            let leading = reducer.table.order.leading_monomial(element);
            if !reducer.divisors.iter().any(|lower| divides(&lower.leading, leading)) {
                let reduced = reducer.import(element).and_then(|element| reducer.reduce(&element))?;
                reducer.add_divisor(reduced);
            }
        }
        Ok(reducer.divisors.iter().map(|divisor| reducer.export(&divisor.poly)).collect())
    }
    basis.arrange_by_key(|element| order.key(order.leading_monomial(element)));
    with_coefficients!(ring, |arithmetic| with(Reducer::with(arithmetic, ring, &[], order)?, &basis))
}
