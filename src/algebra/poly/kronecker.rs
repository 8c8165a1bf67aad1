//! A dense product as one product of long integers, whose slots hold the coefficients.

use crate::algebra::{Int, Result};

/// The coefficients, by cell, of the product of two polynomials given as (cell, coefficient) pairs.
/// No coefficient of the product needs more than `words` words, sign included.
pub fn multiply(a: &[(usize, &Int)], b: &[(usize, &Int)], words: usize) -> Result<Vec<Int>> {
    let cells = a[0].0 + b[0].0 + 1;
    let product = pack(a, words).checked_mul(&pack(b, words))?;
    let mut digits = product.magnitude_words();
    digits.resize(cells * words, 0);
    let (slot_size, mut borrow) = (&Int::ONE << (64 * words as u64), false);
    let unpack = |slot: &[u64]| {
        let mut value = Int::from_words(slot);
        value += &Int::from(i32::from(borrow));
        borrow = slot[words - 1] >> 63 == 1;
        let value = if borrow { &value - &slot_size } else { value };
        if product.is_negative() { -&value } else { value }
    };
    Ok(digits.chunks(words).map(unpack).collect())
}

/// The first term has the highest cell.
fn pack(terms: &[(usize, &Int)], words: usize) -> Int {
    let mut sides = [0; 2].map(|_| vec![0; (terms[0].0 + 1) * words]);
    for (cell, coefficient) in terms {
        let digits = coefficient.magnitude_words();
        sides[usize::from(coefficient.is_negative())][cell * words..][..digits.len()].copy_from_slice(&digits);
    }
    &Int::from_words(&sides[0]) - &Int::from_words(&sides[1])
}
