use super::{Field, Labelled, Structure};
use crate::algebra::matrix::Triangular;
use crate::algebra::multi_prs::PrsMatrix;
use crate::algebra::{Poly, Result, Ring};
use crate::digest::{Digest, digest};
use crate::eval::Value;

pub const NOUN: &str = "a PRS-matrix";

pub const FIELDS: &[Field] = &[
    Field { name: "order", summary: "The number of rows. Like every field, it is known without building the matrix." },
    Field { name: "c_blocks", summary: "The number of C-blocks." },
    Field { name: "abnormal_rows", summary: "The number of abnormal rows." },
    Field { name: "sign", summary: "σ, which is 1 or -1. The member is σ·λ·det M." },
    Field { name: "lambda", summary: "λ, as `[numerator, denominator]` in lowest terms." },
];

impl Structure for Labelled<PrsMatrix> {
    fn noun(&self) -> &'static str {
        NOUN
    }

    fn ring(&self) -> &Ring {
        self.inner.multi.ring()
    }

    fn identity(&self) -> Digest {
        self.identity
    }

    fn len(&self) -> usize {
        self.inner.layout().map_or(0, |layout| layout.rows.len())
    }

    fn check_size(&self) -> Result<()> {
        self.inner.layout().map(|_| ())
    }

    fn item(&self, index: usize) -> Result<Value> {
        self.inner.row(index).map(Value::row)
    }

    fn fields(&self) -> &'static [Field] {
        FIELDS
    }

    fn field(&self, name: &str) -> Result<Option<Value>> {
        let counts = &self.inner.counts;
        Ok(Some(match name {
            "order" => Value::Count(counts.order()),
            "c_blocks" => Value::Count(counts.block_count()),
            "abnormal_rows" => Value::Count(counts.abnormal_rows()),
            "sign" => Value::count(if counts.is_negated { -1 } else { 1 }),
            "lambda" => Value::list(<[Poly; 2]>::from(self.inner.lambda()?)),
            _ => return Ok(None),
        }))
    }

    fn memory_bytes(&self) -> usize {
        self.inner.multi.memory_bytes()
    }
}

impl Structure for Triangular {
    fn noun(&self) -> &'static str {
        "a triangularized matrix"
    }

    fn ring(&self) -> &Ring {
        &self.ring
    }

    fn identity(&self) -> Digest {
        let origins: Vec<usize> = self.pivots.iter().map(|pivot| pivot.origin).collect();
        digest((&self.rows, origins, &self.members))
    }

    fn len(&self) -> usize {
        self.rows.len()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(Value::row(self.rows[index].iter().cloned()))
    }

    fn memory_bytes(&self) -> usize {
        self.rows.iter().flatten().map(Poly::memory_bytes).sum()
    }
}
