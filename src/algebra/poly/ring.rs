//! Polynomial rings: a coefficient domain and ordered variables.

use crate::algebra::limits::{Limit, MAX_MODULUS_BITS};
use crate::algebra::numbers::{WordField, primality};
use crate::algebra::{Int, Poly, Result};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Domain {
    Integers,
    Rationals,
    PrimeField(Int),
    Built(Arc<Built>),
}

/// Coefficients that are built from plain ones.
#[derive(Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Built {
    /// Over ZZ or GF(p).
    Fractions {
        base: Domain,
        parameters: Vec<String>,
    },
    /// By a monic irreducible polynomial over QQ or GF(p), in a ring with one variable.
    Extension(Poly),
    Residues(Int),
}

impl Domain {
    pub fn fractions(base: &Domain, parameters: Vec<String>) -> Domain {
        let base = if *base == Domain::Rationals { Domain::Integers } else { base.clone() };
        Domain::Built(Arc::new(Built::Fractions { base, parameters }))
    }

    pub fn extension(minimal: Poly) -> Domain {
        Domain::Built(Arc::new(Built::Extension(minimal)))
    }

    pub fn residues(modulus: Int) -> Domain {
        Domain::Built(Arc::new(Built::Residues(modulus)))
    }

    /// GF(p), or `None` if p is not prime.
    pub fn prime_field(p: &Int) -> Result<Option<Domain>> {
        if p.bits() > MAX_MODULUS_BITS {
            return Err(Limit::ModulusBits(p.bits()).into());
        }
        Ok(primality::is_prime(p)?.then(|| Domain::PrimeField(p.clone())))
    }
}

/// Cheap to clone. Variables are in descending lexicographic order; their names are mere labels.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Ring(#[serde(with = "crate::sharing")] Arc<Definition>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Definition {
    domain: Domain,
    names: Arc<[String]>,
    word_field: Option<WordField>,
    /// For built coefficients, the plain ring with their symbols as further variables, and an extension's polynomial in it.
    flat: Option<Ring>,
    relation: Option<Poly>,
}

/// The rest follows from the domain and the names.
impl Serialize for Definition {
    fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        (&self.domain, &self.names).serialize(out)
    }
}

impl<'de> Deserialize<'de> for Definition {
    fn deserialize<D: serde::Deserializer<'de>>(input: D) -> std::result::Result<Definition, D::Error> {
        let (domain, names) = Deserialize::deserialize(input)?;
        Arc::into_inner(Ring::of(domain, names).0).ok_or_else(|| serde::de::Error::custom("a new ring was shared"))
    }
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
        let flat = |base: &Domain, symbols: &[String]| Ring::new(base.clone(), names.iter().chain(symbols));
        let (flat, relation) = match if let Domain::Built(built) = &domain { Some(&**built) } else { None } {
            None => (None, None),
            Some(Built::Fractions { base, parameters }) => (Some(flat(base, parameters)), None),
            Some(Built::Residues(_)) => (Some(flat(&Domain::Integers, &[])), None),
            Some(Built::Extension(minimal)) => {
                let flat = flat(minimal.ring().domain(), minimal.ring().names());
                (Some(flat.clone()), Some(minimal.map_exponents(&flat, |old, new| new[names.len()] = old[0])))
            }
        };
        Ring(Arc::new(Definition { domain, names, word_field, flat, relation }))
    }

    /// The coefficients alone. Its one variable has no name, and never occurs.
    pub fn of_numbers(domain: Domain) -> Ring {
        Ring::new(domain, [""])
    }

    pub fn has_only_numbers(&self) -> bool {
        self.has_parameters() && self.0.names[..] == [""]
    }

    #[inline]
    pub fn flat(&self) -> Option<&Ring> {
        self.0.flat.as_ref()
    }

    /// The plain ring that has a variable for each name that an element is written with.
    pub fn spelling(&self) -> &Ring {
        self.flat().unwrap_or(self)
    }

    /// The parameters, or the generator.
    pub fn generators(&self) -> &[String] {
        &self.spelling().names()[self.variable_count()..]
    }

    pub fn main_name(&self) -> &str {
        &self.spelling().names()[usize::from(self.has_only_numbers())]
    }

    pub fn relation(&self) -> Option<&Poly> {
        self.0.relation.as_ref()
    }

    pub fn has_parameters(&self) -> bool {
        matches!(&self.0.domain, Domain::Built(built) if matches!(**built, Built::Fractions { .. }))
    }

    /// The n of `Zmod(n)`.
    pub fn residues(&self) -> Option<&Int> {
        if let Domain::Built(built) = &self.0.domain
            && let Built::Residues(n) = &**built
        {
            Some(n)
        } else {
            None
        }
    }

    /// `None` for 0.
    pub fn characteristic(&self) -> Option<&Int> {
        self.spelling().modulus().or(self.residues())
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

    /// Residues count as a field, until a division shows that they are none.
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
