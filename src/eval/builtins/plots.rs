use super::Builtin;
use super::solutions::equations;
use crate::algebra::algebraic::Real;
use crate::algebra::plane::{self, Kind, PLANE};
use crate::algebra::{Int, Poly};
use crate::diagnostic::Place;
use crate::digest::digest;
use crate::eval::call::{Call, Given};
use crate::eval::structures::{Answer, Plotted};
use crate::eval::{Failure, Fallible, Value};

const MOST_CURVES: usize = 50;

/// Stands for a range of any variable, as a named argument.
pub const RANGE: &str = "x: [a, b]";

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "plot",
    positional: &["F", RANGE, "…"],
    named: &[],
    summary: "Draws a polynomial or a list of them: in one variable as graphs, and in two, or when written `a == b`, as the \
              curves where they vanish. It marks real intersections, and the roots of a single graph. Either axis takes a \
              range by its name, and a graph's values are `y`. It prints as the list of its polynomials.",
    example: ("plot([x^2 + y^2 == 4, x*y == 1], x: [-3, 3])", "[x^2 + y^2 - 4, x*y - 1]"),
    run: plot,
}];

fn plot(call: &mut Call) -> Fallible<Value> {
    if call.ring.characteristic().is_some() || call.ring.relation().is_some() {
        call.require_real("plots")?;
    }
    let (given, polys) = (call.positional[0].clone(), equations(call)?);
    if !(1..=MOST_CURVES).contains(&polys.len()) {
        return Err(given.reject(format!("a plot takes 1 to {MOST_CURVES} polynomials, and got {}", polys.len())));
    }
    let parts: Vec<[Poly; 2]> = polys.iter().map(integer_parts).collect::<Fallible<_>>()?;
    let spelling = call.ring.spelling().names();
    let occurring = Poly::variables_of(parts.as_flattened()).into_iter().map(|variable| spelling[variable].as_str());
    let has_equations =
        given.value.raw_items()?.items.iter().chain([&given.value]).any(|item| item.as_truth().is_some());
    let (kind, names) = match (&occurring.collect::<Vec<_>>()[..], has_equations) {
        ([] | ["y"], true) => (Kind::Curves, ["x", "y"]),
        (&[only], true) => (Kind::Curves, [only, "y"]),
        ([], false) => (Kind::Graphs, ["x", "y"]),
        (["y"], false) => (Kind::Graphs, ["y", "z"]),
        (&[only], false) => (Kind::Graphs, [only, "y"]),
        (["y", "x"], _) => (Kind::Curves, ["x", "y"]),
        (&[first, second], _) => (Kind::Curves, [first, second]),
        (all, _) => {
            return Err(given.reject(format!(
                "a plot has at most two variables, and this has {}; give the others values with `subs`, or `eliminate` them",
                all.join(", ")
            )));
        }
    };
    let axis_named = |name: &str| names.iter().position(|axis| *axis == name);
    let mut ranges = [None, None];
    for (name, label, range) in &call.named {
        let message = || format!("the axes of this plot are {} and {}, and not {name}", names[0], names[1]);
        let axis = axis_named(name).ok_or_else(|| Failure::bad_argument(message()).at(Place::Node(*label)))?;
        ranges[axis] = Some(ends(call, range)?);
    }
    let moves = Vec::from_iter(spelling.iter().enumerate().filter_map(|(from, name)| Some((from, axis_named(name)?))));
    let in_plane =
        |poly: &Poly| poly.map_exponents(&PLANE, |old, new| moves.iter().for_each(|&(from, to)| new[to] = old[from]));
    let curve = |(index, [above, below]): (usize, &[Poly; 2])| match kind {
        Kind::Graphs => Ok(&in_plane(below).mul(&Poly::variable_power(&PLANE, 1, 1))? - &in_plane(above)),
        Kind::Curves if above.is_zero() => {
            Err(Failure::bad_argument("this vanishes on the whole plane, so it is no curve")
                .at(Place::Entry(given.node, index)))
        }
        Kind::Curves => Ok(in_plane(above)),
    };
    let curves: Vec<Poly> = parts.iter().enumerate().map(curve).collect::<Fallible<_>>()?;
    let work = Plotted { plot: plane::plot(kind, &curves, ranges)?, names: names.map(str::to_owned) };
    // Unlike for other answers, it matters which name an argument has.
    let labelled = call.named.iter().map(|(name, _, range)| Ok((*name, range.value.fingerprint()?)));
    let identity = digest((call.builtin.name, given.value.fingerprint()?, labelled.collect::<Fallible<Vec<_>>>()?));
    let entries = polys.into_iter().map(|poly| call.scope.adopt(poly.into())).collect::<Fallible<_>>()?;
    Ok(Value::structure(Answer { ring: call.scope.ring.clone(), entries, work, identity }))
}

/// A numerator and a denominator over ZZ, in which parameters are variables.
fn integer_parts(poly: &Poly) -> Fallible<[Poly; 2]> {
    let [above, below] = poly.flat_parts().cloned().unwrap_or_else(|| [poly.clone(), Poly::one(poly.ring())]);
    let cleared = |part: &Poly, factor: &Int| part.numerator().scaled(factor);
    Ok([cleared(&above, below.denominator())?, cleared(&below, above.denominator())?])
}

fn ends(call: &Call, range: &Given) -> Fallible<[Real; 2]> {
    if range.value.len() != Some(2) {
        return Err(range.reject(format!("expected a range such as `[-2, 2]`, found {}", range.value.noun())));
    }
    let items = range.blame(call.scope.items(&range.value))?;
    let end =
        |index: usize| call.scope.real(&items[index]).map_err(|failure| failure.at(Place::Entry(range.node, index)));
    let [low, high] = [end(0)?, end(1)?];
    if low.compare(&high)?.is_ge() {
        let [low, high] = [&items[0], &items[1]].map(Value::quoted);
        return Err(
            range.reject(format!("a range goes from a smaller number to a larger one, and not from {low} to {high}"))
        );
    }
    Ok([low, high])
}
