//! The kinds of structure that can be stored. A result that holds any other is not kept on disk.

use super::{
    Answer, Factors, Helpers, Labelled, Minors, Plotted, Primes, RealRoots, RootCounts, Roots, Secondary, Signs,
    Structure,
};
use crate::algebra::diophantine::Solution;
use crate::algebra::elimination::{Basis, Rectangle};
use crate::algebra::matrix::Triangular;
use crate::algebra::multi_prs::{MultiPrs, PrsMatrix};
use crate::algebra::prs::Sequence;
use crate::algebra::solving::Solutions;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::any::Any;
use std::sync::Arc;

macro_rules! kinds {
    ($($name:ident($kind:ty),)*) => {
        #[derive(Serialize, Deserialize)]
        enum Known {
            $($name(#[serde(with = "crate::sharing")] Arc<$kind>),)*
        }

        impl Known {
            fn of(structure: Arc<dyn Any + Send + Sync>) -> Option<Known> {
                None$(.or_else(|| structure.clone().downcast().ok().map(Known::$name)))*
            }

            fn into_structure(self) -> Arc<dyn Structure> {
                match self {
                    $(Known::$name(structure) => structure,)*
                }
            }
        }
    };
}

kinds! {
    Sequence(Sequence),
    MultiPrs(Labelled<MultiPrs>),
    Secondary(Secondary),
    PrsMatrix(Labelled<PrsMatrix>),
    Triangular(Triangular),
    Diophantine(Solution),
    Rectangle(Rectangle),
    Basis(Basis),
    RealRoots(RealRoots),
    Helpers(Answer<Helpers>),
    Plot(Answer<Plotted>),
    Factors(Answer<Factors>),
    Primes(Answer<Primes>),
    Roots(Answer<Roots>),
    Solutions(Answer<Solutions>),
    RootCounts(Answer<RootCounts>),
    Signs(Answer<Signs>),
    Minors(Answer<Minors>),
}

pub fn serialize<S: Serializer>(structure: &Arc<dyn Structure>, out: S) -> Result<S::Ok, S::Error> {
    Known::of(structure.clone()).ok_or_else(|| serde::ser::Error::custom("an unknown structure"))?.serialize(out)
}

pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Arc<dyn Structure>, D::Error> {
    Known::deserialize(input).map(Known::into_structure)
}

/// A sign table, with -1, 0 and 1 for the orderings that serde does not know.
pub(super) mod signs {
    use crate::algebra::signs::Pieces;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};
    use std::cmp::Ordering;

    fn mapped<A: Copy, B>(pieces: &Pieces<Vec<A>>, convert: fn(A) -> B) -> Pieces<Vec<B>> {
        let values = pieces.values.iter().map(|row| row.iter().copied().map(convert).collect()).collect();
        Pieces { points: pieces.points.clone(), values }
    }

    pub fn serialize<S: Serializer>(pieces: &Pieces<Vec<Ordering>>, out: S) -> Result<S::Ok, S::Error> {
        mapped(pieces, |sign| sign as i8).serialize(out)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Pieces<Vec<Ordering>>, D::Error> {
        Ok(mapped(&Pieces::deserialize(input)?, |sign: i8| sign.cmp(&0)))
    }
}
