//! The edits that add a pin or bring one up to date.

use super::Snapshot;
use crate::algebra::Result;
use crate::diagnostic::{Code, Place};
use crate::digest::sha256_hex;
use crate::print::Style;
use crate::syntax::{Edit, Expression, Form, Kind};

/// A new pin for a longer value holds its hash.
const LONGEST_NEW_PIN: usize = 240;
const HASH_DIGITS: usize = 16;

impl Snapshot {
    /// Whether a pin would tell the reader anything: the statement computes a value, and has no pin.
    pub fn lacks_pin(&self, index: usize) -> bool {
        let computes = matches!(self.plan.statement(index).form, Form::Binding | Form::Expression);
        let is_repetition = self.plan.statement(index).form == Form::Binding
            && self.outcome(index).is_some_and(|outcome| outcome.is_spelled_out);
        computes && !is_repetition && self.value(index).is_some() && self.plan.links[index].pin.is_none()
    }

    /// Whether the pin disagrees or is empty. One that cannot be parsed is the user's to mend.
    pub fn has_outdated_pin(&self, index: usize) -> bool {
        let Some(pin) = self.plan.links[index].pin.map(|pin| self.plan.statement(pin)) else { return false };
        let is_empty = pin.length == "#=>".len() && *pin.node(pin.value) == Expression::Missing;
        let has_result =
            self.value(index).is_some() || self.error(index).is_some_and(|error| error.code != Code::Internal);
        let was_interrupted = self.outcome(index).is_some_and(|outcome| outcome.was_interrupted);
        has_result
            && !was_interrupted
            && self.pin_error(index).is_some_and(|error| is_empty || error.code == Code::PinMismatch)
    }

    /// Whether a new pin has a place: a statement that another follows on its line has none.
    pub fn can_add_pin(&self, index: usize) -> bool {
        let line_end = self.parsed().line_span(self.parsed().line_of(self.plan.item(index).span().end)).end;
        self.plan.links[index].pin.is_none()
            && self.parsed().items.get(index + 1).is_none_or(|next| next.start > line_end)
    }

    /// The edit that makes the statement's pin hold, in the form that the pin already has.
    pub fn pin_edit(&self, index: usize) -> Result<Option<Edit>> {
        let pin = self.plan.links[index].pin;
        let text = match (self.value(index), self.error(index)) {
            (Some(value), _) => {
                let printed = value.printed(Style::Plain)?;
                let hash = |digits: usize| format!("sha256:{}", &sha256_hex(&printed)[..digits]);
                match pin.map(|pin| self.plan.statement(pin)) {
                    Some(old) if let Kind::PinnedHash(digits) = &old.kind => hash(digits.len()),
                    Some(old) if old.kind == Kind::PinnedValue && old.error.is_none() => printed,
                    _ if printed.len() > LONGEST_NEW_PIN => hash(HASH_DIGITS),
                    _ => printed,
                }
            }
            (_, Some(error)) => format!("error {}", error.code.name()),
            _ => return Ok(None),
        };
        let parsed = self.parsed();
        Ok(match pin {
            Some(pin) if self.plan.statement(pin).error.is_some() => {
                let end = self.plan.item(pin).span().end;
                Some(Edit { span: end..end, text: format!(" {text}") })
            }
            Some(pin) => Some(Edit { span: self.span_of(pin, &Place::Value), text }),
            None => self.can_add_pin(index).then(|| {
                let end = parsed.line_span(parsed.line_of(self.plan.item(index).span().end)).end;
                Edit { span: end..end, text: format!("{}#=> {text}", parsed.line_break()) }
            }),
        })
    }
}
