//! Loops over lists of residues in [0, p), for a prime up to [`super::floats::MAX_PRIME`].

use super::floats::{Modulus, WIDTH};
use super::vectorised;

/// Runs a body on each range of eight positions below a length, and then on what is left.
macro_rules! in_eights {
    ($length:expr, |$range:ident| $body:expr) => {{
        let (length, mut start) = ($length, 0);
        while start + WIDTH <= length {
            let $range = start..start + WIDTH;
            $body;
            start += WIDTH;
        }
        if start < length {
            let $range = start..length;
            $body;
        }
    }};
}

vectorised! {
    /// a[i] -= factor·b[i], for lists of one length.
    pub fn subtract_multiple<V>(modulus: Modulus, a: &mut [u64], factor: u64, b: &[u64]) {
        let (factor, modulus, b) = (V::splat(modulus.balanced(factor)), modulus.splat::<V>(), &b[..a.len()]);
        in_eights!(a.len(), |range| {
            let product = modulus.mul(V::load_words(&b[range.clone()]), factor);
            modulus.least(V::load_words(&a[range.clone()]).sub(product)).store_words(&mut a[range])
        });
    }
}

vectorised! {
    pub fn scale<V>(modulus: Modulus, a: &mut [u64], factor: u64) {
        let (factor, modulus) = (V::splat(modulus.balanced(factor)), modulus.splat::<V>());
        in_eights!(a.len(), |range| {
            modulus.mul(V::load_words(&a[range.clone()]), factor).plus_if_negative(modulus.p).store_words(&mut a[range])
        });
    }
}

vectorised! {
    /// a[i] = s·a[i] + t·b[i] + u·c[i], for lists of one length.
    pub fn combine<V>(modulus: Modulus, a: &mut [u64], b: &[u64], c: &[u64], factors: [u64; 3]) {
        let s = V::splat(modulus.balanced(factors[0]));
        let (t, u) = (V::splat(modulus.balanced(factors[1])), V::splat(modulus.balanced(factors[2])));
        let (modulus, b, c) = (modulus.splat::<V>(), &b[..a.len()], &c[..a.len()]);
        in_eights!(a.len(), |range| {
            let sum = modulus.mul(V::load_words(&a[range.clone()]), s);
            let sum = sum.add(modulus.mul(V::load_words(&b[range.clone()]), t));
            modulus.least(sum.add(modulus.mul(V::load_words(&c[range.clone()]), u))).store_words(&mut a[range])
        });
    }
}

vectorised! {
    /// a[i] = a[i]·b[i] + summand, for lists of one length.
    pub fn multiply_add<V>(modulus: Modulus, a: &mut [u64], b: &[u64], summand: u64) {
        let (summand, modulus, b) = (V::splat(modulus.balanced(summand)), modulus.splat::<V>(), &b[..a.len()]);
        in_eights!(a.len(), |range| {
            let product = modulus.mul(V::load_words(&a[range.clone()]), V::load_words(&b[range.clone()]));
            modulus.least(product.add(summand)).store_words(&mut a[range])
        });
    }
}

vectorised! {
    /// A number that is congruent to the inner product of two lists of one length, and at most 8p.
    pub fn dot<V>(modulus: Modulus, a: &[u64], b: &[u64]) -> u64 {
        let (modulus, mut sum) = (modulus.splat::<V>(), V::splat(0.0));
        // Eight products are the most that a reduced sum has room for.
        for (a, b) in a.chunks(8 * WIDTH).zip(b.chunks(8 * WIDTH)) {
            let mut part = V::splat(0.0);
            in_eights!(a.len(), |range| {
                part = part.add(modulus.mul(V::load_words(&a[range.clone()]), V::load_words(&b[range])))
            });
            sum = modulus.reduce(sum.add(part));
        }
        modulus.least(sum).to_array().iter().sum::<f64>() as i64 as u64
    }
}

vectorised! {
    /// The inner product of two lists of half words, which the caller knows to fit a word.
    pub fn short_dot<V>(a: &[u64], b: &[u64]) -> u64 {
        let mut sum = 0_u64;
        for (&a, &b) in a.iter().zip(b) {
            sum = sum.wrapping_add(u64::from(a as u32) * u64::from(b as u32));
        }
        sum
    }
}
