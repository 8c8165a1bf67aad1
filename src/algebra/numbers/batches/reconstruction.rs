//! From residues in batches back to integers, by the Chinese remainder theorem on a product tree.
//!
//! With M the product of the primes, x = Σ y_i·M/p_i - q·M for y_i = x·(M/p_i)⁻¹ mod p_i. Since
//! |x| < M/4, q is the integer nearest to Σ y_i/p_i, which floating point finds.

use super::{Batch, Digits, LANES, Lanes};
use crate::algebra::{Int, Result, budget, parallel};

/// The words of a batch's product, with room for a sum of sixteen multiples.
const WORDS: usize = 8;

/// A subtree of at least this many batches is worth a thread.
const SHARED_FROM: usize = 128;

struct Tree {
    product: Int,
    batches: usize,
    shape: Shape,
}

enum Shape {
    /// The batch's product over each of its primes.
    Leaf(Box<[[u64; WORDS]; LANES]>),
    Branch(Box<[Tree; 2]>),
}

/// `count` integers, each below the bound that the batches were chosen for. `residue` takes the
/// number of a batch and of an integer.
pub fn reconstruct(
    batches: &[Batch],
    count: usize,
    residue: impl Fn(usize, usize) -> Lanes + Sync,
) -> Result<Vec<Int>> {
    let tree = Tree::new(batches)?;
    // Modulo p_i every other summand of Σ M/p_j vanishes.
    let cofactor_sum = [Digits::new(&tree.combine(&vec![Lanes([1; LANES]); batches.len()])?)];
    let weights = parallel::map_small(batches.len(), |index| {
        let batch = &batches[index];
        // Multiplying by a plain 1 leaves Montgomery form, so that products with the weight do too.
        Ok(batch.mul(&batch.inverse(&batch.reduce(&cofactor_sum)?[0]), &Lanes([1; LANES])))
    })?;
    parallel::map_small(count, |integer| {
        let scaled: Vec<Lanes> = batches
            .iter()
            .zip(&weights)
            .enumerate()
            .map(|(index, (batch, weight))| batch.mul(&residue(index, integer), weight))
            .collect();
        let fractions = scaled.iter().zip(batches).flat_map(|(lanes, batch)| lanes.0.into_iter().zip(batch.primes()));
        let quotient = fractions.map(|(y, p)| f64::from(y) / f64::from(p)).sum::<f64>().round() as i64;
        if scaled.iter().all(|lanes| *lanes == Lanes::default()) {
            return Ok(Int::ZERO);
        }
        Ok(&tree.combine(&scaled)? - &(&tree.product * &quotient.into()))
    })
}

/// sum += factor·words.
fn add_multiple(sum: &mut [u64; WORDS], words: &[u64; WORDS], factor: u32) {
    let mut carry = 0;
    for (sum, word) in sum.iter_mut().zip(words) {
        carry += u128::from(*sum) + u128::from(*word) * u128::from(factor);
        (*sum, carry) = (carry as u64, carry >> 64);
    }
}

impl Tree {
    fn new(batches: &[Batch]) -> Result<Tree> {
        if let [batch] = batches {
            let product_without = |skipped: usize| {
                let others = batch.primes().into_iter().enumerate().filter(|(lane, _)| *lane != skipped);
                others.fold(std::array::from_fn(|word| u64::from(word == 0)), |product, (_, prime)| {
                    let mut next = [0; WORDS];
                    add_multiple(&mut next, &product, prime);
                    next
                })
            };
            return Ok(Tree {
                product: Int::from_words(&product_without(LANES)),
                batches: 1,
                shape: Shape::Leaf(Box::new(std::array::from_fn(product_without))),
            });
        }
        let halves = <[_; 2]>::from(batches.split_at(batches.len() / 2));
        let [left, right] = parallel::both(batches.len() >= SHARED_FROM, |side| Tree::new(halves[side]))?;
        Ok(Tree {
            product: left.product.checked_mul(&right.product)?,
            batches: batches.len(),
            shape: Shape::Branch(Box::new([left, right])),
        })
    }

    /// Σ y_i·M/p_i.
    fn combine(&self, scaled: &[Lanes]) -> Result<Int> {
        match &self.shape {
            Shape::Leaf(cofactors) => {
                budget::spend(LANES * WORDS)?;
                let mut sum = [0; WORDS];
                cofactors.iter().zip(scaled[0].0).for_each(|(cofactor, y)| add_multiple(&mut sum, cofactor, y));
                Ok(Int::from_words(&sum))
            }
            Shape::Branch(children) => {
                let halves = <[_; 2]>::from(scaled.split_at(children[0].batches));
                let [mut left, right] = parallel::both(self.batches >= SHARED_FROM, |side| {
                    children[side].combine(halves[side])?.checked_mul(&children[1 - side].product)
                })?;
                left += &right;
                Ok(left)
            }
        }
    }
}
