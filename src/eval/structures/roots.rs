use super::Structure;
use crate::algebra::roots::RootValue;
use crate::algebra::{Poly, Result, Ring};
use crate::digest::{Digest, digest};
use crate::eval::Value;
use serde::{Deserialize, Serialize};

/// Isolating intervals, with the polynomial that they belong to.
#[derive(Debug, Hash, Serialize, Deserialize)]
pub struct RealRoots {
    /// Over QQ, like the ends of the intervals.
    pub poly: Poly,
    pub digits: u64,
    pub intervals: Vec<[Poly; 2]>,
    /// One for each interval, to `RealRoots::known_places`.
    pub values: Vec<RootValue>,
}

impl RealRoots {
    /// The most decimal places that are ever shown.
    pub const MAX_PLACES: u64 = 50;

    /// One more than is shown, for the rounding.
    pub fn known_places(digits: u64) -> u64 {
        digits.min(RealRoots::MAX_PLACES) + 1
    }
}

impl Structure for RealRoots {
    fn noun(&self) -> &'static str {
        "a list of real roots"
    }

    fn ring(&self) -> &Ring {
        self.poly.ring()
    }

    fn identity(&self) -> Digest {
        digest(self)
    }

    fn len(&self) -> usize {
        self.intervals.len()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(Value::list(self.intervals[index].clone()))
    }

    fn memory_bytes(&self) -> usize {
        self.intervals.iter().flatten().chain([&self.poly]).map(Poly::memory_bytes).sum()
    }
}
