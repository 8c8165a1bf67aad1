use super::{Builtin, Named};
use crate::algebra::Poly;
use crate::algebra::elimination::{self, Rectangle};
use crate::algebra::prs::{Method, Sequence};
use crate::diagnostic::{Place, counted};
use crate::eval::call::Call;
use crate::eval::structures::Helpers;
use crate::eval::{Failure, Fallible, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "ltm_elim",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "One leading-term elimination: the least combination that cancels the leading term of the polynomial of higher \
                  degree, which is `f` on a tie.",
        example: ("ltm_elim(2y*x^2 + 1, 4y*x + 3)", "-3*x + 2"),
        run: |call| on_nonzero_pair(call, elimination::eliminate_leading_term),
    },
    Builtin {
        name: "les",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The remainder sequence by leading-term elimination, repeated until the degree falls below the divisor's. Nothing \
                  is divided out, and `cofactors` gives each member from the first two.",
        example: ("les(2y*x^2 + 1, 4y*x + 3)", "[2*x^2*y + 1, 4*x*y + 3, 8*y + 9]"),
        run: |call| call.pair(2).and_then(|(f, g)| Ok(Value::structure(Sequence::new(f, g, Method::LeadingTerms)?))),
    },
    Builtin {
        name: "last_prs",
        positional: &["f", "g", "[v]"],
        named: &[],
        summary: "The last member of `les`, divided by the content of its cofactors, and normalised as by `groebner`. It is a member of \
                  the ideal, and generates the elimination ideal if the leading coefficients are coprime.",
        example: ("last_prs(x^2 - y, x^2 - z)", "y - z"),
        run: |call| on_nonzero_pair(call, elimination::last_remainder),
    },
    Builtin {
        name: "rect_prs",
        positional: &["F", "variables"],
        named: &[],
        summary: "The rectangular PRS: each variable in turn is eliminated from the cyclic pairs by `last_prs`. A polynomial without \
                  the variable is passed on, and pairs with a common factor and duplicates are dropped. It prints as its last level.",
        example: ("rect_prs([x - y, x*y - z, x + y - 2], [x, y]).gcd", "z - 1"),
        run: |call| Ok(Value::structure(Rectangle::new(&call.ring, &call.polys(0)?, &main_variables(call)?)?)),
    },
    Builtin {
        name: "u_cofactors",
        positional: &["r", "j"],
        named: &[Named {
            name: "at",
            default: "",
            summary: "A value for each main variable; zeros unless given.",
            choices: &[],
        }],
        summary: "The cofactors that give `r[j]` from the input of a rectangular PRS, with values for the main variables. Over ZZ they \
                  are scaled by the least integer that clears their denominators.",
        example: ("u_cofactors(rect_prs([x - y, x*y - z], [x]), 1, at: [0])", "[-y, 1]"),
        run: u_cofactors,
    },
    Builtin {
        name: "lc_to_whole",
        positional: &["R", "y", "u"],
        named: &[],
        summary: "The LCtoW polynomial of a list of polynomials of one degree in `y`: the combination of them, normalised, whose leading \
                  coefficient is free of `u` and as low as the extended Euclidean algorithm can make it.",
        example: ("lc_to_whole([x*y + 1, x*(y + z) + 2], x, y)", "x*z + 1"),
        run: lc_to_whole,
    },
    Builtin {
        name: "helpers",
        positional: &["F", "variables"],
        named: &[],
        summary: "Proven members of the ideal that are close to the lowest elements of its lexicographic basis, ascending: the lowest \
                  element, the second, and the body doubles of the next two, as far as the rectangle gives them.",
        example: ("helpers([x^2 - y, x^3 - z], [x])", "[y^3 - z^2]"),
        run: |call| {
            let (found, sources): (Vec<Poly>, _) =
                elimination::helpers(&call.polys(0)?, &main_variables(call)?)?.into_iter().unzip();
            call.answer(found, Helpers(sources))
        },
    },
];

fn on_nonzero_pair(
    call: &mut Call,
    operation: fn(&Poly, &Poly, usize) -> crate::algebra::Result<Poly>,
) -> Fallible<Value> {
    let (f, g) = (call.nonzero_poly(0)?, call.nonzero_poly(1)?);
    Ok(operation(&f, &g, call.main_variable(2, [&f, &g])?)?.into())
}

fn main_variables(call: &Call) -> Fallible<Vec<usize>> {
    Some(call.variables(1)?)
        .filter(|variables| !variables.is_empty())
        .ok_or_else(|| call.positional[1].reject("expected at least one variable"))
}

fn u_cofactors(call: &mut Call) -> Fallible<Value> {
    let rectangle = call.positional[0].structure::<Rectangle>("a rectangular PRS")?;
    if !call.scope.is_native(&rectangle.ring) {
        return Err(call.positional[0].reject("this rectangle belongs to another ring; compute it again in this one"));
    }
    let (index, count) =
        (call.positional[1].position_in(rectangle.last().len(), "polynomial")?, rectangle.variables.len());
    let values = match call.named("at") {
        Some(given) if given.value.len() != Some(count) => {
            return Err(given.reject(format!("expected a list of {}", counted(count, "value"))));
        }
        Some(given) => call.polys_of(given)?,
        None => vec![Poly::zero(&call.ring); count],
    };
    let cofactors = rectangle.u_cofactors(index, &values)?;
    let denominators = cofactors.iter().map(Poly::denominator).filter(|_| !call.ring.is_over_field());
    let scale = denominators.fold(1.into(), |lcm, denominator| denominator.lcm(&lcm));
    Ok(Value::try_list(cofactors.iter().map(|cofactor| cofactor.scaled(&scale)))?)
}

fn lc_to_whole(call: &mut Call) -> Fallible<Value> {
    let (family, main, sub, given) = (call.polys(0)?, call.variable(1)?, call.variable(2)?, &call.positional[0]);
    if main == sub {
        return Err(call.positional[2].reject("expected a variable other than the main one"));
    }
    if family.len() < 2 {
        return Err(given.reject("expected at least 2 polynomials"));
    }
    if let Some(index) =
        family.iter().position(|member| member.is_zero() || member.degree(main) != family[0].degree(main))
    {
        let message = format!("the polynomials must be nonzero and have one degree in {}", call.ring.names()[main]);
        return Err(Failure::bad_argument(message).at(Place::Entry(given.node, index)));
    }
    let lifted = elimination::lc_to_whole(&family, main, sub)?;
    lifted.map(Value::from).ok_or_else(|| {
        given.reject(format!("the leading coefficients share a factor that involves {}", call.ring.names()[sub]))
    })
}
