//! The evaluation of one statement or pin, from inputs that are all known.

use super::spelled_out::is_spelled_out;
use crate::algebra::budget::Budget;
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::digest::{Digest, digest, sha256_hex};
use crate::eval::{Evaluator, Failure, Fallible, Function, Input, Journal, Produced, Record, Scope, Value};
use crate::print::Style;
use crate::syntax::{Kind, Statement};
use serde::{Deserialize, Serialize};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

pub struct Task {
    pub statement: Arc<Statement>,
    pub scope: Scope,
    pub inputs: Vec<Option<Input>>,
    /// For a pin, the value of its statement.
    pub pinned: Option<Value>,
    /// Its ring or one of its inputs is only probable.
    pub reads_probable: bool,
    /// The identity of the function that it defines.
    pub function: Option<Digest>,
    pub journal: Arc<Journal>,
}

/// What came of a task. It depends on the task's meaning alone, never on its place in the text.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    /// The ring that a ring line declares; for any other statement, the one that it ran under.
    pub scope: Scope,
    pub scope_fingerprint: Digest,
    pub value: Option<Value>,
    pub fingerprint: Digest,
    /// The value for each target.
    pub parts: Vec<(Value, Digest)>,
    pub error: Option<Diagnostic>,
    pub notes: Vec<Diagnostic>,
    /// It was stopped, or ran out of time or memory.
    pub was_interrupted: bool,
    pub is_spelled_out: bool,
    /// It was computed from a value that has no proof, or is one.
    pub is_probable: bool,
    pub record: Record,
    pub journal: Arc<Journal>,
    pub elapsed: Duration,
    pub memory_bytes: usize,
    /// The hint for the first width that was asked for.
    #[serde(skip)]
    pub hint: OnceLock<(usize, Option<String>)>,
}

impl Outcome {
    pub fn interrupted(reason: Diagnostic) -> Outcome {
        Outcome { error: Some(reason), was_interrupted: true, ..Outcome::default() }
    }

    /// Whether another try would give the same, whatever the limits and the state of the machine.
    pub fn is_final(&self) -> bool {
        !self.was_interrupted && self.error.as_ref().is_none_or(|error| error.code != Code::Internal)
    }
}

impl Task {
    /// A panic costs this statement and no other.
    pub fn run(&self, budget: &Arc<Budget>) -> Outcome {
        let started = Instant::now();
        let mut outcome = Outcome { scope: self.scope.clone(), journal: self.journal.clone(), ..Outcome::default() };
        let result =
            catch_unwind(AssertUnwindSafe(|| budget.run(|| self.evaluate(&mut outcome)))).unwrap_or_else(|panic| {
                let reason =
                    panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
                Err(Failure::new(Code::Internal, format!("{}; this is a bug in prsheet", reason.unwrap_or("a panic"))))
            });
        if let Err(failure) = result {
            outcome.was_interrupted = !matches!(failure, Failure::Error(_));
            outcome.error = Some(failure.into_diagnostic());
        }
        outcome.is_probable = self.reads_probable || self.journal.is_probable();
        self.journal.close();
        outcome.scope_fingerprint = digest(&outcome.scope);
        let root = outcome.record.get(self.statement.value).is_none().then_some(&outcome.value).into_iter().flatten();
        outcome.memory_bytes =
            size_of::<Outcome>() + outcome.record.values().chain(root).map(Value::memory_bytes).sum::<usize>();
        outcome.elapsed = started.elapsed();
        outcome
    }

