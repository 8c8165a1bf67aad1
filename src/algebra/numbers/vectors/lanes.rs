//! Loops modulo sixteen primes at once.
//!
//! Each lane has its own odd modulus p < 2³⁰, and values are in Montgomery form with R = 2³². A sum
//! below 2⁶², such as that of four products, takes one reduction.

use super::Kind;

pub const LANES: usize = 16;

/// Digits of this size can be summed sixteen products at a time.
pub const DIGIT_BITS: u64 = 28;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

#[derive(Debug, Clone, Copy)]
pub struct Moduli {
    pub primes: Lanes,
    /// -1/p modulo 2³².
    pub inverses: Lanes,
}

type Update = unsafe fn(&Moduli, &mut [Lanes], &[Lanes], &[Lanes; 3]);

/// Only ever made for an instruction set that the processor has, which is what makes its calls safe.
pub struct Kernels {
    mul: unsafe fn(&Moduli, &Lanes, &Lanes) -> Lanes,
    combine: Update,
    combine_twice: Update,
    add_next: unsafe fn(&Moduli, &mut [Lanes], &Lanes),
    dot: unsafe fn(&Moduli, &[Lanes], &[Lanes]) -> Lanes,
    dot_digits: unsafe fn(&Moduli, &[Lanes], &[u32]) -> Lanes,
}

// SAFETY, for every call below: `chosen` gives only the kernels of a unit that was detected.
impl Kernels {
    #[inline]
    pub fn mul(&self, moduli: &Moduli, a: &Lanes, b: &Lanes) -> Lanes {
        unsafe { (self.mul)(moduli, a, b) }
    }

    /// a[i] = s·a[i] + t·b[i], as far as both reach.
    pub fn combine(&self, moduli: &Moduli, a: &mut [Lanes], b: &[Lanes], s: Lanes, t: Lanes) {
        unsafe { (self.combine)(moduli, a, b, &[s, t, t]) }
    }

    /// a[i] = s·a[i] + t·b[i] + u·b[i - 1], with b[-1] = 0: a whole step of Euclid's algorithm.
    pub fn combine_twice(&self, moduli: &Moduli, a: &mut [Lanes], b: &[Lanes], factors: &[Lanes; 3]) {
        unsafe { (self.combine_twice)(moduli, a, b, factors) }
    }

    /// a[i] += s·a[i + 1], for rising i.
    pub fn add_next(&self, moduli: &Moduli, a: &mut [Lanes], s: &Lanes) {
        unsafe { (self.add_next)(moduli, a, s) }
    }

    pub fn dot(&self, moduli: &Moduli, a: &[Lanes], b: &[Lanes]) -> Lanes {
        unsafe { (self.dot)(moduli, a, b) }
    }

    /// Σ a[i]·digits[i]/R.
    pub fn dot_digits(&self, moduli: &Moduli, a: &[Lanes], digits: &[u32]) -> Lanes {
        unsafe { (self.dot_digits)(moduli, a, digits) }
    }
}

pub fn chosen() -> &'static Kernels {
    match super::chosen().kind() {
        Kind::Portable => &portable::KERNELS,
        #[cfg(target_arch = "x86_64")]
        Kind::Avx2 => &avx2::KERNELS,
        #[cfg(target_arch = "x86_64")]
        Kind::Avx512 => &avx512::KERNELS,
        #[cfg(target_arch = "aarch64")]
        Kind::Neon => &neon::KERNELS,
    }
}

