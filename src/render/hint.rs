//! The line at the end of a statement.

use super::{list, polynomial, presentation};
use crate::algebra::algebraic::Real;
use crate::eval::Value;
use crate::print::{self, Style};
use std::time::Duration;

/// A short value whole, and a long one as a summary. A value that the statement already spells out
/// is only summarised, and gets no hint if it is a number or a few of them.
pub fn hint(value: &Value, is_spelled_out: bool, width: usize) -> Option<String> {
    let whole = || value.within(Style::Pretty, width.saturating_sub(2)).map(|text| format!("= {text}"));
    let parts = match (presentation(value), value.shown_poly()) {
        (Some(presentation), _) => presentation.summary(width),
        _ if let Value::Function(function) = value => return Some(format!("function {}", function.signature())),
        _ if let Value::Irrational(irrational) = value => {
            let decimals = format!("≈ {}", print::rough(&Real::Irrational(irrational.number.clone()), 10));
            let radicals =
                whole().filter(|whole| !whole.contains('≈') && whole.chars().count() + decimals.len() < width);
            return Some(radicals.map(|radicals| format!("{radicals} {decimals}")).unwrap_or(decimals));
        }
        _ if is_spelled_out && is_numbers(value) => return None,
        _ if !is_spelled_out && let Some(whole) = whole() => return Some(whole),
        (_, Some(poly)) => polynomial::summary(&poly, is_spelled_out),
        _ if value.len().is_some() => list::summary(value, width),
        _ => vec![value.brief(Style::Pretty, width)],
    };
    parts.into_iter().reduce(|line, part| {
        if line.chars().count() + part.chars().count() + 3 <= width { format!("{line} · {part}") } else { line }
    })
}

/// The first parts, where a later one would mislead without those before it.
pub fn as_far_as_fits(parts: impl Iterator<Item = String>, width: usize) -> Vec<String> {
    let mut used = 0;
    parts.take_while(|part| (used == 0, used += part.chars().count() + 3).0 || used <= width + 3).collect()
}

fn is_numbers(value: &Value) -> bool {
    let is_number = |value: &Value| value.shown_poly().is_some_and(|poly| poly.is_number());
    is_number(value) || matches!(value, Value::List(list) if list.items.len() <= 8 && list.items.iter().all(is_number))
}

/// "deg 3, 2, 1, 0", with the middle left out if it is too wide.
pub fn degrees(degrees: &[i64], width: usize) -> String {
    let shown = |most| {
        let degree = |index: Option<usize>| index.map_or("…".to_owned(), |index| degrees[index].to_string());
        format!(
            "deg {}",
            print::joined(super::document::shown_indices(degrees.len(), most).into_iter().map(degree), ", ")
        )
    };
    Some(shown(width)).filter(|all| all.chars().count() <= width).unwrap_or_else(|| shown(4))
}

pub fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ ..10.0 => format!("{seconds:.1} s"),
        seconds => format!("{seconds:.0} s"),
    }
}