    fn evaluate(&self, outcome: &mut Outcome) -> Fallible<()> {
        if let Some(found) = &self.pinned {
            return self.check_pin(found);
        }
        let mut evaluator = Evaluator::sharing(&self.statement, self.scope.clone(), &self.inputs, self.journal.clone());
        let produced = self.function.map_or_else(
            || evaluator.run(),
            |identity| {
                let value = Value::Function(Arc::new(Function {
                    statement: self.statement.clone(),
                    inputs: self.inputs.clone(),
                    identity,
                }));
                Ok(Produced::Value { parts: vec![value.clone()], value })
            },
        );
        (outcome.record, outcome.notes) = (evaluator.record, evaluator.notes);
        match produced? {
            Produced::Ring(scope) => outcome.scope = scope,
            Produced::Value { value, parts } => {
                outcome.fingerprint = value.fingerprint()?;
                for part in parts {
                    let is_whole = self.statement.kind == Kind::Value;
                    let fingerprint = if is_whole { outcome.fingerprint } else { part.fingerprint()? };
                    outcome.parts.push((part, fingerprint));
                }
                let reads_bindings = self.inputs.iter().any(Option::is_some);
                outcome.is_spelled_out = self.function.is_some()
                    || !reads_bindings && is_spelled_out(&self.statement, self.statement.value, &value);
                outcome.value = Some(value);
            }
        }
        Ok(())
    }

    fn check_pin(&self, found: &Value) -> Fallible<()> {
        let mismatch = |message: String| Err(Failure::new(Code::PinMismatch, message));
        if let Kind::PinnedHash(expected) = &self.statement.kind {
            let hash = sha256_hex(&found.printed(Style::Plain)?);
            if hash.starts_with(expected) {
                return Ok(());
            }
            return mismatch(format!(
                "expected sha256:{expected}, found sha256:{}: {}",
                &hash[..expected.len()],
                found.quoted()
            ));
        }
        let scope = self.scope.with_fractions();
        let expected = match Evaluator::new(&self.statement, scope.clone(), &self.inputs).value(self.statement.value) {
            Err(Failure::Error(error)) => {
                return mismatch(format!("found {}, and the pin has no value: {}", found.quoted(), error.message));
            }
            other => other.map_err(|failure| failure.amend(|error| Diagnostic { place: Place::Value, ..error }))?,
        };
        if scope.equal(&expected, found)? {
            return Ok(());
        }
        mismatch(format!(
            "expected {}, found {}{}",
            expected.quoted(),
            found.quoted(),
            scope.difference_in_words(&expected, found)?
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::budget::{self, Allowance};
    use crate::algebra::{Result, Ring};
    use crate::eval::structures::Structure;
    use crate::syntax::Parser;

    /// A list whose entry has a bug, in the middle of an attempt.
    #[derive(Debug)]
    struct Faulty(Ring);

    impl Structure for Faulty {
        fn noun(&self) -> &'static str {
            "a faulty list"
        }

        fn ring(&self) -> &Ring {
            &self.0
        }

        fn identity(&self) -> Digest {
            Digest::default()
        }

        fn len(&self) -> usize {
            1
        }

        fn item(&self, _: usize) -> Result<Value> {
            budget::attempt::<()>(1.0, || panic!("the entry is broken")).map(|_| true.into())
        }

        fn memory_bytes(&self) -> usize {
            0
        }
    }

    #[test]
    fn a_panic_costs_one_statement_and_leaves_its_thread_fit_for_the_next() {
        let scope = Scope::default();
        let faulty = Input {
            value: Value::structure(Faulty(scope.ring.clone())),
            scope: scope.clone(),
            parameters: None,
            digest: Default::default(),
        };
        let run = |text: &str, input: Option<Input>| {
            let statement = Parser::new(text).parse().items[0].statement.clone();
            Task {
                statement,
                scope: scope.clone(),
                inputs: vec![input],
                pinned: None,
                reads_probable: false,
                function: None,
                journal: Arc::default(),
            }
            .run(&Budget::new(Allowance::default()))
        };
        let error = run("s[1]", Some(faulty)).error.unwrap();
        assert!(error.code == Code::Internal && error.message.starts_with("the entry is broken"));
        assert_eq!(run("(x + 1)^2000", None).value.unwrap().shown_poly().unwrap().term_count(), 2001);
    }
}
