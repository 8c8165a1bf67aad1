use super::Builtin;
use crate::algebra::algebraic::Real;
use crate::algebra::prime_factors::PrimeFactors;
use crate::algebra::{Arrange, Int, budget, factoring};
use crate::diagnostic::counted;
use crate::eval::call::Call;
use crate::eval::structures::{Factors, Primes};
use crate::eval::{Failure, Fallible, Value};
use crate::print;

pub const FACTOR: Builtin = Builtin {
    name: "factor",
    positional: &["f"],
    named: &[],
    summary: "`[c, [[f1, e1], …]]` with irreducible factors, scaled as by `squarefree`. They rise by total degree, and then by \
              their terms. An integer or a fraction gives its sign and its primes, each proved to be one.",
    example: ("factor(6x^2*y - 6y^3)", "[6, [[y, 1], [x - y, 1], [x + y, 1]]]"),
    run: factor,
};

fn factor(call: &mut Call) -> Fallible<Value> {
    let value = &call.positional[0].value;
    let is_integer = call.ring.characteristic().is_none() || matches!(value, Value::Count(_));
    if let Some(Real::Rational((above, below))) = value.as_real().filter(|_| is_integer) {
        return of_fraction(call, &above, &below);
    }
    let (number, factors) = factoring::factor(&call.poly(0)?)?;
    let pairs = factors.iter().map(|factor| Value::list([factor.poly.clone().into(), Value::count(factor.exponent)]));
    call.answer([number.into(), Value::list(pairs)], Factors(factors))
}

fn of_fraction(call: &Call, above: &Int, below: &Int) -> Fallible<Value> {
    let mut primes = Vec::new();
    for (integer, sign) in [(above.abs(), 1), (below.clone(), -1)].into_iter().filter(|part| !part.0.is_zero()) {
        let mut found = PrimeFactors::default();
        budget::catch(|| found.add(&integer)).map_err(|error| unfinished(error.into(), &found))?;
        primes
            .extend(found.primes.into_iter().map(|(prime, (exponent, proof))| (prime, sign * exponent as i64, proof)));
    }
    primes.arrange_by(|a, b| a.0.cmp(&b.0));
    let number = |integer: Int| {
        if call.ring.characteristic().is_none() { call.scope.literal(integer) } else { Value::Count(integer) }
    };
    let pairs = primes.iter().map(|(prime, exponent, _)| Value::list([number(prime.clone()), Value::count(*exponent)]));
    call.answer([number((above.cmp(&Int::ZERO) as i32).into()), Value::list(pairs)], Primes(primes))
}

/// Adds to a limit what was found before it.
fn unfinished(failure: Failure, found: &PrimeFactors) -> Failure {
    const MOST_NAMED: usize = 12;
    let power = |(prime, (exponent, _)): (&Int, &(u64, _))| {
        Value::Count(prime.clone()).quoted() + &if *exponent > 1 { format!("^{exponent}") } else { String::new() }
    };
    let primes = match found.primes.len() {
        0 => "no prime was found".to_owned(),
        1..=MOST_NAMED => format!("found {}", print::joined(found.primes.iter().map(power), " * ")),
        count => format!("found {count} primes"),
    };
    let digits: f64 = found.pending.iter().map(|(part, exponent)| part.log2() * *exponent as f64 * 2_f64.log10()).sum();
    failure.amend(|mut error| {
        error.message += &format!("; {primes}, and a factor of {} is left", counted(digits as u64 + 1, "digit"));
        error
    })
}
