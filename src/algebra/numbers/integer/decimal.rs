//! Integers as decimal text. Long ones are split at powers of ten, which are kept from one number to
//! the next, since a result often holds hundreds of them.

use super::Repr::{Big, Small};
use super::{Divisor, Int};
use dashu_int::IBig;
use std::fmt;
use std::sync::OnceLock;

/// A part with at most twice this many digits is converted directly.
const DIGITS_IN_LEAF: usize = 288;

/// 5^digits, for the digits of a level. 10^k is 5^k·2^k, and the shorter divisor is much faster.
fn power_of_five(level: u32) -> &'static Divisor {
    static POWERS: [OnceLock<Divisor>; 40] = [const { OnceLock::new() }; 40];
    let digits = (DIGITS_IN_LEAF as u64) << level;
    POWERS[level as usize].get_or_init(|| Divisor::with_precision(Int::from(5).pow(digits), digits * 10 / 3))
}

impl Int {
    /// Reads decimal digits, without a sign.
    pub fn from_decimal(digits: &str) -> Option<Int> {
        let Some(level) = (digits.len() / 16 / DIGITS_IN_LEAF).checked_ilog2().map(|level| level + 3) else {
            return digits
                .parse::<i64>()
                .map(Int::from)
                .ok()
                .or_else(|| digits.parse::<IBig>().map(Int::from_big).ok());
        };
        let (high, low) = digits.split_at_checked(digits.len() - (DIGITS_IN_LEAF << level))?;
        let high = &Int::from_decimal(high)? * power_of_five(level).value();
        Some(&(&high << low.len() as u64) + &Int::from_decimal(low)?)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(value) => value.fmt(out),
            Big(value) if self.bits() < 5 * DIGITS_IN_LEAF as u64 => value.fmt(out),
            Big(_) => {
                out.write_str(if self.is_negative() { "-" } else { "" })?;
                write_decimal(out, &self.abs(), 0)
            }
        }
    }
}

/// Pads with zeros to `width` digits.
fn write_decimal(out: &mut fmt::Formatter<'_>, value: &Int, width: usize) -> fmt::Result {
    let Some(level) = (value.bits() as usize * 3 / 10 * 2 / 3 / DIGITS_IN_LEAF).checked_ilog2() else {
        let digits = value.big().to_string();
        return write!(out, "{}{digits}", "0".repeat(width.saturating_sub(digits.len())));
    };
    let digits = DIGITS_IN_LEAF << level;
    let words = value.magnitude_words();
    let mut low_words = words[..digits.div_ceil(64)].to_vec();
    low_words[(digits - 1) / 64] &= u64::MAX >> (63 - (digits - 1) % 64);
    let (high, low) = power_of_five(level).div_rem(&(value >> digits as u64));
    write_decimal(out, &high, width.saturating_sub(digits))?;
    write_decimal(out, &(&(&low << digits as u64) + &Int::from_words(&low_words)), digits)
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
