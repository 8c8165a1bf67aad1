//! Values and formulas as mathematics, in MathML and LaTeX.
//!
//! Both are written from one tree, and a formula from a comment is parsed into that tree too. So no
//! markup and no TeX command of the user's is ever passed on.

mod formula;
mod math;
mod mathml;
mod symbols;
#[cfg(test)]
mod tests;
mod tex;
mod text;

use crate::algebra::algebraic::Root;
use crate::algebra::{Int, Poly, Result, Ring, budget};
use crate::eval::Value;
use crate::print::{self, Radicals, Style};
pub use formula::formula;
pub use math::{Look, Math, Placing};
pub use mathml::escape_html;
pub use symbols::command_for;
pub use tex::Dialect;
pub use text::escape_latex;

/// A value whose printed form is longer than this is not typeset in a page.
const LONGEST: usize = 6000;
const LONGEST_ON_ONE_LINE: usize = 70;
/// In digits: what a page of any of the formats holds.
const WIDEST_MATRIX: usize = 84;

/// A value for a page. Each line is a run of pieces, between which it may break.
pub enum Typeset {
    Line(Vec<Math>),
    Numbered(Vec<Vec<Math>>),
}

pub fn for_page(value: &Value) -> Option<Typeset> {
    let text = value.within(Style::Plain, LONGEST)?;
    let line = |value: &Value| {
        Some(pieces(value, WIDEST_MATRIX).ok()?.into_iter().flat_map(Math::into_short_pieces).collect::<Vec<_>>())
    };
    let (whole, list) = (line(value)?, value.raw_items().ok()?);
    let is_one_line = text.len() <= LONGEST_ON_ONE_LINE
        || matches!(whole[..], [Math::Matrix(_)])
        || list.items.iter().all(|item| item.as_integer().is_some());
    Some(if is_one_line {
        Typeset::Line(whole)
    } else {
        Typeset::Numbered(list.items.iter().map(line).collect::<Option<_>>()?)
    })
}

pub fn whole(value: &Value) -> Result<Math> {
    pieces(value, usize::MAX).map(Math::Row)
}

/// A matrix that is wider than `widest` is written as a list of rows, which can break.
fn pieces(value: &Value, widest: usize) -> Result<Vec<Math>> {
    if let Some(poly) = value.shown_poly() {
        return terms(&poly, None);
    }
    match value {
        Value::Rounded(rounded) => return terms(&rounded.poly, Some(&rounded.places)),
        Value::Irrational(irrational) => return root(irrational.number.root()?, &irrational.ring),
        _ => {}
    }
    if value.len().is_none() {
        return Ok(vec![value.as_integer().map_or(Math::Text(value.quoted()), signed)]);
    }
    let list = value.raw_items()?;
    if Value::List(list.clone()).shape().is_some_and(|(rows, columns)| rows > 1 && columns > 0) {
        let row = |row: &Value| row.raw_items()?.items.iter().map(whole).collect();
        let matrix = Math::Matrix(list.items.iter().map(row).collect::<Result<_>>()?);
        if matrix.width() <= widest {
            return Ok(vec![matrix]);
        }
    }
    let mut all = vec![Math::Operator('[')];
    for (position, item) in list.items.iter().enumerate() {
        all.extend((position > 0).then_some(Math::Operator(',')));
        all.extend(pieces(item, widest)?);
    }
    all.push(Math::Operator(']'));
    Ok(all)
}

fn signed(number: &Int) -> Math {
    Math::Row(
        number
            .is_negative()
            .then_some(Math::Operator('−'))
            .into_iter()
            .chain([Math::Number(number.abs().to_string())])
            .collect(),
    )
}

