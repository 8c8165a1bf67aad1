//! Eight floats in one AVX-512 register.

use super::floats::{Floats, Modulus, OFFSET, WIDTH};
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Eight(__m512d);

/// The lanes that a slice of this length fills.
#[inline(always)]
fn mask(length: usize) -> __mmask8 {
    if length >= WIDTH { u8::MAX } else { (1 << length) - 1 }
}

// SAFETY, for every block below: only `vectorised!` names this type, once it has found the unit. Masked
// loads and stores touch no more than their slice, and any bits are valid for the transmuted types.
impl Floats for Eight {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        unsafe { Eight(_mm512_set1_pd(value)) }
    }

    #[inline(always)]
    fn load(values: &[f64; WIDTH]) -> Self {
        unsafe { Eight(_mm512_loadu_pd(values.as_ptr())) }
    }

    #[inline(always)]
    fn to_array(self) -> [f64; WIDTH] {
        unsafe { std::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        unsafe { Eight(_mm512_add_pd(self.0, other.0)) }
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        unsafe { Eight(_mm512_sub_pd(self.0, other.0)) }
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        unsafe { Eight(_mm512_mul_pd(self.0, other.0)) }
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, summand: Self) -> Self {
        unsafe { Eight(_mm512_fmadd_pd(self.0, factor.0, summand.0)) }
    }

    #[inline(always)]
    fn product_less_multiple(self, other: Self, rounded: Self, quotient: Self, modulus: Modulus<Self>) -> Self {
        unsafe {
            let error = _mm512_fmsub_pd(self.0, other.0, rounded.0);
            Eight(_mm512_add_pd(_mm512_fnmadd_pd(quotient.0, modulus.p.0, rounded.0), error))
        }
    }

    #[inline(always)]
    fn plus_if_negative(self, summand: Self) -> Self {
        unsafe {
            Eight(_mm512_mask_add_pd(self.0, _mm512_cmplt_pd_mask(self.0, _mm512_setzero_pd()), self.0, summand.0))
        }
    }

    /// Three rounds of one perfect shuffle.
    #[inline(always)]
    fn transpose(mut rows: [Self; WIDTH]) -> [Self; WIDTH] {
        unsafe {
            let (low, high) =
                (_mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15));
            for _ in 0..3 {
                let old = rows;
                for i in 0..4 {
                    rows[2 * i] = Eight(_mm512_permutex2var_pd(old[i].0, low, old[i + 4].0));
                    rows[2 * i + 1] = Eight(_mm512_permutex2var_pd(old[i].0, high, old[i + 4].0));
                }
            }
        }
        rows
    }

    #[inline(always)]
    fn load_words(words: &[u64]) -> Self {
        unsafe {
            let (words, offset) =
                (_mm512_maskz_loadu_epi64(mask(words.len()), words.as_ptr().cast()), Self::splat(OFFSET));
            Eight(_mm512_castsi512_pd(_mm512_or_si512(words, _mm512_castpd_si512(offset.0)))).sub(offset)
        }
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u64]) {
        unsafe {
            let offset = Self::splat(OFFSET);
            let bits = _mm512_xor_si512(_mm512_castpd_si512(self.add(offset).0), _mm512_castpd_si512(offset.0));
            _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask(words.len()), bits);
        }
    }
}
