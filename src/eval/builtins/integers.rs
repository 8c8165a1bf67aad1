use super::Builtin;
use crate::algebra::{Error, Int, Poly, limits};
use crate::eval::call::Call;
use crate::eval::{Fallible, Value};
use crate::syntax::Operator;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "factorial",
        positional: &["n"],
        named: &[],
        summary: "The product of the integers from 1 to `n`.",
        example: ("factorial(20)", "2432902008176640000"),
        run: |call| {
            let n = call.positional[0].integer_in(0..=i64::MAX, "`n`")?;
            Ok(integer(call, falling(&n.into(), n)?))
        },
    },
    Builtin {
        name: "binomial",
        positional: &["f", "k"],
        named: &[],
        summary: "`f*(f - 1)*…*(f - k + 1)/factorial(k)`, for an integer or a polynomial `f`. It is 0 for a negative `k`.",
        example: ("binomial(10, 3)", "120"),
        run: binomial,
    },
    Builtin {
        name: "div",
        positional: &["m", "n"],
        named: &[],
        summary: "The quotient of two integers, rounded down.",
        example: ("div(-17, 5)", "-4"),
        run: |call| {
            let (m, n) = (call.positional[0].integer("for polynomials, write `quo(f, g)`")?, divisor(call)?);
            let m = m.clone().negated_if(n.is_negative());
            Ok(integer(call, (&m - &m.modulo(&n.abs())).over(&n.abs())))
        },
    },
    Builtin {
        name: "mod",
        positional: &["f", "n"],
        named: &[],
        summary: "An integer, or each integer coefficient of a polynomial, taken into 0..`n` - 1.",
        example: ("mod(7x - 1, 5)", "2*x + 4"),
        run: |call| {
            let (given, n) = (&call.positional[0], divisor(call)?);
            if n.is_negative() {
                return Err(call.positional[1].reject("a modulus must be positive"));
            }
            if let Some(m) = given.value.as_integer() {
                return Ok(integer(call, m.modulo(n)));
            }
            let f = Some(call.poly(0)?).filter(|f| f.ring().is_real() && f.denominator().is_one());
            let f = f.ok_or_else(|| {
                given.reject("expected integer coefficients; for residues, declare `ring Zmod(n)[x]`")
            })?;
            Ok(Poly::from_terms(f.ring(), f.terms().map(|(monomial, c)| (monomial, c.modulo(n))).collect(), &Int::ONE)
                .into())
        },
    },
];

fn divisor<'a>(call: &'a Call) -> Fallible<&'a Int> {
    let n = call.positional[1].integer("for polynomials, write `quo(f, g)` and `rem(f, g)`")?;
    call.positional[1].blame(if n.is_zero() { Err(Error::DivisionByZero.into()) } else { Ok(n) })
}

/// In a positive characteristic it stays an integer, as a degree does.
fn integer(call: &Call, value: Int) -> Value {
    if call.ring.characteristic().is_some() { Value::Count(value) } else { call.scope.literal(value) }
}

/// top·(top - 1)·…, with so many factors.
fn falling(top: &Int, count: i64) -> Fallible<Int> {
    fn product(top: &Int, count: i64) -> Int {
        match count {
            0 => Int::ONE,
            1 => top.clone(),
            _ => &product(top, count / 2) * &product(&(top - &(count / 2).into()), count - count / 2),
        }
    }
    limits::check_bits(count as f64 * (top.abs().max(count.into()).log2() - 1.5).max(1.0))?;
    Ok(product(top, count))
}

fn binomial(call: &mut Call) -> Fallible<Value> {
    let (top, mut k) = (&call.positional[0].value, call.positional[1].integer_in(i64::MIN..=i64::MAX, "`k`")?);
    if let Some(n) = top.as_integer().filter(|n| !n.is_negative()) {
        k = (n - &k.into()).to_i64().map_or(k, |rest| rest.min(k));
    }
    if k < 0 {
        return Ok(integer(call, Int::ZERO));
    }
    let factorial = falling(&k.into(), k)?;
    if let Some(n) = top.as_integer() {
        return Ok(integer(call, falling(n, k)?.over(&factorial)));
    }
    let f = call.poly(0)?;
    let product = (0..k)
        .try_fold(Poly::one(&call.ring), |product, step| product.mul(&(&f - &Poly::integer(&call.ring, step))))?;
    call.scope.apply(Operator::Over, &call.scope.settled(product).into(), &call.scope.literal(factorial))
}
