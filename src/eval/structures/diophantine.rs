use super::{Field, Structure};
use crate::algebra::diophantine::{Family, Solution};
use crate::algebra::{Result, Ring, Univariate};
use crate::digest::{Digest, digest};
use crate::eval::Value;

pub const NOUN: &str = "a Diophantine solution";

pub const FIELDS: &[Field] = &[
    Field { name: "particular", summary: "One solution, times the denominator. It is reduced by the basis." },
    Field { name: "denominator", summary: "The least common denominator of that solution, free of the main variable." },
    Field { name: "basis", summary: "The Popov basis of the solutions of `A*y == 0`." },
    Field { name: "levels", summary: "The first equation's coefficients, and then those after each elimination step." },
    Field {
        name: "raw",
        summary: "The first three fields as the elimination found them, before they were made canonical.",
    },
];

impl Value {
    pub fn vector(entries: &[Univariate]) -> Value {
        Value::list(entries.iter().map(Univariate::to_poly))
    }

    pub fn vectors(vectors: &[Vec<Univariate>]) -> Value {
        Value::list(vectors.iter().map(|vector| Value::vector(vector)))
    }
}

fn part(family: &Family, index: usize) -> Value {
    match index {
        0 => Value::vector(&family.particular),
        1 => family.denominator.clone().into(),
        _ => Value::vectors(&family.basis),
    }
}

impl Structure for Solution {
    fn noun(&self) -> &'static str {
        NOUN
    }

    fn ring(&self) -> &Ring {
        self.family.denominator.ring()
    }

    fn identity(&self) -> Digest {
        digest((&self.system, self.method))
    }

    fn len(&self) -> usize {
        3
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(part(&self.family, index))
    }

    fn fields(&self) -> &'static [Field] {
        FIELDS
    }

    fn field(&self, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "levels" => Some(Value::vectors(&self.trace()?.levels)),
            "raw" => self.trace().map(|trace| Some(Value::list((0..3).map(|index| part(&trace.raw, index)))))?,
            _ => FIELDS.iter().position(|field| field.name == name).map(|index| part(&self.family, index)),
        })
    }

    fn memory_bytes(&self) -> usize {
        let traced = self.steps_taken().into_iter().flat_map(|trace| trace.levels.iter().chain(&trace.raw.basis));
        self.family
            .basis
            .iter()
            .chain([&self.family.particular])
            .chain(traced)
            .flatten()
            .map(Univariate::memory_bytes)
            .sum()
    }
}
