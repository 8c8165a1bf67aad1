//! Eight floats as an array, for a processor with no unit that is known here.

use super::floats::{Floats, Modulus, WIDTH};
use std::array::from_fn;

#[derive(Clone, Copy)]
pub struct Eight([f64; WIDTH]);

impl Floats for Eight {
    const KEEPS_QUOTIENT: bool = false;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Eight([value; WIDTH])
    }

    #[inline(always)]
    fn load(values: &[f64; WIDTH]) -> Self {
        Eight(*values)
    }

    #[inline(always)]
    fn to_array(self) -> [f64; WIDTH] {
        self.0
    }

    #[inline]
    fn add(self, other: Self) -> Self {
        Eight(from_fn(|i| self.0[i] + other.0[i]))
    }

    #[inline]
    fn sub(self, other: Self) -> Self {
        Eight(from_fn(|i| self.0[i] - other.0[i]))
    }

    #[inline]
    fn mul(self, other: Self) -> Self {
        Eight(from_fn(|i| self.0[i] * other.0[i]))
    }

    #[inline]
    fn mul_add(self, factor: Self, summand: Self) -> Self {
        self.mul(factor).add(summand)
    }

    /// A fused operation in software would be slow, and the low word of each product is enough. The
    /// quotient was rounded twice, which the reduction makes up for.
    fn product_less_multiple(self, other: Self, _: Self, quotient: Self, modulus: Modulus<Self>) -> Self {
        let low_word = |a: Self, b: Self, i: usize| (a.0[i] as i64).wrapping_mul(b.0[i] as i64);
        modulus
            .reduce(Eight(from_fn(|i| low_word(self, other, i).wrapping_sub(low_word(quotient, modulus.p, i)) as f64)))
    }

    #[inline]
    fn plus_if_negative(self, summand: Self) -> Self {
        Eight(from_fn(|i| if self.0[i] < 0.0 { self.0[i] + summand.0[i] } else { self.0[i] }))
    }

    fn transpose(rows: [Self; WIDTH]) -> [Self; WIDTH] {
        from_fn(|column| Eight(from_fn(|row| rows[row].0[column])))
    }
}
