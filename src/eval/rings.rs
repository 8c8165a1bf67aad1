//! From a ring line to its ring.

use super::{Evaluator, Failure, Fallible, Scope, Value};
use crate::algebra::factoring::{self, factor_powers};
use crate::algebra::{Domain, Int, Poly, Ring, small_factor};
use crate::diagnostic::{NodeId, Place};
use crate::print::{self, quoted};
use crate::syntax::{self, Expression, RingDomain};

impl Evaluator<'_> {
    pub(super) fn ring(
        &mut self,
        domain: RingDomain,
        variables: &[NodeId],
        generators: &[NodeId],
        relation: Option<NodeId>,
    ) -> Fallible<Scope> {
        let mut names = Vec::new();
        self.declare(variables, &mut names)?;
        let count = names.len();
        self.declare(generators, &mut names)?;
        let parameters = names.split_off(count);
        if count == 0 && !variables.is_empty() || parameters.is_empty() && !generators.is_empty() {
            return Err(Failure::bad_argument("this range is empty, and declares no variable"));
        }
        let base = match domain {
            RingDomain::Integers => Domain::Integers,
            RingDomain::Rationals => Domain::Rationals,
            RingDomain::PrimeField { modulus } => {
                let p = self.integer(modulus, "the order of a field")?;
                Domain::prime_field(&p)?.ok_or_else(|| not_prime(&p, &names, modulus))?
            }
            RingDomain::Residues { modulus } => match self.integer(modulus, "a modulus")? {
                n if n > Int::ONE => Domain::residues(n),
                _ => return Err(Failure::bad_argument("`Zmod(n)` needs n ≥ 2").at(Place::Node(modulus))),
            },
        };
        let domain = match relation {
            Some(node) => {
                self.extension(Ring::new(base, parameters), node).map_err(|failure| failure.at(Place::Node(node)))?
            }
            None if parameters.is_empty() => base,
            None => Domain::fractions(&base, parameters),
        };
        Ok(Scope::declared(if count == 0 { Ring::of_numbers(domain) } else { Ring::new(domain, names) }))
    }

    fn declare(&mut self, entries: &[NodeId], names: &mut Vec<String>) -> Fallible<()> {
        for &entry in entries {
            let own = match self.statement.node(entry) {
                Expression::Index { list, indices } => self.members(self.statement.name_at(*list), indices)?.0,
                _ => vec![self.statement.name_at(entry).to_owned()],
            };
            for name in own {
                if name != "_" && names.contains(&name) {
                    return Err(
                        Failure::bad_argument(format!("the variable `{name}` is listed twice")).at(Place::Node(entry))
                    );
                }
                names.push(name);
            }
            if names.len() > syntax::MAX_VARIABLES {
                return Err(syntax::too_many_variables().into());
            }
        }
        Ok(())
    }

    /// The field that the one variable of a ring generates, as a root of the polynomial at a node.
    fn extension(&mut self, ring: Ring, node: NodeId) -> Fallible<Domain> {
        let mut inner =
            Evaluator::sharing(self.statement, Scope::declared(ring.clone()), self.inputs, self.journal.clone());
        let poly = inner.value(node).and_then(|value| inner.scope.poly(&value, &ring))?;
        match &factor_powers(&poly)?[..] {
            [] => {
                Err(Failure::bad_argument(format!("expected a polynomial of positive degree in {}", ring.names()[0])))
            }
            [(minimal, 1)] => Ok(Domain::extension(minimal.clone())),
            [(factor, _), ..] => Err(Failure::bad_argument(format!(
                "{} is reducible over {}, and so gives no field: it has the factor {}",
                quoted(&poly),
                print::domain(ring.domain()),
                quoted(factor)
            ))),
        }
    }
}

fn not_prime(order: &Int, variables: &[String], node: NodeId) -> Failure {
    let factor = small_factor(order).filter(|_| *order > Int::ONE);
    let reason = factor.as_ref().map_or("not prime".to_owned(), |factor| format!("a multiple of {factor}"));
    let shown = Value::Count(order.clone()).quoted();
    let failure =
        Failure::bad_argument(format!("GF(p) needs a prime p, and {shown} is {reason}")).at(Place::Node(node));
    let field = factor
        .and_then(|p| field_of_order(order, &p, variables))
        .map(|field| format!("{field}[{}]", variables.join(", ")));
    failure.amend(|mut error| match field {
        Some(ring) => {
            error.message += &format!("; the field with {shown} elements is `ring {ring}`");
            error.with_fix(format!("Write `{ring}`"), Place::Value, ring)
        }
        None if *order > Int::ONE && order.bits() < 200 => {
            (error.message += &format!("; for residues, write `Zmod({shown})`"), error).1
        }
        None => error,
    })
}

/// `GF(2)(a: a^3 + a + 1)`, for a power of a prime.
fn field_of_order(order: &Int, p: &Int, variables: &[String]) -> Option<String> {
    let degree = Some((order.log2() / p.log2()).round() as u32)
        .filter(|&degree| p.pow(degree.into()) == *order && degree <= 256)?;
    let name = ["a", "w", "g", "α"].into_iter().find(|name| variables.iter().all(|variable| variable != name))?;
    let minimal: Poly = factoring::first_irreducible(&Ring::new(Domain::PrimeField(p.clone()), [name]), degree).ok()?;
    Some(format!("GF({p})({name}: {})", quoted(&minimal)))
}
