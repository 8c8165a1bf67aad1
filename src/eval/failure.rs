//! Why an expression has no value, in words.

use crate::algebra::limits::{self, Limit};
use crate::algebra::{Domain, Error, Inexact, Obstacle, Poly};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::print::{self, quoted};

pub type Fallible<T> = Result<T, Failure>;

#[derive(Debug, Clone)]
pub enum Failure {
    Cancelled,
    /// The time or memory allowed ran out, so another try with other settings may succeed.
    Exhausted(Box<Diagnostic>),
    Error(Box<Diagnostic>),
}

impl Failure {
    /// An error whose place the evaluator fills in: the innermost expression that it passes.
    pub fn new(code: Code, message: impl Into<String>) -> Failure {
        Diagnostic::new(code, Place::Value, message).into()
    }

    pub fn bad_argument(message: impl Into<String>) -> Failure {
        Failure::new(Code::BadArgument, message)
    }

    /// Gives the error a place, unless it has one.
    pub fn at(self, place: Place) -> Failure {
        self.amend(
            |diagnostic| if diagnostic.place == Place::Value { Diagnostic { place, ..diagnostic } } else { diagnostic },
        )
    }

    pub fn amend(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Failure {
        match self {
            Failure::Cancelled => Failure::Cancelled,
            Failure::Exhausted(diagnostic) => Failure::Exhausted(Box::new(change(*diagnostic))),
            Failure::Error(diagnostic) => change(*diagnostic).into(),
        }
    }

    pub fn into_diagnostic(self) -> Diagnostic {
        match self {
            Failure::Cancelled => Diagnostic::new(Code::Limit, Place::Value, "stopped on request"),
            Failure::Exhausted(diagnostic) | Failure::Error(diagnostic) => *diagnostic,
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Error(Box::new(diagnostic))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        match error {
            Error::Cancelled | Error::Abandoned => Failure::Cancelled,
            Error::Limit(limit) => {
                let diagnostic = Box::new(Diagnostic::new(Code::Limit, Place::Value, limit_message(&limit)));
                match limit {
                    Limit::Time(_) | Limit::Memory { .. } | Limit::Threads => Failure::Exhausted(diagnostic),
                    _ => Failure::Error(diagnostic),
                }
            }
            Error::DivisionByZero => Failure::new(Code::DivisionByZero, "the divisor is zero"),
            Error::Inexact(inexact) => inexact_division(&inexact).into(),
            Error::MissingDivisor { step } => {
                Failure::bad_argument(format!("the sequence has a step {step}, and `beta` has no divisor for it"))
            }
            Error::Unsupported(reason) => Failure::bad_argument(reason),
            Error::NoInverse(_) => Error::Broken("an element of a field had no inverse").into(),
            Error::Broken(what) => Failure::new(Code::Internal, format!("{what}; this is a bug in prsheet")),
        }
    }
}

fn limit_message(limit: &Limit) -> String {
    let amount = |size: f64| match size {
        ..1e15 => format!("{size:.0}"),
        ..f64::INFINITY => format!("{size:.1e}"),
        _ => "more than 1e308".to_owned(),
    };
    let fixed = |needs: String, limit: u64| format!("size limit: this needs {needs}, and the fixed limit is {limit}");
    match limit {
        Limit::Time(time) => format!(
            "time limit: stopped after {} s; raise it with `--timeout` or the setting `prsheet.timeLimit`",
            time.as_secs_f64()
        ),
        Limit::Memory { allowed_bytes } => format!(
            "memory limit: this needs more than {} MiB; raise it with `--memory` or the setting `prsheet.memoryLimit`",
            allowed_bytes >> 20
        ),
        Limit::Degree(degree) => fixed(format!("degree {}", amount(*degree)), limits::MAX_DEGREE),
        Limit::IntegerBits(bits) => fixed(format!("integers of {} bits", amount(*bits)), limits::MAX_INTEGER_BITS),
        Limit::Terms(terms) => fixed(format!("up to {} terms", amount(*terms)), limits::MAX_TERMS),
        Limit::MatrixOrder(order) => fixed(format!("a matrix of order {order}"), limits::MAX_MATRIX_ORDER),
        Limit::ProvedBits(bits) => format!("size limit: a factor of {bits} bits is too long to be proved prime"),
        Limit::Threads => "thread limit: the system would not start another thread".to_owned(),
        Limit::ModulusBits(bits) => fixed(format!("a prime of {bits} bits"), limits::MAX_MODULUS_BITS),
    }
}

/// "the coefficient 3 of x^2".
pub fn coefficient_phrase(value: &Poly, monomial: &Poly) -> String {
    if monomial.is_one() {
        format!("the constant term {}", quoted(value))
    } else {
        format!("the coefficient {} of {}", quoted(value), quoted(monomial))
    }
}

fn inexact_division(Inexact { divisor, obstacle, step }: &Inexact) -> Diagnostic {
    let step = step.map_or(String::new(), |step| format!("step {}, member {}: ", step.number, step.member));
    let reason = match obstacle {
        Obstacle::Remainder(remainder) => {
            format!("the division by {} leaves the remainder {}", quoted(divisor), quoted(remainder))
        }
        Obstacle::ZeroDivisor(factor) => format!(
            "{} has no inverse in {}, which shows that the modulus has the factor {}",
            quoted(divisor),
            print::domain(divisor.ring().domain()),
            super::Value::Count(factor.clone()).quoted()
        ),
        Obstacle::Coefficient { value, monomial } => format!(
            "{} does not divide {} over {}",
            quoted(divisor),
            coefficient_phrase(value, monomial),
            print::domain(divisor.ring().domain())
        ),
    };
    let diagnostic = Diagnostic::new(Code::InexactDivision, Place::Value, step.clone() + &reason);
    if divisor.is_number() && *divisor.ring().domain() == Domain::Integers {
        over_rationals(diagnostic)
    } else if let Some(ring) = divisor.ring_with_inverse().filter(|_| step.is_empty()).map(|ring| print::ring(&ring)) {
        diagnostic.with_fix(format!("Work in {ring}"), Place::Ring, ring)
    } else {
        diagnostic
    }
}

pub fn over_rationals(diagnostic: Diagnostic) -> Diagnostic {
    diagnostic.with_fix("Work over QQ", Place::RingDomain, "QQ")
}
