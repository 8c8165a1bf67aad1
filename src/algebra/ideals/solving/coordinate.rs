//! The real values of one coordinate of a system's solutions, with their own polynomials.

use super::eliminant;
use super::parametrization::Finite;
use crate::algebra::algebraic::{Candidates, Real, Source};
use crate::algebra::numbers::primes::Drawn;
use crate::algebra::random::Random;
use crate::algebra::{Poly, Result};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

#[derive(Serialize, Deserialize)]
pub(super) struct Coordinate {
    #[serde(with = "crate::sharing")]
    system: Arc<Finite>,
    variable: usize,
    /// Found once, when they are first needed.
    #[serde(with = "crate::sharing")]
    values: OnceLock<Arc<[Real]>>,
}

impl Coordinate {
    pub(super) fn source(system: &Arc<Finite>, variable: usize) -> Source {
        Arc::new(Coordinate { system: system.clone(), variable, values: OnceLock::new() })
    }
}

impl Candidates for Coordinate {
    fn find(&self) -> Result<Arc<[Real]>> {
        let Coordinate { system, variable, values } = self;
        if let Some(known) = values.get() {
            return Ok(known.clone());
        }
        let form = Poly::variable_power(system.basis[0].ring(), *variable, 1);
        let poly = match system.parametrization(&form, &mut Drawn::new(Random::for_input(&system.equations)))? {
            Some(found) => found.eliminant,
            None => eliminant(&system.basis, *variable)?,
        };
        let roots = Real::roots_of(&poly)?;
        Ok(values.get_or_init(|| roots.into()).clone())
    }
}

/// A number's source, which is always a coordinate.
pub mod stored_source {
    use super::{Coordinate, Source};
    use crate::sharing::Holder;
    use serde::{Deserializer, Serializer};
    use std::any::Any;
    use std::sync::Arc;

    pub fn serialize<S: Serializer>(source: &Option<Source>, out: S) -> Result<S::Ok, S::Error> {
        let coordinate = source.clone().map(|source| (source as Arc<dyn Any + Send + Sync>).downcast::<Coordinate>());
        coordinate.transpose().map_err(|_| serde::ser::Error::custom("an unknown source"))?.write(out)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Source>, D::Error> {
        Ok(Option::<Arc<Coordinate>>::read(input)?.map(|coordinate| coordinate as Source))
    }
}
