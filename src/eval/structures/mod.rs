//! Results that carry their history: each prints as a list, and has fields besides.

mod answers;
mod diophantine;
mod elimination;
mod matrices;
mod multi_prs;
mod plot;
mod roots;
mod sequence;
pub(super) mod stored;

pub use answers::{Answer, Factors, Helpers, Minors, Primes, RootCounts, Roots, Signs, Work};
pub use multi_prs::{Labelled, Secondary};
pub use plot::Plotted;
pub use roots::RealRoots;

use super::Value;
use crate::algebra::solving::Solutions;
use crate::algebra::{Domain, Result, Ring};
use crate::digest::Digest;
use std::any::Any;
use std::fmt::Debug;

pub struct Field {
    pub name: &'static str,
    pub summary: &'static str,
}

/// Every kind of structure that has fields, for the reference and for completion.
pub const WITH_FIELDS: &[(&str, &[Field])] = &[
    (sequence::NOUN, sequence::FIELDS),
    (multi_prs::NOUN, multi_prs::FIELDS),
    (multi_prs::SECONDARY_NOUN, multi_prs::SECONDARY_FIELDS),
    (matrices::NOUN, matrices::FIELDS),
    (diophantine::NOUN, diophantine::FIELDS),
    (elimination::NOUN, elimination::FIELDS),
    (Roots::NOUN, Roots::FIELDS),
    (Solutions::NOUN, Solutions::FIELDS),
    (Minors::NOUN, Minors::FIELDS),
];

pub trait Structure: Any + Debug + Send + Sync {
    /// "a remainder sequence".
    fn noun(&self) -> &'static str;

    fn ring(&self) -> &Ring;

    /// Determines the entries and every field.
    fn identity(&self) -> Digest;

    fn len(&self) -> usize;

    /// Fails if the entries are too many ever to build, and then `len` means nothing.
    fn check_size(&self) -> Result<()> {
        Ok(())
    }

    /// The index is below `len`.
    fn item(&self, index: usize) -> Result<Value>;

    fn items(&self) -> Result<Vec<Value>> {
        self.check_size()?;
        (0..self.len()).map(|index| self.item(index)).collect()
    }

    /// False if an entry would have to be computed first.
    fn is_at_hand(&self) -> bool {
        true
    }

    /// True if checks modulo primes stood in for its proof.
    fn is_probable(&self) -> bool {
        false
    }

    /// Whether the entries may hold fractions.
    fn has_fractions(&self) -> bool {
        *self.ring().domain() == Domain::Rationals
    }

    fn fields(&self) -> &'static [Field] {
        &[]
    }

    /// `None` for a name that is not among `fields`.
    fn field(&self, _name: &str) -> Result<Option<Value>> {
        Ok(None)
    }

    fn memory_bytes(&self) -> usize;
}
