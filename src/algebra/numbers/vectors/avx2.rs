//! Eight floats in two AVX2 registers.

use super::floats::{Floats, Modulus, WIDTH};
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Eight([__m256d; 2]);

/// An instruction on both halves of its operands.
macro_rules! halves {
    ($instruction:ident($($operand:expr),*)) => {
        unsafe { Eight([$instruction($($operand.0[0]),*), $instruction($($operand.0[1]),*)]) }
    };
}

#[inline(always)]
fn transpose_four([a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
    // SAFETY: as below.
    unsafe {
        let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
        let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
        [
            _mm256_permute2f128_pd::<0x20>(even_ab, even_cd),
            _mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd),
            _mm256_permute2f128_pd::<0x31>(even_ab, even_cd),
            _mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd),
        ]
    }
}

// SAFETY, for every block below: only `vectorised!` names this type, once it has found the unit. Any
// bits are valid for the transmuted types.
impl Floats for Eight {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        unsafe { Eight([_mm256_set1_pd(value); 2]) }
    }

    #[inline(always)]
    fn load(values: &[f64; WIDTH]) -> Self {
        unsafe { Eight(std::mem::transmute::<[f64; WIDTH], [__m256d; 2]>(*values)) }
    }

    #[inline(always)]
    fn to_array(self) -> [f64; WIDTH] {
        unsafe { std::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        halves!(_mm256_add_pd(self, other))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        halves!(_mm256_sub_pd(self, other))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        halves!(_mm256_mul_pd(self, other))
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, summand: Self) -> Self {
        halves!(_mm256_fmadd_pd(self, factor, summand))
    }

    #[inline(always)]
    fn product_less_multiple(self, other: Self, rounded: Self, quotient: Self, modulus: Modulus<Self>) -> Self {
        halves!(_mm256_fnmadd_pd(quotient, modulus.p, rounded)).add(halves!(_mm256_fmsub_pd(self, other, rounded)))
    }

    #[inline(always)]
    fn plus_if_negative(self, summand: Self) -> Self {
        // The blend reads the sign bit, and adding zero clears that of -0.
        let (signs, raised) = (self.add(Self::splat(0.0)), self.add(summand));
        halves!(_mm256_blendv_pd(self, raised, signs))
    }

    #[inline(always)]
    fn transpose(rows: [Self; WIDTH]) -> [Self; WIDTH] {
        let mut columns = rows;
        for down in 0..2 {
            for across in 0..2 {
                let rows = &rows[4 * down..];
                let block =
                    transpose_four([rows[0].0[across], rows[1].0[across], rows[2].0[across], rows[3].0[across]]);
                for i in 0..4 {
                    columns[4 * across + i].0[down] = block[i];
                }
            }
        }
        columns
    }
}
