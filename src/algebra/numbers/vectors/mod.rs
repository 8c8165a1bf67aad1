//! The vector units, and the loops that run on them. The best unit is chosen at run time, and no
//! result depends on which it is.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
pub mod floats;
pub mod lanes;
#[cfg(target_arch = "aarch64")]
pub mod neon;
pub mod portable;
pub mod rows;
pub mod words;

use std::sync::LazyLock;

/// Only [`available`] makes one, so holding a unit shows that the processor has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Unit(Kind);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl Unit {
    #[inline]
    pub fn kind(self) -> Kind {
        self.0
    }
}

/// The units of this processor, each with its name, the best last.
pub fn available() -> Vec<(&'static str, Unit)> {
    let all = [
        Some(("portable", Kind::Portable)),
        #[cfg(target_arch = "x86_64")]
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(("avx2", Kind::Avx2)),
        #[cfg(target_arch = "x86_64")]
        is_x86_feature_detected!("avx512f").then_some(("avx512", Kind::Avx512)),
        #[cfg(target_arch = "aarch64")]
        std::arch::is_aarch64_feature_detected!("neon").then_some(("neon", Kind::Neon)),
    ];
    all.into_iter().flatten().map(|(name, kind)| (name, Unit(kind))).collect()
}

/// The best unit, or the one that `PRSHEET_VECTORS` names if it is available.
#[inline]
pub fn chosen() -> Unit {
    static CHOSEN: LazyLock<Unit> = LazyLock::new(|| {
        let (all, wanted) = (available(), std::env::var("PRSHEET_VECTORS").unwrap_or_default());
        all.iter().find(|entry| entry.0 == wanted).or(all.last()).map_or(Unit(Kind::Portable), |entry| entry.1)
    });
    #[cfg(test)]
    if let Some(unit) = UNDER_TEST.get() {
        return unit;
    }
    *CHOSEN
}

#[cfg(test)]
thread_local! {
    static UNDER_TEST: std::cell::Cell<Option<Unit>> = const { std::cell::Cell::new(None) };
}

/// Runs a check once on each unit.
#[cfg(test)]
pub fn on_every_unit(mut check: impl FnMut()) {
    for (name, unit) in available() {
        println!("on {name}");
        UNDER_TEST.set(Some(unit));
        check();
    }
    UNDER_TEST.set(None);
}

/// Defines a function whose body is written once, over a type `V` of [`floats::Floats`], and compiled
/// for each unit. Whatever the body calls with a `V` must be `#[inline(always)]`, and no closure, since
/// only inlined code gets the unit's instructions.
macro_rules! vectorised {
    ($(#[$doc:meta])* $visibility:vis fn $name:ident<$floats:ident>($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$doc])*
        #[allow(unsafe_code)]
        #[inline]
        $visibility fn $name($($argument: $type),*) $(-> $result)? {
            use $crate::algebra::numbers::vectors::{self, Kind};

            #[inline(always)]
            #[allow(clippy::extra_unused_type_parameters)]
            fn generic<$floats: vectors::floats::Floats>($($argument: $type),*) $(-> $result)? $body

            #[inline(never)]
            fn portable($($argument: $type),*) $(-> $result)? {
                generic::<vectors::portable::Eight>($($argument),*)
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            fn avx2($($argument: $type),*) $(-> $result)? {
                generic::<vectors::avx2::Eight>($($argument),*)
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f")]
            fn avx512($($argument: $type),*) $(-> $result)? {
                generic::<vectors::avx512::Eight>($($argument),*)
            }

            #[cfg(target_arch = "aarch64")]
            #[target_feature(enable = "neon")]
            fn neon($($argument: $type),*) $(-> $result)? {
                generic::<vectors::neon::Eight>($($argument),*)
            }

            // SAFETY: the chosen unit was detected on this processor.
            match vectors::chosen().kind() {
                Kind::Portable => portable($($argument),*),
                #[cfg(target_arch = "x86_64")]
                Kind::Avx2 => unsafe { avx2($($argument),*) },
                #[cfg(target_arch = "x86_64")]
                Kind::Avx512 => unsafe { avx512($($argument),*) },
                #[cfg(target_arch = "aarch64")]
                Kind::Neon => unsafe { neon($($argument),*) },
            }
        }
    };
}
pub(super) use vectorised;
