//! Decimals and irrational numbers as text.

use super::{Style, superscript, within, write_poly};
use crate::algebra::algebraic::{Algebraic, Real, Root};
use crate::algebra::decimals::Decimal;
use crate::algebra::{Int, Poly, Result, Ring};
use std::sync::Arc;

/// digits/10^places, with all its places.
pub fn decimal(digits: &Int, places: u64) -> String {
    let text = digits.abs().to_string();
    let text = "0".repeat((places as usize + 1).saturating_sub(text.len())) + &text;
    let (whole, fraction) = text.split_at(text.len() - places as usize);
    format!("{}{whole}{}{fraction}", if digits.is_negative() { "-" } else { "" }, if places == 0 { "" } else { "." })
}

/// To so many significant digits, with a power of ten where it is very large or small.
pub fn rough(real: &Real, count: u64) -> String {
    let rounded @ Decimal { places, .. } = &real.to_digits(count);
    if (-2..count as i64 + 4).contains(places) {
        let ((above, below), shown) = (rounded.fraction(), rounded.shown_places());
        return decimal(&(&above * &Int::from(10).pow(shown)).over(&below), shown);
    }
    format!("{}·10{}", decimal(&rounded.digits, count - 1), superscript(count as i64 - 1 - places))
}

/// Radicals for a short quadratic, and otherwise so many digits.
pub fn irrational(number: &Arc<Algebraic>, digits: u64) -> String {
    let exact = number.short_root().and_then(|root| radicals(root));
    exact.unwrap_or_else(|| format!("≈{}", rough(&Real::Irrational(number.clone()), digits)))
}

/// (whole + factor·√radicand)/below.
pub struct Radicals {
    pub whole: i64,
    pub factor: i64,
    pub radicand: i64,
    pub below: i64,
}

impl Radicals {
    /// For the root of a quadratic with short coefficients.
    pub fn of(root: &Root) -> Option<Radicals> {
        const LONGEST_BITS: u64 = 24;
        let short = |coefficient: &Int| coefficient.to_i64().filter(|_| coefficient.bits() <= LONGEST_BITS);
        let [c, b, a] = &root.poly[..] else { return None };
        let (c, b, a) = (short(c)?, short(b)?, short(a)?);
        let (mut radicand, mut factor) = (b * b - 4 * a * c, if root.rank == 0 { -1 } else { 1 });
        for divisor in 2..1000 {
            while radicand % (divisor * divisor) == 0 {
                (radicand, factor) = (radicand / (divisor * divisor), factor * divisor);
            }
        }
        let common = num_integer::gcd(num_integer::gcd(b, factor), 2 * a);
        Some(Radicals { whole: -b / common, factor: factor / common, radicand, below: 2 * a / common })
    }
}

pub fn radicals(root: &Root) -> Option<String> {
    let Radicals { whole, factor, radicand, below } = Radicals::of(root)?;
    let radical = if factor.abs() == 1 { format!("√{radicand}") } else { format!("{}√{radicand}", factor.abs()) };
    let above = match (whole, factor < 0) {
        (0, true) => format!("-{radical}"),
        (0, false) => radical,
        (_, is_lower) => format!("{whole} {} {radical}", if is_lower { '-' } else { '+' }),
    };
    Some(match (below, whole) {
        (1, _) => above,
        (_, 0) => format!("{above}/{below}"),
        _ => format!("({above})/{below}"),
    })
}

pub fn polynomial_of(root: &Root, ring: &Ring) -> Poly {
    Poly::from_dense(ring, 0, root.poly.to_vec(), &Int::ONE)
}

/// `root(m, k)`, with m in the ring's main variable.
pub fn write_root(out: &mut String, root: &Root, ring: &Ring) -> Result<()> {
    out.push_str("root(");
    write_poly(out, &polynomial_of(root, ring), Style::Plain)?;
    out.push_str(&format!(", {})", root.rank + 1));
    Ok(())
}

pub fn root_within(root: &Root, ring: &Ring, style: Style, width: usize) -> Option<String> {
    let poly = within(&polynomial_of(root, ring), style, width.checked_sub(10)?)?;
    Some(format!("root({poly}, {})", root.rank + 1))
}
