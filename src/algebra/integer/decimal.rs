//! Integers as decimal text.

use super::Repr::{Big, Small};
use super::{HUGE_WORDS, Int};
use crate::algebra::budget;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use std::fmt;
use std::sync::OnceLock;

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(value) => value.fmt(out),
            Big(value) if self.words() < HUGE_WORDS => value.fmt(out),
            Big(_) => {
                out.write_str(if self.is_negative() { "-" } else { "" })?;
                write_decimal(out, self.dashu_magnitude(), 0)
            }
        }
    }
}

/// Splits at powers of ten that are kept from one number to the next, since a result often holds
/// hundreds of long ones. Pads with zeros to `width` digits.
fn write_decimal(out: &mut fmt::Formatter<'_>, value: UBig, width: usize) -> fmt::Result {
    const DIGITS_IN_LEAF: usize = 288;
    static POWERS_OF_FIVE: [OnceLock<UBig>; 32] = [const { OnceLock::new() }; 32];
    let Some(level) = (value.bit_len() * 3 / 10 * 2 / 3 / DIGITS_IN_LEAF).checked_ilog2() else {
        let digits = value.to_string();
        return write!(out, "{}{digits}", "0".repeat(width.saturating_sub(digits.len())));
    };
    // 10^k is 5^k·2^k, and the shorter divisor is much faster.
    let digits = DIGITS_IN_LEAF << level;
    let (low_bits, high_bits) = value.split_bits(digits);
    let power = POWERS_OF_FIVE[level as usize].get_or_init(|| UBig::from(5_u8).pow(digits));
    budget::poll(power.as_words().len());
    let (high, low) = high_bits.div_rem(power);
    write_decimal(out, high, width.saturating_sub(digits))?;
    write_decimal(out, (low << digits) | low_bits, digits)
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
