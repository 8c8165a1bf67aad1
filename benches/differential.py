"""Compares seeded random cases with FLINT, PARI/GP and Singular: `benches/run differential [CASES [WORD…]]`."""

import json
import random
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flint
import harness
import problems
import verdicts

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


def not_associates(rng: random.Random) -> Inputs:
    """Of two associates either can give the gcd, and systems choose differently."""
    case = ONE(rng)
    f, g = parsed(case["f"]), parsed(case["g"])
    return not_associates(rng) if f * g.leading_coefficient() == g * f.leading_coefficient() else case


def squarefree_input(rng: random.Random) -> Inputs:
    """Singular divides a Sturm sequence by its last member, which changes nothing for these."""
    f = parsed(ONE(rng)["f"])
    return {"f": str(f / f.gcd(f.derivative("x")))}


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
    agree: Callable[[list[Any], list[Any]], bool] | None = None


def encloses(ends: list[Any], roots: list[Any]) -> bool:
    """Whether each interval holds its root, which was rounded to 30 places."""
    low, high, points = ([p(0, 0, 0) for p in part] for part in (ends[::2], ends[1::2], roots))
    error = flint.fmpq(1, 10**30)
    return len(low) == len(points) and all(
        a - error <= r <= b + error for a, r, b in zip(low, points, high, strict=True)
    )


def positive_multiples(ours: list[Any], theirs: list[Any]) -> bool:
    first, second = ([p / abs(p.leading_coefficient()) for p in sequence] for sequence in (ours, theirs))
    return first == second


def squarefree_part(f: Any, g: Any) -> list[Any]:
    """The factors of each multiplicity, multiplied together."""
    parts: dict[int, Any] = {}
    for factor, exponent in f.factor_squarefree()[1]:
        parts[exponent] = parts.get(exponent, 1) * factor
    return [*parts.values(), *(CONTEXT.constant(exponent) for exponent in parts), CONTEXT.constant(1)]


def irreducibles(f: Any, g: Any) -> list[Any]:
    factors = (f * g).factor()[1]
    return [*(factor for factor, _ in factors), *(CONTEXT.constant(1) for _ in range(len(factors) + 1))]


def close(ours: list[Any], theirs: list[Any]) -> bool:
    """The same numbers to 20 places, in any order."""
    first, second = (sorted(p(0, 0, 0) for p in side) for side in (ours, theirs))
    return len(first) == len(second) and all(
        abs(a - b) * 10**20 <= 1 + abs(a) for a, b in zip(first, second, strict=True)
    )


def finite_system(rng: random.Random) -> Inputs:
    return {"f": f"x^3 + {sparse(rng, 'x y', 1, 4, 2)}", "g": f"y^3 + {sparse(rng, 'x y', 1, 4, 2)}"}


ONE, MANY = pair("x", 9), pair("x y z", 2)
MATRIX = "[[{a}, {b}, {c}], [{d}, {e}, {f}], [{g}, {h}, {i}]]"
GP_MATRIX = "[{a}, {b}, {c}; {d}, {e}, {f}; {g}, {h}, {i}]"
SINGULAR_MATRIX = "matrix(ideal({a}, {b}, {c}, {d}, {e}, {f}, {g}, {h}, {i}), 3, 3)"
IDEAL = "ideal({f}, {g}, {h})"
RESULTANTS = {"FLINT": lambda f, g: [f.resultant(g, "x")], "PARI": "polresultant({f}, {g}, x)"}
DISCRIMINANTS = {"FLINT": lambda f, g: [f.discriminant("x")], "PARI": "poldisc({f}, x)"}
GCDS = {"FLINT": lambda f, g: [f.gcd(g)], "PARI": "gcd({f}, {g})", "Singular": "gcd({f}, {g})"}
WIDE, GP_WIDE = "[[{a}, {b}, {c}], [{d}, {e}, {f}]]", "[{a}, {b}, {c}; {d}, {e}, {f}]"
COLUMNS = "module([{a}, {d}], [{b}, {e}], [{c}, {f}])"
RIGHT = "[({a})*({g}) + ({b})*({h}) + ({c})*({i}), ({d})*({g}) + ({e})*({h}) + ({f})*({i})]"

