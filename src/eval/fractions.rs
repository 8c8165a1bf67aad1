//! Calls in rings with parameters: rational functions as polynomials, and the values that an answer excludes.

use super::builtins::zeros_of;
use super::call::Call;
use super::{Failure, Fallible, Scope, Value};
use crate::algebra::elimination::Basis;
use crate::algebra::{Arrange, Domain, Poly, Ring, budget, gcd, resultant};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::print;

/// These take a rational function as the field element that it is. All others take polynomials in its parameters.
const ON_RATIONAL_FUNCTIONS: [&str; 25] = [
    "all",
    "any",
    "apart",
    "binomial",
    "concat",
    "denominator",
    "det",
    "diff",
    "dot",
    "identity",
    "inverse",
    "jacobian",
    "len",
    "max",
    "min",
    "numerator",
    "plot",
    "product",
    "rank",
    "reverse",
    "sort",
    "subs",
    "sum",
    "transpose",
    "triangularize",
];

/// These need no more of the coefficients than that leading ones have inverses.
const ON_RESIDUES: [&str; 38] = [
    "abs",
    "all",
    "any",
    "binomial",
    "coeff",
    "coeffs",
    "cofactors",
    "concat",
    "deg",
    "det",
    "diff",
    "div",
    "dot",
    "factorial",
    "gcd",
    "identity",
    "jacobian",
    "lc",
    "len",
    "lm",
    "max",
    "min",
    "mod",
    "nterms",
    "product",
    "prs",
    "quo",
    "random_poly",
    "rem",
    "reverse",
    "sign",
    "sort",
    "subs",
    "sum",
    "terms",
    "total_degree",
    "transpose",
    "xgcd",
];

/// What a remark on excluded values may cost.
const WORK_FOR_REMARK: f64 = 2e7;

impl Scope {
    /// For rational functions, the rings in which those are polynomials: in all parameters, and in the first alone.
    pub fn polynomial_rings(&self) -> Vec<Ring> {
        let Some(flat) = self.ring.flat().filter(|_| self.ring.has_only_numbers()) else { return Vec::new() };
        let (base, names) = (flat.over_field().domain().clone(), self.ring.generators());
        let over_others =
            (names.len() > 1).then(|| Ring::new(Domain::fractions(&base, names[1..].to_vec()), &names[..1]));
        [Ring::new(base, names)].into_iter().chain(over_others).collect()
    }
}

impl Call<'_> {
    pub(super) fn run_in_ring(&mut self) -> Fallible<Value> {
        let (name, ring) = (self.builtin.name, self.scope.ring.clone());
        if ring.residues().is_some() && !ON_RESIDUES.contains(&name) && name != "variables" {
            return Err(self.needs_domain());
        }
        if ring.has_only_numbers() && !ON_RATIONAL_FUNCTIONS.contains(&name) {
            return self.run_on_polynomials();
        }
        let result = (self.builtin.run)(self)?;
        if ring.has_parameters() && !ring.has_only_numbers() && name != "subs" {
            let remark = budget::attempt(WORK_FOR_REMARK, || self.excluded(&result))?.flatten();
            remark.into_iter().for_each(|message| {
                self.note(Diagnostic::new(Code::DegenerateParameters, Place::Node(self.node), message))
            });
        }
        Ok(result)
    }

    pub(super) fn needs_domain(&self) -> Failure {
        let domain = print::domain(self.ring.domain());
        Failure::bad_argument(format!(
            "`{}` needs coefficients without zero divisors, which {domain} need not be; for a prime, write `GF(p)`",
            self.builtin.name
        ))
    }

    fn run_on_polynomials(&mut self) -> Fallible<Value> {
        let (outer, positional, named) = (self.scope.clone(), self.positional.clone(), self.named.clone());
        let mut result = Err(Failure::Cancelled);
        for ring in outer.polynomial_rings() {
            (self.scope, self.ring, self.positional, self.named) =
                (Scope::declared(ring.clone()), ring, positional.clone(), named.clone());
            let scope = self.scope.clone();
            let mut arguments = self.positional.iter_mut().chain(self.named.iter_mut().map(|named| &mut named.2));
            let converted = arguments.try_for_each(|given| match scope.adopt(given.value.clone()) {
                Err(Failure::Error(_)) => Err(given.reject(format!(
                    "expected a polynomial in {}, and this has a denominator; take its `numerator` or `denominator`",
                    scope.ring.names()[0]
                ))),
                other => other.map(|value| given.value = value),
            });
            let is_converted = converted.is_ok();
            result = converted.and_then(|()| self.run_in_ring());
            if is_converted && !matches!(&result, Err(Failure::Error(error)) if error.code == Code::InexactDivision) {
                break;
            }
        }
        self.scope = outer;
        result
    }

    /// The remark for a result that divided by polynomials in the parameters which its arguments did not.
    fn excluded(&self, result: &Value) -> crate::algebra::Result<Option<String>> {
        fn denominators(value: &Value, found: &mut Vec<Poly>) -> crate::algebra::Result<()> {
            budget::spend(50)?;
            found.extend(
                value
                    .as_poly()
                    .and_then(|poly| Some(poly.flat_parts()?[1].clone()))
                    .filter(|below| !below.is_number() && !found.contains(below)),
            );
            value.raw_items()?.items.iter().try_for_each(|item| denominators(item, found))
        }
        let (mut divisors, mut given) =
            (result.downcast::<Basis>().map_or(Vec::new(), |basis| basis.divisors.clone()), Vec::new());
        denominators(result, &mut divisors)?;
        self.positional.iter().try_for_each(|argument| denominators(&argument.value, &mut given))?;
        let operands: Vec<&Poly> =
            self.positional.iter().filter_map(|given| given.value.as_poly().map(|poly| &**poly)).collect();
        // A gcd grows where the cofactors meet, and no denominator shows that.
        if let ("gcd" | "lcm", [f, g]) = (self.builtin.name, &operands[..])
            && let [variable] = Poly::variables_of(&[Poly::clone(f), Poly::clone(g)])[..]
        {
            let [f, g] = gcd::with_cofactors(f, g)?.cofactors;
            divisors.extend(resultant::resultant(&f, &g, variable)?.flat_parts().map(|parts| parts[0].clone()));
        }
        let mut factors = Vec::new();
        for (factor, _) in divisors
            .iter()
            .map(crate::algebra::factoring::factor_powers)
            .collect::<crate::algebra::Result<Vec<_>>>()?
            .concat()
        {
            let is_given = given.iter().try_fold(false, |is_given, below| {
                below.div_exact(&factor).map(|quotient| is_given || quotient.is_some())
            })?;
            factors.extend((!is_given && !factors.contains(&factor)).then_some(factor));
        }
        factors.arrange_by(Poly::compare);
        (!factors.is_empty())
            .then(|| {
                Ok(format!("this divides by a polynomial in the parameters, so it excludes {}", zeros_of(&factors)?))
            })
            .transpose()
    }
}
