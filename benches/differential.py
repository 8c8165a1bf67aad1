"""Compares seeded random cases with FLINT, PARI/GP and Singular: `benches/run differential [CASES]`."""

import json
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flint
import harness
import problems

CONTEXT = flint.fmpq_mpoly_ctx.get(["x", "y", "z"], "lex")
PRIME = 32003
Inputs = dict[str, str]


def sparse(rng: random.Random, variables: str, degree: int, terms: int, bits: int) -> str:
    """A polynomial that involves x. Few terms give the degree gaps that sequences get wrong."""
    count = len(variables.split())
    lower = [tuple(rng.randrange(degree + 1) for _ in range(count)) for _ in range(rng.randrange(terms))]
    top = (rng.randrange(1, degree + 1), *(rng.randrange(2) for _ in range(count - 1)))
    return problems.polynomial(rng, variables, sorted({top, *lower}), bits)


def pair(variables: str, degree: int) -> Callable[[random.Random], Inputs]:
    def make(rng: random.Random) -> Inputs:
        bits = rng.choice([1, 2, 8, 70])
        f, g, h = (sparse(rng, variables, degree, 6, bits) for _ in range(3))
        return rng.choice([{"f": f, "g": g}] * 2 + [{"f": f"({f})*({h})^2", "g": f"({g})*({h})"}])

    return make


def matrix(variables: str) -> Callable[[random.Random], Inputs]:
    return lambda rng: {name: sparse(rng, variables, 2, 3, 2) for name in "abcdefghi"}


def system(rng: random.Random) -> Inputs:
    return {name: sparse(rng, "x y z", 1 + (name == "f"), 4, 2) for name in "fgh"}


@dataclass
class Check:
    """One function, and each peer's expression for it. `scaled` compares up to order and constant factors."""

    ours: str
    inputs: Callable[[random.Random], Inputs]
    theirs: dict[str, Any]
    domain: str = "ZZ"
    scaled: bool = False


def squarefree_part(f: Any, g: Any) -> list[Any]:
    """The factors of each multiplicity, multiplied together."""
    parts: dict[int, Any] = {}
    for factor, exponent in f.factor_squarefree()[1]:
        parts[exponent] = parts.get(exponent, 1) * factor
    return [*parts.values(), *(CONTEXT.constant(exponent) for exponent in parts), CONTEXT.constant(1)]


ONE, MANY = pair("x", 9), pair("x y z", 2)
MATRIX = "[[{a}, {b}, {c}], [{d}, {e}, {f}], [{g}, {h}, {i}]]"
GP_MATRIX = "[{a}, {b}, {c}; {d}, {e}, {f}; {g}, {h}, {i}]"
SINGULAR_MATRIX = "matrix(ideal({a}, {b}, {c}, {d}, {e}, {f}, {g}, {h}, {i}), 3, 3)"
IDEAL = "ideal({f}, {g}, {h})"
RESULTANTS = {"FLINT": lambda f, g: [f.resultant(g, "x")], "PARI": "polresultant({f}, {g}, x)"}
DISCRIMINANTS = {"FLINT": lambda f, g: [f.discriminant("x")], "PARI": "poldisc({f}, x)"}
GCDS = {"FLINT": lambda f, g: [f.gcd(g)], "PARI": "gcd({f}, {g})", "Singular": "gcd({f}, {g})"}
CHECKS = [
    Check("({f})*({g})^2", MANY, {"FLINT": lambda f, g: [f * g**2], "PARI": "({f})*({g})^2"}),
    Check("diff({f}, y)", MANY, {"FLINT": lambda f, g: [f.derivative("y")], "Singular": "diff({f}, y)"}),
    Check("subs({f}, x: {g})", MANY, {"PARI": "subst({f}, x, {g})", "Singular": "subst({f}, x, {g})"}),
    Check("[deg({f}), lc({f}), coeff({f}, 1)]", MANY, {"PARI": "[poldegree({f}), pollead({f}), polcoef({f}, 1)]"}),
    Check("[content({f}), primitive({f})]", ONE, {"PARI": "[content({f}), ({f})/content({f})]"}),
    Check(
        "[quo({f}, {g}), rem({f}, {g})]", ONE, {"FLINT": lambda f, g: divmod(f, g), "PARI": "divrem({f}, {g})~"}, "QQ"
    ),
    Check("prem({f}, {g})", MANY, {"PARI": "(pollead({g})^max(0, poldegree({f}) - poldegree({g}) + 1)*({f})) % ({g})"}),
    Check("pquo({f}, {g})", ONE, {"PARI": "(pollead({g})^max(0, poldegree({f}) - poldegree({g}) + 1)*({f})) \\ ({g})"}),
    Check("divides({g}, ({f})^2)", ONE, {"PARI": "({f})^2 % ({g}) == 0"}, "QQ"),
    Check("[nterms({f}), lm({f})]", MANY, {"Singular": "list(size(poly({f})), leadmonom({f}))"}),
    Check("sylvester({f}, {g})", ONE, {"PARI": "concat(Vec(polsylvestermatrix({f}, {g})))~"}),
    Check(
        "len(kernel([[{a}, {b}, {c}], [{d}, {e}, {f}]]))",
        matrix("x"),
        {"PARI": "#matker([{a}, {b}, {c}; {d}, {e}, {f}])"},
    ),
    Check("gcd({f}, {g})", ONE, GCDS, scaled=True),
    Check("gcd({f}, {g})", MANY, GCDS, scaled=True),
    Check("gcd({f}, {g})", MANY, {"Singular": "gcd({f}, {g})"}, f"GF({PRIME})"),
    Check("lcm({f}, {g})", ONE, {"PARI": "lcm({f}, {g})"}, scaled=True),
    Check("xgcd({f}, {g})[2]", ONE, {"PARI": "my(r = gcdext({f}, {g})); r[1]/pollead(r[3])"}, "QQ"),
    Check("squarefree({f})", MANY, {"FLINT": squarefree_part}, scaled=True),
    Check("resultant({f}, {g})", ONE, RESULTANTS | {"Singular": "resultant({f}, {g}, x)"}),
    Check("resultant({f}, {g})", MANY, RESULTANTS | {"Singular": "resultant({f}, {g}, x)"}),
    Check("resultant({f}, {g})", ONE, {"Singular": "resultant({f}, {g}, x)"}, f"GF({PRIME})"),
    Check("det(sylvester({f}, {g}))", ONE, {"PARI": "matdet(polsylvestermatrix({f}, {g}))"}),
    Check("discriminant({f})", ONE, DISCRIMINANTS),
    Check("discriminant({f})", MANY, DISCRIMINANTS),
    Check("count_roots({f}, -1, 2)", ONE, {"PARI": "polsturm({f}, [-1, 2])"}),
    Check("len(real_roots({f}))", ONE, {"PARI": "polsturm({f})"}),
    Check(f"det({MATRIX})", matrix("x y z"), {"PARI": f"matdet({GP_MATRIX})", "Singular": f"det({SINGULAR_MATRIX})"}),
    Check(f"invariant_factors({MATRIX})", matrix("x"), {"PARI": f"matsnf({GP_MATRIX}, 2)"}, scaled=True),
    Check(
        "solvable([[{a}, {b}], [{c}, {d}]], [({a})*({e}), ({c})*({f})])",
        matrix("x"),
        {"Singular": "reduce([({a})*({e}), ({c})*({f})], std(module([{a}, {c}], [{b}, {d}]))) == 0"},
    ),
    Check("groebner([{f}, {g}, {h}])", system, {"Singular": f"groebner({IDEAL})"}, scaled=True),
    Check("groebner([{f}, {g}, {h}])", system, {"Singular": f"groebner({IDEAL})"}, f"GF({PRIME})", scaled=True),
    Check("groebner([{f}, {g}, {h}], order: grevlex)", system, {"Singular": f"std({IDEAL})"}, scaled=True),
    Check("eliminate([{f}, {g}], [x])", system, {"Singular": "std(eliminate(ideal({f}, {g}), x))"}, scaled=True),
    Check("reduce({f}, groebner([{g}, {h}]))", system, {"Singular": "reduce({f}, std(ideal({g}, {h})))"}, "QQ"),
    Check("in_ideal({f}, [{g}, {h}])", system, {"Singular": "reduce({f}, std(ideal({g}, {h}))) == 0"}),
]


