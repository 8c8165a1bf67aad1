//! Polynomial rings: a coefficient domain and ordered variables.

use crate::algebra::limits::{Limit, MAX_MODULUS_BITS};
use crate::algebra::numbers::{WordField, primality};
use crate::algebra::{Int, Result};
use std::sync::Arc;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Domain {
    Integers,
    Rationals,
    PrimeField(Int),
}

impl Domain {
    /// GF(p), or `None` if p is not prime.
    pub fn prime_field(p: &Int) -> Result<Option<Domain>> {
        if p.bits() > MAX_MODULUS_BITS {
            return Err(Limit::ModulusBits(p.bits()).into());
        }
        Ok(primality::is_prime(p)?.then(|| Domain::PrimeField(p.clone())))
    }
}

/// Cheap to clone. Variables are in descending lexicographic order; their names are mere labels.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Ring(Arc<Definition>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Definition {
    domain: Domain,
    names: Arc<[String]>,
    word_field: Option<WordField>,
}

impl Ring {
    pub fn new(domain: Domain, names: impl IntoIterator<Item = impl Into<String>>) -> Ring {
        Ring::of(domain, names.into_iter().map(Into::into).collect())
    }

    fn of(domain: Domain, names: Arc<[String]>) -> Ring {
        let word_field = match &domain {
            Domain::PrimeField(p) if p.words() == 1 => Some(WordField::new(p.magnitude_words()[0])),
            _ => None,
        };
        Ring(Arc::new(Definition { domain, names, word_field }))
    }

    /// Other variables over the same coefficients.
    pub fn with_names(&self, names: impl IntoIterator<Item = impl Into<String>>) -> Ring {
        Ring::new(self.0.domain.clone(), names)
    }

    pub fn with_domain(&self, domain: Domain) -> Ring {
        if domain == self.0.domain {
            return self.clone();
        }
        Ring::of(domain, self.0.names.clone())
    }

    /// The same variables over the field of fractions of the coefficients.
    pub fn over_field(&self) -> Ring {
        if self.is_over_field() { self.clone() } else { self.with_domain(Domain::Rationals) }
    }

    /// ZZ in place of QQ; any other ring is left alone.
    pub fn without_fractions(&self) -> Ring {
        if self.0.domain == Domain::Rationals { self.with_domain(Domain::Integers) } else { self.clone() }
    }

    pub fn domain(&self) -> &Domain {
        &self.0.domain
    }

    pub fn is_over_field(&self) -> bool {
        self.0.domain != Domain::Integers
    }

    /// Whether the coefficients are real numbers.
    pub fn is_real(&self) -> bool {
        matches!(self.0.domain, Domain::Integers | Domain::Rationals)
    }

    #[inline]
    pub fn modulus(&self) -> Option<&Int> {
        match &self.0.domain {
            Domain::PrimeField(p) => Some(p),
            _ => None,
        }
    }

    /// The coefficients, if they are a field whose prime fits a word.
    #[inline]
    pub(in crate::algebra) fn word_field(&self) -> Option<&WordField> {
        self.0.word_field.as_ref()
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    #[inline]
    pub fn variable_count(&self) -> usize {
        self.0.names.len()
    }

    pub fn variable_named(&self, name: &str) -> Option<usize> {
        self.0.names.iter().position(|candidate| candidate == name)
    }
}
