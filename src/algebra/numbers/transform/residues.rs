//! From words to their residues modulo the primes of the transforms, and back.

use super::butterflies::Vector;
use super::{FIELDS, Words};
use crate::algebra::numbers::vectors::floats::{Modulus, WIDTH};
use crate::algebra::numbers::vectors::vectorised;
use crate::algebra::numbers::{Field, Int, WordField};
use std::ops::Range;
use std::sync::LazyLock;

vectorised! {
    /// The words as a polynomial modulo p and x^length - 1.
    pub fn reduced<V>(modulus: Modulus, radix: f64, words: Words, length: usize) -> Vec<Vector> {
        let (modulus, count) = (modulus.splat::<V>(), length / WIDTH);
        // Flipping the sign bit adds 2⁶³, which the upper half then gives back.
        let bias = u64::from(words.is_signed) << 31;
        let mut vectors: Vec<Vector> = Vec::with_capacity(count);
        let (whole, rest) = words.words.as_chunks::<WIDTH>();
        let mut padded = [[0; WIDTH]];
        padded[0][..rest.len()].copy_from_slice(rest);
        for (index, chunk) in whole.iter().chain(&padded[..rest.len().min(1)]).enumerate() {
            let (mut low, mut high) = (*chunk, *chunk);
            for lane in 0..WIDTH {
                (low[lane], high[lane]) = (chunk[lane] & u64::from(u32::MAX), chunk[lane] >> 32 ^ bias);
            }
            let high = V::load_words(&high).sub(V::splat(bias as f64));
            let value = modulus.reduce(modulus.mul(high, V::splat(radix)).add(V::load_words(&low)));
            if index < count {
                vectors.push(value.to_array());
            } else {
                vectors[index % count] = modulus.reduce(V::load(&vectors[index % count]).add(value)).to_array();
            }
        }
        vectors.resize(count, [0.0; WIDTH]);
        vectors
    }
}

vectorised! {
    /// Takes the low coefficients, which are known, out of those that wrapped around onto them, and puts these last.
    pub fn unwrap_around<V>(cyclic: &mut Vec<Vector>, low: &[Vector]) {
        cyclic.reserve_exact(low.len());
        for (index, low) in low.iter().enumerate() {
            cyclic.push(V::load(&cyclic[index]).sub(V::load(low)).to_array());
            cyclic[index] = *low;
        }
    }
}

vectorised! {
    /// One step of Garner's algorithm: the next digit, from its prime's residue and the digits before it.
    fn next_digit<V>(modulus: Modulus, residues: &mut [Vector], digits: &[Vec<Vector>], inverses: &[f64]) {
        let modulus = modulus.splat::<V>();
        for (index, residue) in residues.iter_mut().enumerate() {
            let mut value = V::load(residue);
            for (digit, &inverse) in digits.iter().zip(inverses) {
                value = modulus.mul(value.sub(V::load(&digit[index])), V::splat(inverse));
            }
            *residue = modulus.reduce(value).to_array();
        }
    }
}

vectorised! {
    pub fn least_residues<V>(modulus: Modulus, vectors: &[Vector], length: usize) -> Vec<u64> {
        let (modulus, mut words) = (modulus.splat::<V>(), vec![0; length.next_multiple_of(WIDTH)]);
        for (words, vector) in words.as_chunks_mut::<WIDTH>().0.iter_mut().zip(vectors) {
            modulus.least(V::load(vector)).store_words(words);
        }
        words.truncate(length);
        words
    }
}

vectorised! {
    /// Σ digit·weight modulo another prime, which may be far below the digits.
    fn weighted_sums<V>(modulus: Modulus, digits: &[Vec<Vector>], weights: &[f64], length: usize) -> Vec<u64> {
        let (modulus, mut words) = (modulus.splat::<V>(), vec![0; length.next_multiple_of(WIDTH)]);
        for (index, words) in words.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
            let mut sum = V::splat(0.0);
            for (digit, &weight) in digits.iter().zip(weights) {
                sum = sum.add(modulus.mul(modulus.reduce(V::load(&digit[index])), V::splat(weight)));
            }
            modulus.least(sum).store_words(words);
        }
        words.truncate(length);
        words
    }
}

