//! Values as text.

use super::Value;
use crate::algebra::{Poly, Result, budget, parallel};
use crate::print::{self, Style};
use std::borrow::Cow;

impl Value {
    /// The whole value. In the plain style this is the printed form, which parses back.
    pub fn printed(&self, style: Style) -> Result<String> {
        let mut text = String::new();
        self.write(&mut text, style)?;
        Ok(text)
    }

    fn write(&self, out: &mut String, style: Style) -> Result<()> {
        if let Some(poly) = self.shown_poly() {
            return print::write_poly(out, &poly, style);
        }
        match self {
            Value::Count(count) => out.push_str(&count.to_string()),
            Value::Irrational(irrational) if style == Style::Pretty => {
                out.push_str(&print::irrational(&irrational.number, 7))
            }
            Value::Irrational(irrational) => print::write_root(out, irrational.number.root()?, &irrational.ring)?,
            Value::Rounded(rounded) => print::write_decimals(out, &rounded.poly, &rounded.places, style)?,
            Value::Function(function) => out.push_str(function.name()),
            _ if let Some(truth) = self.as_truth() => out.push_str(&truth.to_string()),
            _ => {
                let items = &self.raw_items()?.items;
                // Printing long integers can take as long as computing them.
                let parts = parallel::map_small(items.len(), |index| {
                    budget::spend(8).and_then(|()| items[index].printed(style))
                })?;
                out.push('[');
                out.push_str(&parts.join(", "));
                out.push(']');
            }
        }
        Ok(())
    }

    /// The ring element that the value shows.
    pub fn shown_poly(&self) -> Option<Cow<'_, Poly>> {
        match self {
            Value::Poly(poly) => Some(Cow::Borrowed(poly)),
            Value::Residue(residue) => Some(Cow::Owned(Poly::integer(&residue.1, residue.0.clone()))),
            _ => None,
        }
    }

    /// The value's text, if that has at most `width` characters. Cheap however large the value is.
    pub fn within(&self, style: Style, width: usize) -> Option<String> {
        if let Some(poly) = self.shown_poly() {
            return print::within(&poly, style, width);
        }
        let item = |index: usize| match self {
            Value::List(list) => Some(list.items[index].clone()),
            Value::Structure(structure) if structure.is_at_hand() => structure.item(index).ok(),
            _ => None,
        };
        let text = match (self, self.len()) {
            (Value::Count(count), _) if count.bits() > 4 * width as u64 => return None,
            (Value::Irrational(irrational), _) if style == Style::Plain => {
                print::root_within(irrational.number.short_root()?, &irrational.ring, style, width)?
            }
            (Value::Rounded(rounded), _)
                if rounded.poly.term_count() > width || rounded.poly.bits() > 8 * width as u64 =>
            {
                return None;
            }
            (_, None) => self.printed(style).ok()?,
            (_, Some(length)) => {
                self.check_size().ok()?;
                let mut room = width.checked_sub(length.checked_mul(2)?)?;
                let mut parts = Vec::new();
                for index in 0..length {
                    let part = item(index)?.within(style, room)?;
                    room -= part.chars().count();
                    parts.push(part);
                }
                format!("[{}]", parts.join(", "))
            }
        };
        (text.chars().count() <= width).then_some(text)
    }

    /// The value if it fits, and otherwise a description.
    pub fn brief(&self, style: Style, width: usize) -> String {
        self.within(style, width).unwrap_or_else(|| match (self.shown_poly(), self) {
            (Some(poly), _) => print::brief(&poly, style, width),
            (_, Value::Count(count)) => print::approximation(count, &1.into()),
            (_, Value::Irrational(irrational)) => print::irrational(&irrational.number, 7),
            (_, Value::Rounded(rounded)) => print::brief(&rounded.poly, style, 0),
            _ => format!("‹{}›", self.noun()),
        })
    }

    /// An irrational number as `root(m, k)` for the eye, if that fits. Its polynomial may have to be found first.
    pub fn root_text(&self, width: usize) -> Option<String> {
        let Value::Irrational(irrational) = self else { return None };
        print::root_within(irrational.number.root().ok()?, &irrational.ring, Style::Pretty, width)
    }

    /// The value inside a message.
    pub fn quoted(&self) -> String {
        self.brief(Style::Plain, 160)
    }
}
