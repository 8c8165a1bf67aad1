use super::roots::{nonzero_real_polynomial, one_variable};
use super::{Builtin, Named};
use crate::algebra::algebraic::Real;
use crate::algebra::{Int, Poly, complex, factoring};
use crate::eval::call::Call;
use crate::eval::structures::Roots;
use crate::eval::{Failure, Fallible, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "roots",
        positional: &["f"],
        named: &[],
        summary: "The distinct real roots of a polynomial in one variable, ascending, as exact numbers. Over any other field than \
                  QQ, its roots in that field, ascending as printed.",
        example: ("roots((3x - 2)(x^2 - 2))", "[root(x^2 - 2, 1), 2/3, root(x^2 - 2, 2)]"),
        run: roots,
    },
    Builtin {
        name: "root",
        positional: &["f", "k"],
        named: &[],
        summary: "The `k`-th distinct real root from the left, or back from -1. An irrational number prints in this form.",
        example: ("root(x^4 - 4x^2 + 4, -1)", "root(x^2 - 2, 2)"),
        run: |call| {
            let mut roots = Real::roots_of(&nonzero_real_polynomial(call)?.0)?;
            let position = call.positional[1].position_in(roots.len(), "real root")?;
            Ok(call.scope.number(roots.swap_remove(position)))
        },
    },
    Builtin {
        name: "sqrt",
        positional: &["c"],
        named: &[],
        summary: "The square root of a real number that is not negative.",
        example: ("sqrt(3 + 2sqrt(2)) - sqrt(2)", "1"),
        run: |call| match real_number(call)? {
            number if number.sign().is_lt() => Err(call.positional[0].reject(format!(
                "{} is negative, and has no real square root; see `complex_roots`, or work in `ring QQ(i: i^2 + 1)[x]`",
                call.positional[0].value.quoted()
            ))),
            number => Ok(call.scope.number(number.sqrt()?)),
        },
    },
    Builtin {
        name: "minpoly",
        positional: &["c"],
        named: &[],
        summary: "The irreducible polynomial of a number, in the main variable. It has coprime integer coefficients, and a \
                  positive leading one.",
        example: ("minpoly(sqrt(2) + sqrt(3))", "x^4 - 10*x^2 + 1"),
        run: |call| {
            Ok(Poly::from_dense(&call.scope.ring, 0, real_number(call)?.minimal_polynomial()?, &Int::ONE).into())
        },
    },
    Builtin {
        name: "abs",
        positional: &["c"],
        named: &[],
        summary: "The absolute value of a real number.",
        example: ("abs(1 - sqrt(2)) + 1", "root(x^2 - 2, 2)"),
        run: |call| match &call.positional[0] {
            given if given.blame(call.scope.real(&given.value))?.sign().is_lt() => call.scope.negate(&given.value),
            given => Ok(given.value.clone()),
        },
    },
    Builtin {
        name: "sign",
        positional: &["c"],
        named: &[],
        summary: "-1, 0 or 1, for a real number.",
        example: ("sign(sqrt(2) + sqrt(3) - sqrt(10))", "-1"),
        run: |call| {
            Ok(Value::count(call.positional[0].blame(call.scope.real(&call.positional[0].value))?.sign() as i32))
        },
    },
    Builtin {
        name: "decimal",
        positional: &["value"],
        named: &[Named { name: "digits", default: "10", summary: "How many significant digits.", choices: &[] }],
        summary: "A value with each number or coefficient rounded correctly, ties away from zero. It prints in decimals, and is \
                  exactly that fraction.",
        example: ("decimal([sqrt(2), x/3 + 2], digits: 4)", "[1.414, 0.3333*x + 2]"),
        run: |call| {
            let digits = call.named("digits").map_or(Ok(10), |given| given.integer_in(1..=i64::MAX, "`digits`"))?;
            call.positional[0].blame(rounded(call, &call.positional[0].value, digits as u64))
        },
    },
    Builtin {
        name: "complex_roots",
        positional: &["f"],
        named: &[Named {
            name: "digits",
            default: "10",
            summary: "Each part is proved to within `10^-digits`.",
            choices: &[],
        }],
        summary: "`[re, im]` in decimals for each distinct root of a polynomial in one variable, ascending as printed. `im` is 0 \
                  exactly for the real roots.",
        example: ("complex_roots(x^3 - 1, digits: 3)", "[[-0.5, -0.866], [-0.5, 0.866], [1, 0]]"),
        run: |call| {
            let digits = call.named("digits").map_or(Ok(10), |given| given.integer_in(0..=i64::MAX, "`digits`"))?;
            let (f, variable) = nonzero_real_polynomial(call)?;
            let roots = complex::complex_roots(&f, variable, digits as u64)?;
            let multiplicities = roots.iter().map(|root| root.multiplicity).collect();
            let pairs = roots.into_iter().map(|root| Value::list(root.parts.map(|part| call.scope.decimal(part))));
            call.answer(pairs, Roots { are_complex: true, degree: f.degree(variable), multiplicities })
        },
    },
];

/// The first argument, in a ring that irrational numbers can stand beside.
fn real_number(call: &Call) -> Fallible<Real> {
    call.require_real("real numbers")?;
    call.positional[0].blame(call.scope.real(&call.positional[0].value))
}

fn roots(call: &mut Call) -> Fallible<Value> {
    let (f, variable) = one_variable(call)?;
    if f.is_zero() {
        return Err(call.positional[0].reject("every number is a root of the zero polynomial"));
    }
    let (roots, multiplicities): (Vec<Value>, _) = if call.ring.is_real() {
        Real::roots_with_multiplicities(&f)?
            .into_iter()
            .map(|(root, exponent)| (call.scope.number(root), exponent))
            .unzip()
    } else {
        factoring::roots_with_multiplicities(&f, variable)?
            .into_iter()
            .map(|(root, exponent)| (root.into(), exponent))
            .unzip()
    };
    call.answer(roots, Roots { are_complex: false, degree: f.degree(variable), multiplicities })
}

fn rounded(call: &Call, value: &Value, digits: u64) -> Fallible<Value> {
    if value.len().is_some() {
        return Value::try_list(call.scope.items(value)?.iter().map(|item| rounded(call, item, digits)));
    }
    if value.as_truth().is_some() {
        return Ok(value.clone());
    }
    call.require_real("decimals")?;
    if let Some(number) = value.as_real() {
        return Ok(call.scope.decimal(number.to_digits(digits)));
    }
    let poly = call.scope.element(value)?;
    let terms = poly
        .terms()
        .map(|(monomial, numerator)| (monomial, Real::fraction(numerator, poly.denominator()).to_digits(digits)));
    Ok(call.scope.decimals(terms))
}

impl Call<'_> {
    pub(super) fn require_real(&self, things: &str) -> Fallible<()> {
        if self.ring.is_real() {
            return Ok(());
        }
        let domain = crate::print::domain(self.ring.domain());
        Err(Failure::bad_argument(format!("{things} need coefficients in ZZ or QQ, and not in {domain}")))
    }
}