/// What the Chinese remainder theorem needs of the primes.
struct Radices {
    /// For each prime, the inverses of those before it.
    inverses: [Vec<f64>; 4],
    /// For each prime, the words of the product of those before it.
    products: [[u64; 3]; 4],
}

static RADICES: LazyLock<Radices> = LazyLock::new(|| {
    let inverses = |index: usize| {
        let field = &FIELDS[index];
        FIELDS[..index].iter().map(|other| field.floats.balanced(field.inverse(other.p % field.p))).collect()
    };
    let product = |index: usize| {
        let product = FIELDS[..index].iter().fold(Int::ONE, |product, field| &product * &field.p.into());
        std::array::from_fn(|word| product.magnitude_words().get(word).copied().unwrap_or(0))
    };
    Radices { inverses: std::array::from_fn(inverses), products: std::array::from_fn(product) }
});

/// A list of integers, each as d_0 + d_1·p_0 + d_2·p_0·p_1 + …, with digits of either sign.
pub struct Convolution {
    digits: Vec<Vec<Vector>>,
    length: usize,
}

impl Convolution {
    /// From the residues modulo each of the first primes.
    pub(super) fn new(mut residues: Vec<Vec<Vector>>, length: usize) -> Convolution {
        for index in 0..residues.len() {
            let (digits, rest) = residues.split_at_mut(index);
            next_digit(FIELDS[index].floats, &mut rest[0][..length.div_ceil(WIDTH)], digits, &RADICES.inverses[index]);
        }
        Convolution { digits: residues, length }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    /// Writes Σ c_i·2^(64i) over a range of the integers c_i, in two's complement, into as many words as there are.
    #[inline]
    pub fn carry_into(&self, range: Range<usize>, words: &mut [u64]) {
        match self.digits.len() {
            1 => self.carry_with::<1>(range, words),
            2 => self.carry_with::<2>(range, words),
            3 => self.carry_with::<3>(range, words),
            _ => self.carry_with::<4>(range, words),
        }
    }

    #[inline]
    fn carry_with<const PRIMES: usize>(&self, range: Range<usize>, words: &mut [u64]) {
        let (products, count) = (&RADICES.products, range.len().min(words.len()));
        let digits: [&[f64]; PRIMES] =
            std::array::from_fn(|prime| &self.digits[prime].as_flattened()[range.start..][..count]);
        // What is owed to this word and to the two after it.
        let mut owed = [0_i128; 3];
        for (index, word) in words.iter_mut().enumerate() {
            if index < count {
                for prime in 0..PRIMES {
                    let digit = i128::from(digits[prime][index] as i64);
                    for place in 0..prime.max(1) {
                        owed[place] += digit * i128::from(products[prime][place]);
                    }
                }
            }
            (*word, owed) = (owed[0] as u64, [(owed[0] >> 64) + owed[1], owed[2], 0]);
        }
    }

    pub fn modulo(&self, field: &WordField) -> Vec<u64> {
        let products = RADICES.products[..self.digits.len()].iter();
        let weights: Vec<u64> = products.map(|product| field.reduce_words(product)).collect();
        if field.is_vectorised() {
            let weights: Vec<f64> = weights.iter().map(|&weight| field.floats.balanced(weight)).collect();
            return weighted_sums(field.floats, &self.digits, &weights, self.length);
        }
        // A multiple of p that keeps every sum positive, and below 2⁶⁴·p.
        let offset = i128::from(field.p) << 53;
        let residue = |index: usize| {
            let terms = self.digits.iter().zip(&weights);
            let terms =
                terms.map(|(digit, &weight)| i128::from(digit.as_flattened()[index] as i64) * i128::from(weight));
            field.shrink((terms.sum::<i128>() + offset) as u128)
        };
        (0..self.length).map(residue).collect()
    }
}