# What a peer has no function for, it computes from the definition.
GP_DEFINITIONS = r"""
minor(f, g, j) = my(n = poldegree(f), m = poldegree(g), s = n + m - 2*j); \
  my(r = vector(s, i, if(i <= m - j, x^(m - j - i)*f, x^(s - i)*g))); \
  matdet(matrix(s, s, i, k, if(k < s, polcoef(r[i], n + m - j - k), r[i])));
minors(f, g) = vector(min(poldegree(f), poldegree(g)), j, minor(f, g, j - 1));
remainders(f, g) = my(s = if(poldegree(f) < poldegree(g), [g, f], [f, g]), r); \
  while(r = s[#s - 1] % s[#s], s = concat(s, [r])); s;
bezoutian(f, g) = my(n = max(poldegree(f), poldegree(g)), q = (f*subst(g, x, y) - subst(f, x, y)*g)/(x - y)); \
  concat(vector(n, i, vector(n, j, polcoef(polcoef(q, i - 1, x), j - 1, y))));
real_roots(f) = localprec(200); if(poldegree(f) > 0, Vec(polrootsreal(f/gcd(f, f'))), []);
flat(A) = concat(Vec(A~))~;
rounded(v) = apply(r -> round(r*10^30)/10^30, v);
parts(f) = localprec(200); my(r = Vec(polroots(f/gcd(f, f')))); rounded(concat(real(r), imag(r)));
points(f, g) = localprec(200); my(s = []); foreach(real_roots(polresultant(f, g, y)), a, \
  foreach(real_roots(polresultant(f, g, x)), b, \
    if(norml2(substvec([f, g], [x, y], [a, b])) < 10^-100, s = concat(s, [a, b])))); rounded(s);
hurwitz(f) = my(n = poldegree(f)); vector(n, k, matdet(matrix(k, k, i, j, polcoef(f, n + i - 2*j))));
"""
SINGULAR_DEFINITIONS = """
LIB "teachstd.lib"; LIB "rootsur.lib"; LIB "elim.lib";
proc popov(module K) { K = simplify(std(K), 3); return(K); }
"""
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
    Check("coeffs({f})", MANY, {"PARI": "Vec({f})"}),
    Check("content({f})", MANY, {"PARI": "fold(gcd, Vec({f}))"}, scaled=True),
    Check(f"transpose({WIDE})", matrix("x y z"), {"PARI": f"flat({GP_WIDE}~)"}),
    Check(f"{WIDE}*{MATRIX}^2", matrix("x y z"), {"PARI": f"flat({GP_WIDE}*{GP_MATRIX}^2)"}),
    Check("dot([{a}, {b}], [{c}, {d}])", matrix("x y z"), {"PARI": "[{a}, {b}]*[{c}, {d}]~"}),
    Check("bezout({f}, {g})", ONE, {"PARI": "bezoutian({f}, {g})"}),
    Check("subresultants({f}, {g})", ONE, {"PARI": "minors({f}, {g})"}),
    Check("subresultants({f}, {g})", pair("x y", 2), {"PARI": "minors({f}, {g})"}),
    Check("psc({f}, {g})", ONE, {"PARI": "my(s = minors({f}, {g})); vector(#s, j, polcoef(s[j], j - 1))"}),
    Check("prs({f}, {g}, method: ordinary)", ONE, {"PARI": "remainders({f}, {g})"}, "QQ"),
    *(
        Check(f"prs({{f}}, {{g}}, method: {method})", ONE, {"PARI": "remainders({f}, {g})"}, scaled=True)
        for method in ["subresultant", "primitive", "reduced", "trial", "matrix"]
    ),
    Check("sturm({f})", squarefree_input, {"Singular": "sturmseq({f})"}, agree=positive_multiples),
    Check("xgcd({f}, {g})", not_associates, {"PARI": "my(r = gcdext({f}, {g})); [r[3], r[1], r[2]]"}, scaled=True),
    Check("spoly({f}, {g})", system, {"Singular": "spoly({f}, {g})"}, scaled=True),
    Check(f"len(kernel({WIDE}))", matrix("x"), {"PARI": f"#matker({GP_WIDE})"}),
    # Singular's reduced basis of a module in this order is the Popov basis.
    Check(f"kernel({WIDE})", matrix("x"), {"Singular": f"matrix(popov(syz({COLUMNS})))"}, scaled=True),
    Check(
        f"diophantine({WIDE}, {RIGHT}).particular",
        matrix("x"),
        {"Singular": f"matrix(module(reduce([{{g}}, {{h}}, {{i}}], popov(syz({COLUMNS})))), 3, 1)"},
        "QQ",
    ),
    # PARI's form is that of the columns, from the last one back.
    Check(
        f"hermite({MATRIX})",
        matrix("x"),
        {"PARI": "my(H = mathnf([{c}, {f}, {i}; {b}, {e}, {h}; {a}, {d}, {g}])); if(#H, flat(H), [])"},
        scaled=True,
    ),
    Check("gcd({f}, {g})", ONE, GCDS, scaled=True),
    Check("gcd({f}, {g})", MANY, GCDS, scaled=True),
    Check("gcd({f}, {g})", MANY, {"Singular": "gcd({f}, {g})"}, f"GF({PRIME})"),
    Check("lcm({f}, {g})", ONE, {"PARI": "lcm({f}, {g})"}, scaled=True),
    Check("xgcd({f}, {g})[2]", not_associates, {"PARI": "my(r = gcdext({f}, {g})); r[1]/pollead(r[3])"}, "QQ"),
    Check("squarefree({f})", MANY, {"FLINT": squarefree_part}, scaled=True),
    Check("resultant({f}, {g})", ONE, RESULTANTS | {"Singular": "resultant({f}, {g}, x)"}),
    Check("resultant({f}, {g})", MANY, RESULTANTS | {"Singular": "resultant({f}, {g}, x)"}),
    Check("resultant({f}, {g})", ONE, {"Singular": "resultant({f}, {g}, x)"}, f"GF({PRIME})"),
    Check("det(sylvester({f}, {g}))", ONE, {"PARI": "matdet(polsylvestermatrix({f}, {g}))"}),
    Check("discriminant({f})", ONE, DISCRIMINANTS),
    Check("discriminant({f})", MANY, DISCRIMINANTS),
    Check("count_roots({f}, -1, 2)", ONE, {"PARI": "polsturm({f}, [-1, 2])"}),
    Check(
        "real_roots({f}, digits: 25)",
        ONE,
        {"PARI": "apply(r -> round(r*10^30)/10^30, real_roots({f}))"},
        agree=encloses,
    ),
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
    Check("factor(({f})*({g}))", ONE, {"FLINT": irreducibles}, scaled=True),
    Check("factor(({f})*({g}))", MANY, {"FLINT": irreducibles}, scaled=True),
    Check("factor(({f})*({g}))[2]", MANY, {"Singular": "factorize(({f})*({g}), 2)"}, f"GF({PRIME})", scaled=True),
    Check("factor({n})[2]", lambda rng: {"n": str(rng.randrange(2, 10**30))}, {"PARI": "flat(factor({n}))"}),
    Check("decimal(roots({f}), digits: 25)", ONE, {"PARI": "rounded(real_roots({f}))"}, agree=close),
    Check("complex_roots({f}, digits: 25)", ONE, {"PARI": "parts({f})"}, agree=close),
    Check(
        "decimal((root(x^5 + {f}, 1) + sqrt(3))*root(x^5 + {g}, -1), digits: 25)",
        pair("x", 1),
        {"PARI": "localprec(99); rounded([(real_roots(x^5 + {f})[1] + sqrt(3))*vecmax(real_roots(x^5 + {g}))])"},
        agree=close,
    ),
    Check("decimal(solve([{f}, {g}]), digits: 25)", finite_system, {"PARI": "points({f}, {g})"}, agree=close),
    Check("hurwitz({f})", pair("x y", 3), {"PARI": "hurwitz({f})"}),
    Check("dimension([{f}, {g}, {h}])", system, {"Singular": f"dim(std({IDEAL}))"}),
    Check("saturate([{f}, {g}], {h})", system, {"Singular": "std(sat(ideal({f}, {g}), {h})[1])"}, scaled=True),
    Check("divide({f}, groebner([{g}, {h}]))[2]", system, {"Singular": "reduce({f}, std(ideal({g}, {h})))"}),
]


