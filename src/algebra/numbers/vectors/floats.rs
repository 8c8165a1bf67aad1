//! Exact arithmetic modulo a prime below 2⁵⁰ in floating point, eight numbers at a time.
//!
//! Every value is an integer below 2⁵³, and so is held exactly. A product is split by a fused
//! multiply-add into its rounded value and the error of that rounding (van der Hoeven, Lecerf and Quintin).

pub const WIDTH: usize = 8;

/// The bounds in this module leave a little room below 2⁵⁰.
pub const MAX_PRIME: u64 = (1 << 50) - (1 << 20);

/// Adding and subtracting this rounds a number below 2⁵¹ to an integer.
pub(super) const ROUNDER: f64 = (3_u64 << 51) as f64;

/// From 2⁵² to 2⁵³, the low bits of a float spell its offset from this.
pub(super) const OFFSET: f64 = (1_u64 << 52) as f64;

/// Eight floats in the registers of one unit. Outside `vectorised!`, no code may name such a type.
pub trait Floats: Copy {
    /// Whether `product_less_multiple` takes away just the multiple that it is given, and no further one.
    const KEEPS_QUOTIENT: bool = true;

    fn splat(value: f64) -> Self;
    fn load(values: &[f64; WIDTH]) -> Self;
    fn to_array(self) -> [f64; WIDTH];
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    /// self·factor + summand, rounded once or twice.
    fn mul_add(self, factor: Self, summand: Self) -> Self;
    /// self·other - quotient·p exactly, for a quotient that makes it small.
    fn product_less_multiple(self, other: Self, rounded_product: Self, quotient: Self, modulus: Modulus<Self>) -> Self;
    fn plus_if_negative(self, summand: Self) -> Self;
    fn transpose(rows: [Self; WIDTH]) -> [Self; WIDTH];

    /// Up to eight words below 2⁵², and zeros for those that are missing.
    #[inline(always)]
    fn load_words(words: &[u64]) -> Self {
        let mut values = [OFFSET; WIDTH];
        for (value, word) in values.iter_mut().zip(words) {
            *value = f64::from_bits(word | OFFSET.to_bits());
        }
        Self::load(&values).sub(Self::splat(OFFSET))
    }

    /// As many of the values as there are words. None of them is negative.
    #[inline(always)]
    fn store_words(self, words: &mut [u64]) {
        for (word, value) in words.iter_mut().zip(self.add(Self::splat(OFFSET)).to_array()) {
            *word = value.to_bits() ^ OFFSET.to_bits();
        }
    }
}

/// A prime and its reciprocal: as numbers, or in every lane of a vector.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Modulus<V = f64> {
    pub(super) p: V,
    reciprocal: V,
}

impl Modulus {
    pub fn new(p: u64) -> Modulus {
        Modulus { p: p as f64, reciprocal: 1.0 / p as f64 }
    }

    /// A residue in [0, p), as the one of least absolute value.
    #[inline(always)]
    pub fn balanced(self, residue: u64) -> f64 {
        let value = residue as i64 as f64;
        if 2.0 * value > self.p { value - self.p } else { value }
    }

    #[inline(always)]
    pub fn splat<V: Floats>(self) -> Modulus<V> {
        Modulus { p: V::splat(self.p), reciprocal: V::splat(self.reciprocal) }
    }

    #[inline(always)]
    pub fn in_lanes<V: Floats>(moduli: &[Modulus; WIDTH]) -> Modulus<V> {
        let (mut primes, mut reciprocals) = ([0.0; WIDTH], [0.0; WIDTH]);
        for (lane, modulus) in moduli.iter().enumerate() {
            (primes[lane], reciprocals[lane]) = (modulus.p, modulus.reciprocal);
        }
        Modulus { p: V::load(&primes), reciprocal: V::load(&reciprocals) }
    }
}

impl<V: Floats> Modulus<V> {
    #[inline(always)]
    fn quotient(self, value: V) -> V {
        value.mul_add(self.reciprocal, V::splat(ROUNDER)).sub(V::splat(ROUNDER))
    }

    /// At most p/2 + 1 in absolute value, for a value up to 7p or 2⁵¹.
    #[inline(always)]
    pub fn reduce(self, value: V) -> V {
        self.quotient(value).mul_add(V::splat(0.0).sub(self.p), value)
    }

    /// With |a·b| = k·p² and k ≤ 2, the product is at most (1/2 + k/4)·p in absolute value.
    #[inline(always)]
    pub fn mul(self, a: V, b: V) -> V {
        let rounded = a.mul(b);
        a.product_less_multiple(b, rounded, self.quotient(rounded), self)
    }

    /// a·b + c, for |a·b| up to about p²/2. If c is at most p in absolute value, so is the result.
    #[inline(always)]
    pub fn mul_add(self, a: V, b: V, c: V) -> V {
        if !V::KEEPS_QUOTIENT {
            return self.reduce(self.mul(a, b).add(c));
        }
        let rounded = a.mul(b);
        a.product_less_multiple(b, rounded, self.quotient(rounded.add(c)), self).add(c)
    }

    /// The residue in [0, p).
    #[inline(always)]
    pub fn least(self, value: V) -> V {
        self.reduce(value).plus_if_negative(self.p)
    }
}