def parsed(text: str) -> Any:
    return flint.fmpq_mpoly(text.replace("true", "1").replace("false", "0"), CONTEXT)


def canonical(check: Check, answer: list[Any]) -> list[str]:
    if check.domain.startswith("GF"):
        field = flint.nmod_mpoly_ctx.get(["x", "y", "z"], modulus=PRIME)
        answer = [field.from_dict({key: int(c.p) % PRIME for key, c in p.to_dict().items()}) for p in answer]
    if check.scaled:
        return sorted(str(p / p.leading_coefficient()) for p in answer if p != 0)
    return [str(p) for p in answer]


def answers(peer: str, check: Check, cases: list[Inputs]) -> list[list[Any]]:
    if peer == "FLINT":
        return [list(check.theirs[peer](parsed(case["f"]), parsed(case["g"]))) for case in cases]
    calls = [check.theirs.get(peer, check.ours).format(**case) for case in cases]
    if peer == "prsheet":
        command = [str(harness.BINARY), "run", "-", "--format", "json"]
        report = harness.measure(command, "\n".join([f"ring {check.domain}[x, y, z]", *calls]), 600).output
        lines = [statement["value"] or "error" for statement in json.loads(report)["statements"][1:]]
    elif peer == "PARI":
        script = "[x, y, z];\n" + "".join(f"print((() -> {call})())\n" for call in calls)
        lines = harness.measure(["gp", "-q", "-f", "-s", "512M"], script, 600).output.splitlines()
    else:
        modulus, order = PRIME * check.domain.startswith("GF"), "dp" if "grevlex" in check.ours else "lp"
        script = f"ring R = {modulus}, (x, y, z), {order}; short = 0; option(redSB); option(redTail);\n"
        script += "".join(f"print(string({call}));\n" for call in calls) + "quit;\n"
        lines = harness.measure(["Singular", "-q", "--no-rc"], script, 600).output.splitlines()
    return [[parsed(entry) for entry in problems.entries(line)] for line in lines if not line.startswith("//")]


def main(count: int) -> int:
    harness.build()
    compared, differences = dict.fromkeys(["FLINT", "PARI", "Singular"], 0), 0
    for seed, check in enumerate(CHECKS):
        rng = random.Random(seed)
        cases = [check.inputs(rng) for _ in range(count)]
        ours = answers("prsheet", check, cases)
        for peer in check.theirs:
            for case, mine, theirs in zip(cases, ours, answers(peer, check, cases), strict=True):
                compared[peer] += 1
                if canonical(check, mine) != canonical(check, theirs):
                    differences += 1
                    print(f"{check.ours.format(**case)} over {check.domain}\n  prsheet: {mine}\n  {peer}: {theirs}")
    print(f"{count * len(CHECKS)} cases; comparisons: {compared}; differences: {differences}")
    return int(differences > 0)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 200))