fn root(root: &Root, ring: &Ring) -> Result<Vec<Math>> {
    let Some(Radicals { whole, factor, radicand, below }) = Radicals::of(root) else {
        let start = [Math::Function("root".to_owned()), Math::Operator('(')];
        let end = [Math::Operator(','), signed(&(root.rank + 1).into()), Math::Operator(')')];
        return Ok(start.into_iter().chain(terms(&print::polynomial_of(root, ring), None)?).chain(end).collect());
    };
    let mut above = Vec::from_iter((whole != 0).then(|| signed(&whole.into())));
    above.extend((factor < 0 || whole != 0).then_some(Math::Operator(if factor < 0 { '−' } else { '+' })));
    above.extend((factor.abs() > 1).then(|| signed(&factor.abs().into())));
    above.push(Math::Root { radicand: Box::new(signed(&radicand.into())), index: None });
    Ok(vec![if below == 1 {
        Math::Row(above)
    } else {
        Math::Fraction(Box::new([Math::Row(above), signed(&below.into())]))
    }])
}

/// With `places`, the coefficients are decimals.
fn terms(poly: &Poly, places: Option<&[u64]>) -> Result<Vec<Math>> {
    let Some([above, below]) = poly.flat_parts() else { return plain_terms(poly, 0, places) };
    let [top, bottom] = [above, below].map(|part| plain_terms(part, poly.ring().variable_count(), None));
    Ok(if below.is_one() { top? } else { vec![Math::Fraction(Box::new([Math::Row(top?), Math::Row(bottom?)]))] })
}

/// In each term the variables from `first` on come first.
fn plain_terms(poly: &Poly, first: usize, places: Option<&[u64]>) -> Result<Vec<Math>> {
    let mut pieces = Vec::new();
    let names = poly.ring().names();
    for (position, ((exponents, coefficient), placement)) in
        poly.terms().zip(print::placements(poly, first, true)).enumerate()
    {
        budget::spend(coefficient.words().pow(2) + 64)?;
        let common = coefficient.gcd(poly.denominator());
        let [above, below] = [&coefficient.abs(), poly.denominator()].map(|part| part.over(&common));
        let number = |number: &Int| Math::Number(number.to_string());
        let mut factors = Vec::new();
        match (position, placement.is_subtracted) {
            (0, false) => {}
            (0, true) => factors.push(Math::Operator('−')),
            (_, is_negative) => pieces.push(Math::Operator(if is_negative { '−' } else { '+' })),
        }
        factors.extend(placement.opens.then_some(Math::Operator('(')));
        if let Some(places) = places.map(|places| places[position]).filter(|&places| places > 0) {
            factors.push(Math::Number(print::decimal(&(&above * &Int::from(10).pow(places)).over(&below), places)));
        } else if !below.is_one() {
            factors.push(Math::Fraction(Box::new([number(&above), number(&below)])));
        } else if !above.is_one() || placement.factors(exponents, first).next().is_none() {
            factors.push(number(&above));
        }
        let power = |(variable, exponent): (usize, u32)| {
            name(&names[variable], (exponent > 1).then(|| number(&exponent.into())))
        };
        factors.extend(placement.factors(exponents, first).map(power));
        if let Some(main) = placement.main.filter(|_| placement.closes) {
            factors.extend([Math::Operator(')'), power((main, exponents[main]))]);
        }
        pieces.push(Math::Row(factors));
    }
    Ok(if pieces.is_empty() { vec![Math::Number("0".to_owned())] } else { pieces })
}

/// A name, with its trailing digits or what follows its `_` as a subscript.
pub fn name(name: &str, exponent: Option<Math>) -> Math {
    let bare = name.trim_end_matches('\'');
    let (stem, index) = match bare.split_once('_') {
        Some((stem, index)) if stem.chars().count() == 1 && !index.is_empty() => (stem, index),
        _ => bare.split_at(bare.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
    };
    let word = |word: &str| {
        if word.bytes().all(|b| b.is_ascii_digit()) {
            Math::Number(word.to_owned())
        } else {
            Math::Identifier(word.to_owned())
        }
    };
    let primes = std::iter::repeat_n(Math::Operator('′'), name.len() - bare.len());
    let base =
        if bare.len() < name.len() { Math::Row([word(stem)].into_iter().chain(primes).collect()) } else { word(stem) };
    Math::scripted(base, (!index.is_empty()).then(|| word(index)), exponent, Placing::Beside)
}
