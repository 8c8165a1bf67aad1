//! Eight floats in four NEON registers.

use super::floats::{Floats, Modulus, WIDTH};
use std::arch::aarch64::*;

#[derive(Clone, Copy)]
pub struct Eight([float64x2_t; 4]);

/// An instruction on each quarter of its operands.
macro_rules! quarters {
    ($instruction:ident($($operand:expr),*)) => {
        unsafe {
            Eight([
                $instruction($($operand.0[0]),*),
                $instruction($($operand.0[1]),*),
                $instruction($($operand.0[2]),*),
                $instruction($($operand.0[3]),*),
            ])
        }
    };
}

#[inline]
#[target_feature(enable = "neon")]
fn plus_if_negative(value: float64x2_t, summand: float64x2_t) -> float64x2_t {
    vbslq_f64(vcltzq_f64(value), vaddq_f64(value, summand), value)
}

// SAFETY, for every block below: only `vectorised!` names this type, once it has found the unit. Any
// bits are valid for the transmuted types.
impl Floats for Eight {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        unsafe { Eight([vdupq_n_f64(value); 4]) }
    }

    #[inline(always)]
    fn load(values: &[f64; WIDTH]) -> Self {
        unsafe { Eight(std::mem::transmute::<[f64; WIDTH], [float64x2_t; 4]>(*values)) }
    }

    #[inline(always)]
    fn to_array(self) -> [f64; WIDTH] {
        unsafe { std::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        quarters!(vaddq_f64(self, other))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        quarters!(vsubq_f64(self, other))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        quarters!(vmulq_f64(self, other))
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, summand: Self) -> Self {
        quarters!(vfmaq_f64(summand, self, factor))
    }

    #[inline(always)]
    fn product_less_multiple(self, other: Self, rounded: Self, quotient: Self, modulus: Modulus<Self>) -> Self {
        quarters!(vfmsq_f64(rounded, quotient, modulus.p)).sub(quarters!(vfmsq_f64(rounded, self, other)))
    }

    #[inline(always)]
    fn plus_if_negative(self, summand: Self) -> Self {
        quarters!(plus_if_negative(self, summand))
    }

    #[inline(always)]
    fn transpose(rows: [Self; WIDTH]) -> [Self; WIDTH] {
        let mut columns = rows;
        for down in 0..4 {
            for across in 0..4 {
                let (upper, lower) = (rows[2 * down].0[across], rows[2 * down + 1].0[across]);
                columns[2 * across].0[down] = unsafe { vzip1q_f64(upper, lower) };
                columns[2 * across + 1].0[down] = unsafe { vzip2q_f64(upper, lower) };
            }
        }
        columns
    }
}