def parsed(text: str) -> Any:
    text = re.sub(r"(\d+)\.(\d+)", lambda decimal: f"{decimal[1]}{decimal[2]}/10^{len(decimal[2])}", text)
    return flint.fmpq_mpoly(text.replace("true", "1").replace("false", "0"), CONTEXT)


def canonical(check: Check, answer: list[Any]) -> list[str]:
    if check.domain.startswith("GF"):
        field = flint.nmod_mpoly_ctx.get(["x", "y", "z"], modulus=PRIME)
        answer = [field.from_dict({key: int(c.p) % PRIME for key, c in p.to_dict().items()}) for p in answer]
    if check.scaled:
        return sorted(str(p / p.leading_coefficient()) for p in answer if p != 0)
    return [str(p) for p in answer]


def singular_order(check: Check) -> str:
    return "(dp, C)" if "popov" in check.theirs["Singular"] else "dp" if "grevlex" in check.ours else "lp"


def answers(peer: str, check: Check, cases: list[Inputs]) -> list[list[Any]]:
    if peer == "FLINT":
        return [list(check.theirs[peer](parsed(case["f"]), parsed(case["g"]))) for case in cases]
    calls = [check.theirs.get(peer, check.ours).format(**case) for case in cases]
    if peer == "prsheet":
        command = [str(harness.BINARY), "run", "-", "--format", "json"]
        report = harness.measure(command, "\n".join([f"ring {check.domain}[x, y, z]", *calls]), 600).output
        lines = [statement["value"] or "error" for statement in json.loads(report)["statements"][1:]]
    elif peer == "PARI":
        script = f"[x, y, z];{GP_DEFINITIONS}" + "".join(f"print((() -> {call})())\n" for call in calls)
        lines = harness.measure(["gp", "-q", "-f", "-s", "512M"], script, 600).output.splitlines()
    else:
        modulus, order = PRIME * check.domain.startswith("GF"), singular_order(check)
        script = f"ring R = {modulus}, (x, y, z), {order}; short = 0; option(redSB); option(redTail);\n"
        script += SINGULAR_DEFINITIONS + "".join(f"print(string({call}));\n" for call in calls) + "quit;\n"
        lines = harness.measure(["Singular", "-q", "--no-rc"], script, 600).output.splitlines()
    return [[parsed(entry) for entry in problems.entries(line)] for line in lines if not line.startswith("//")]


def main(count: int, words: list[str]) -> int:
    harness.build()
    compared, differences = dict.fromkeys(["FLINT", "PARI", "Singular"], 0), 0
    checks = [check for check in CHECKS if not words or any(word in check.ours for word in words)]
    for seed, check in enumerate(checks):
        rng = random.Random(seed)
        cases = [check.inputs(rng) for _ in range(count)]
        ours = answers("prsheet", check, cases)
        for peer in check.theirs:
            for case, mine, theirs in zip(cases, ours, answers(peer, check, cases), strict=True):
                compared[peer] += 1
                is_same = canonical(check, mine) == canonical(check, theirs)
                if not (check.agree(mine, theirs) if check.agree else is_same):
                    differences += 1
                    print(f"{check.ours.format(**case)} over {check.domain}\n  prsheet: {mine}\n  {peer}: {theirs}")
    print(f"{count * len(checks)} cases; comparisons: {compared}; differences: {differences}")
    return int(differences + verdicts.run(count, words) > 0)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 200, sys.argv[2:]))
