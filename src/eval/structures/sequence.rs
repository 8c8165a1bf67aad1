use super::{Field, Structure};
use crate::algebra::prs::Sequence;
use crate::algebra::{Result, Ring};
use crate::digest::{Digest, digest};
use crate::eval::Value;

pub const NOUN: &str = "a remainder sequence";

pub const FIELDS: &[Field] = &[
    Field { name: "degrees", summary: "The members' degrees in the main variable." },
    Field { name: "leading", summary: "The members' leading coefficients." },
    Field { name: "alphas", summary: "The multiplier α of each step `α*s[i] == q*s[i + 1] + β*s[i + 2]`." },
    Field { name: "betas", summary: "The divisor β of each step." },
    Field { name: "quotients", summary: "The quotient q of each step." },
    Field { name: "bits", summary: "The size of each member's longest coefficient." },
    Field { name: "normal", summary: "Whether every remainder is one degree below its divisor." },
];

impl Structure for Sequence {
    fn noun(&self) -> &'static str {
        NOUN
    }

    fn ring(&self) -> &Ring {
        self.inputs()[0].ring()
    }

    fn identity(&self) -> Digest {
        digest((self.inputs(), self.method()))
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn item(&self, index: usize) -> Result<Value> {
        Ok(self.member(index)?.to_poly().into())
    }

    fn items(&self) -> Result<Vec<Value>> {
        Ok(self.members()?.into_iter().map(|member| member.to_poly().into()).collect())
    }

    fn is_at_hand(&self) -> bool {
        (0..self.len()).all(|index| self.built(index).is_some())
    }

    fn fields(&self) -> &'static [Field] {
        FIELDS
    }

    fn field(&self, name: &str) -> Result<Option<Value>> {
        if name == "quotients" {
            // One pass builds them all.
            self.members()?;
        }
        let (members, steps) = (0..self.len(), 0..self.step_count());
        Ok(Some(match name {
            "degrees" => Value::counts(members.map(|index| self.degree(index))),
            "leading" => Value::list(members.map(|index| self.leading(index).clone())),
            "alphas" => Value::try_list(steps.map(|step| self.factors(step).map(|factors| factors.alpha)))?,
            "betas" => Value::try_list(steps.map(|step| self.factors(step).map(|factors| factors.beta)))?,
            "quotients" => Value::try_list(steps.map(|step| self.quotient(step).map(|quotient| quotient.to_poly())))?,
            "bits" => Value::counts(self.members()?.into_iter().map(|member| member.bits())),
            "normal" => self.is_normal().into(),
            _ => return Ok(None),
        }))
    }

    fn memory_bytes(&self) -> usize {
        self.memory_bytes()
    }
}