/// The loops, over a module's `product`, `sum`, `reduce` and `add`.
macro_rules! loops {
    ($(#[$feature:meta])?) => {
        pub static KERNELS: Kernels = Kernels { mul, combine, combine_twice, add_next, dot, dot_digits };

        $(#[$feature])?
        fn mul(moduli: &Moduli, a: &Lanes, b: &Lanes) -> Lanes {
            reduce(product(*a, *b), moduli)
        }

        $(#[$feature])?
        fn combine(moduli: &Moduli, a: &mut [Lanes], b: &[Lanes], &[s, t, _]: &[Lanes; 3]) {
            for (a, b) in a.iter_mut().zip(b) {
                *a = reduce(sum(product(s, *a), product(t, *b)), moduli);
            }
        }

        $(#[$feature])?
        fn combine_twice(moduli: &Moduli, a: &mut [Lanes], b: &[Lanes], &[s, t, u]: &[Lanes; 3]) {
            let mut below = Lanes::default();
            for (a, b) in a.iter_mut().zip(b) {
                *a = reduce(sum(sum(product(s, *a), product(t, *b)), product(u, below)), moduli);
                below = *b;
            }
        }

        $(#[$feature])?
        fn add_next(moduli: &Moduli, a: &mut [Lanes], s: &Lanes) {
            for i in 1..a.len() {
                a[i - 1] = add(a[i - 1], reduce(product(*s, a[i]), moduli), moduli);
            }
        }

        $(#[$feature])?
        fn dot(moduli: &Moduli, a: &[Lanes], b: &[Lanes]) -> Lanes {
            let mut total = Lanes::default();
            for (a, b) in a.chunks(4).zip(b.chunks(4)) {
                let mut wide = product(a[0], b[0]);
                for (a, b) in a.iter().zip(b).skip(1) {
                    wide = sum(wide, product(*a, *b));
                }
                total = add(total, reduce(wide, moduli), moduli);
            }
            total
        }

        $(#[$feature])?
        fn dot_digits(moduli: &Moduli, a: &[Lanes], digits: &[u32]) -> Lanes {
            let mut total = Lanes::default();
            for (a, digits) in a.chunks(16).zip(digits.chunks(16)) {
                let mut wide = product(Lanes::default(), Lanes::default());
                for (a, digit) in a.iter().zip(digits) {
                    wide = sum(wide, product(*a, Lanes([*digit; LANES])));
                }
                total = add(total, reduce(wide, moduli), moduli);
            }
            total
        }
    };
}

mod portable {
    use super::{Kernels, LANES, Lanes, Moduli};
    use std::array::from_fn;

    #[inline(always)]
    fn product(a: Lanes, b: Lanes) -> [u64; LANES] {
        from_fn(|i| u64::from(a.0[i]) * u64::from(b.0[i]))
    }

    #[inline(always)]
    fn sum(a: [u64; LANES], b: [u64; LANES]) -> [u64; LANES] {
        from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn reduce(wide: [u64; LANES], moduli: &Moduli) -> Lanes {
        let multiple = product(Lanes(from_fn(|i| (wide[i] as u32).wrapping_mul(moduli.inverses.0[i]))), moduli.primes);
        add(Lanes(from_fn(|i| ((wide[i] + multiple[i]) >> 32) as u32)), Lanes::default(), moduli)
    }

    #[inline(always)]
    fn add(a: Lanes, b: Lanes, moduli: &Moduli) -> Lanes {
        Lanes(from_fn(|i| (a.0[i] + b.0[i]).min((a.0[i] + b.0[i]).wrapping_sub(moduli.primes.0[i]))))
    }

    loops!();
}

/// The same on ARM, whose multiplier takes the lower or the upper half of a register.
#[cfg(target_arch = "aarch64")]
mod neon {
    use super::{Kernels, LANES, Lanes, Moduli};
    use std::arch::aarch64::*;

    type Registers = [uint32x4_t; 4];
    type Wide = [[uint64x2_t; 2]; 4];

    #[inline(always)]
    fn load(lanes: Lanes) -> Registers {
        // SAFETY: both types are 64 bytes in which every bit pattern is valid.
        unsafe { std::mem::transmute(lanes) }
    }

    #[inline(always)]
    fn store(registers: Registers) -> Lanes {
        // SAFETY: as for `load`.
        unsafe { std::mem::transmute(registers) }
    }

    #[inline]
    #[target_feature(enable = "neon")]
    fn product(a: Lanes, b: Lanes) -> Wide {
        let (a, b) = (load(a), load(b));
        let mut wide = [[vdupq_n_u64(0); 2]; 4];
        for i in 0..4 {
            wide[i] = [vmull_u32(vget_low_u32(a[i]), vget_low_u32(b[i])), vmull_high_u32(a[i], b[i])];
        }
        wide
    }

    #[inline]
    #[target_feature(enable = "neon")]
    fn sum(mut a: Wide, b: Wide) -> Wide {
        for i in 0..4 {
            a[i] = [vaddq_u64(a[i][0], b[i][0]), vaddq_u64(a[i][1], b[i][1])];
        }
        a
    }

    #[inline]
    #[target_feature(enable = "neon")]
    fn reduce(wide: Wide, moduli: &Moduli) -> Lanes {
        let (mut result, inverses) = (load(moduli.primes), load(moduli.inverses));
        for i in 0..4 {
            let ([lower, upper], p) = (wide[i], result[i]);
            let factors =
                vmulq_u32(vuzp1q_u32(vreinterpretq_u32_u64(lower), vreinterpretq_u32_u64(upper)), inverses[i]);
            let (lower, upper) =
                (vmlal_u32(lower, vget_low_u32(factors), vget_low_u32(p)), vmlal_high_u32(upper, factors, p));
            let high = vuzp2q_u32(vreinterpretq_u32_u64(lower), vreinterpretq_u32_u64(upper));
            result[i] = vminq_u32(high, vsubq_u32(high, p));
        }
        store(result)
    }

    #[inline]
    #[target_feature(enable = "neon")]
    fn add(a: Lanes, b: Lanes, moduli: &Moduli) -> Lanes {
        let (mut result, b, primes) = (load(a), load(b), load(moduli.primes));
        for i in 0..4 {
            let sum = vaddq_u32(result[i], b[i]);
            result[i] = vminq_u32(sum, vsubq_u32(sum, primes[i]));
        }
        store(result)
    }

    loops!(#[target_feature(enable = "neon")]);
}

/// The same on x86, whose multiplier takes the even lanes of a register, so the odd ones go apart.
#[cfg(target_arch = "x86_64")]
macro_rules! x86 {
    ($name:ident, $feature:literal, [$register:ty; $count:literal], $mul:ident, $shift:ident, $add_wide:ident, $add:ident, $sub:ident, $min:ident, $or:ident) => {
        mod $name {
            use super::{Kernels, LANES, Lanes, Moduli};
            use std::arch::x86_64::*;

            type Registers = [$register; $count];
            type Wide = [[$register; 2]; $count];

            #[inline(always)]
            fn load(lanes: Lanes) -> Registers {
                // SAFETY: both types are 64 bytes in which every bit pattern is valid.
                unsafe { std::mem::transmute(lanes) }
            }

            #[inline(always)]
            fn store(registers: Registers) -> Lanes {
                // SAFETY: as for `load`.
                unsafe { std::mem::transmute(registers) }
            }

            #[inline]
            #[target_feature(enable = $feature)]
            fn product(a: Lanes, b: Lanes) -> Wide {
                let (a, b) = (load(a), load(b));
                let mut wide = [[a[0]; 2]; $count];
                for i in 0..$count {
                    wide[i] = [$mul(a[i], b[i]), $mul($shift::<32>(a[i]), $shift::<32>(b[i]))];
                }
                wide
            }

            #[inline]
            #[target_feature(enable = $feature)]
            fn sum(mut a: Wide, b: Wide) -> Wide {
                for i in 0..$count {
                    a[i] = [$add_wide(a[i][0], b[i][0]), $add_wide(a[i][1], b[i][1])];
                }
                a
            }

            #[inline]
            #[target_feature(enable = $feature)]
            fn reduce(wide: Wide, moduli: &Moduli) -> Lanes {
                let (mut result, inverses) = (load(moduli.primes), load(moduli.inverses));
                for i in 0..$count {
                    let ([even, odd], p) = (wide[i], result[i]);
                    let even = $add_wide(even, $mul($mul(even, inverses[i]), p));
                    let odd = $add_wide(odd, $mul($mul(odd, $shift::<32>(inverses[i])), $shift::<32>(p)));
                    // The reduction has cleared the low halves.
                    let high = $or($shift::<32>(even), odd);
                    result[i] = $min(high, $sub(high, p));
                }
                store(result)
            }

            #[inline]
            #[target_feature(enable = $feature)]
            fn add(a: Lanes, b: Lanes, moduli: &Moduli) -> Lanes {
                let (mut result, b, primes) = (load(a), load(b), load(moduli.primes));
                for i in 0..$count {
                    let sum = $add(result[i], b[i]);
                    result[i] = $min(sum, $sub(sum, primes[i]));
                }
                store(result)
            }

            loops!(#[target_feature(enable = $feature)]);
        }
    };
}

#[cfg(target_arch = "x86_64")]
x86!(
    avx2,
    "avx2",
    [__m256i; 2],
    _mm256_mul_epu32,
    _mm256_srli_epi64,
    _mm256_add_epi64,
    _mm256_add_epi32,
    _mm256_sub_epi32,
    _mm256_min_epu32,
    _mm256_or_si256
);

#[cfg(target_arch = "x86_64")]
x86!(
    avx512,
    "avx512f",
    [__m512i; 1],
    _mm512_mul_epu32,
    _mm512_srli_epi64,
    _mm512_add_epi64,
    _mm512_add_epi32,
    _mm512_sub_epi32,
    _mm512_min_epu32,
    _mm512_or_si512
);
