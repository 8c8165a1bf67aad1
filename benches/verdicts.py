"""The part of the differential run for fractions, extensions, residues and programs.

Their values have no one printed form across systems, so the peer reads prsheet's answer as `r` and judges it.
"""

import json
import random
from dataclasses import dataclass

import harness


@dataclass
class Ring:
    characteristic: int = 0
    # The polynomial of the generator `a`.
    relation: str = ""
    parameters: str = ""
    is_field: bool = True

    def ours(self) -> str:
        if not self.is_field:
            return f"Zmod({self.characteristic})"
        base = f"GF({self.characteristic})" if self.characteristic else "QQ"
        return base + (f"(a: {self.relation})" if self.relation else f"({self.parameters})" if self.parameters else "")

    def in_pari(self) -> str:
        one = f"Mod(1, {self.characteristic})" if self.characteristic else "1"
        generator = f"ffgen({one}*({self.relation}))" if self.characteristic else f"Mod(a, {self.relation})"
        return "[x, y, z, a, b];" + (f"a = {generator}; one = a^0;" if self.relation else f"one = {one};")

    def in_singular(self) -> str:
        symbols = "a" if self.relation else self.parameters
        field = f"({self.characteristic}, {symbols})" if symbols else self.characteristic
        return f"ring R = {field}, (x, y, z), lp;" + (f"minpoly = {self.relation};" if self.relation else "")

    def number(self, rng: random.Random) -> str:
        symbols = ["a", "a^2"] if self.relation else self.parameters.split(", ") if self.parameters else []
        bound = 4 if self.is_field else self.characteristic
        return "(" + " + ".join(f"({rng.randint(-bound, bound)})*{symbol}" for symbol in ["1", *symbols]) + ")"

    def poly(self, rng: random.Random, variables: str, degree: int) -> str:
        """Of positive degree in x, with a leading coefficient that is not zero."""
        top = rng.randint(1, degree)

        def term() -> str:
            powers = [f"{name}^{rng.randrange(top if name == 'x' else 2)}" for name in variables]
            return "*".join([self.number(rng), *powers])

        leading = rng.choice(["1", "-1", "a"] if self.relation or self.parameters else ["1", "-1"])
        return "(" + " + ".join([f"{leading}*x^{top}", *(term() for _ in range(rng.randint(1, 2 + degree)))]) + ")"


RATIONALS = [Ring()]
PRIME_FIELDS = [Ring(2), Ring(7), Ring(32003)]
NUMBER_FIELDS = [Ring(0, "a^2 + 1"), Ring(0, "a^3 - 2"), Ring(0, "a^4 + 1")]
FINITE_FIELDS = [Ring(2, "a^3 + a + 1"), Ring(3, "a^2 + 1"), Ring(32003, "a^2 + 1")]
LARGE_FIELDS = [Ring(2, "a^17 + a^3 + 1"), Ring(2**127 - 1, "a^2 + 1")]
FRACTIONS = [Ring(0, parameters="a"), Ring(0, parameters="a, b"), Ring(7, parameters="a")]
RESIDUES = [Ring(n, is_field=False) for n in [(2**31 - 1) * 998244353, (2**61 - 1) * (2**89 - 1)]]
EXTENSIONS = NUMBER_FIELDS + FINITE_FIELDS + LARGE_FIELDS
FIELDS = EXTENSIONS + FRACTIONS
SINGULAR_FIELDS = NUMBER_FIELDS + FINITE_FIELDS + FRACTIONS


@dataclass
class Claim:
    """Both texts may use the polynomials f, g and h, the numbers c, d and e, and the integers m and n."""

    ours: str
    verdict: str
    rings: list[Ring]
    variables: str = "x"
    degree: int = 5
    peer: str = "PARI"


PARI_DEFINITIONS = r"""
true = 1; false = 0; default(realprecision, 300);
root(m, k) = polrootsreal(m)[k];
monic(p) = p/pollead(p, x);
rows(r) = matconcat(apply(row -> Mat(row), r)~);
value(r) = r[1]*prod(i = 1, #r[2], r[2][i][1]^r[2][i][2]);
irreducibles(p) = my(F = factor(p)); sum(i = 1, #F~, F[i, 2]*(poldegree(F[i, 1], x) > 0));
linear(p) = #select(q -> poldegree(q, x) == 1, factor(p)[, 1]);
count(p) = if(p == 0, -1, poldegree(p, x) > 0, polsturm(p/gcd(p, p')), 0);
inside(points, i) = bestappr(if(!#points, 0, i == 0, points[1] - 1, i == #points, points[i] + 1, \
  (points[i] + points[i + 1])/2), 10^40);
on_pieces(points, values, test) = prod(i = 0, #points, values[2*i + 1] == test(inside(points, i)));
"""
SINGULAR_DEFINITIONS = """
option(redSB); option(redTail);
proc same(ideal I, ideal J) {
  I = sort(simplify(I, 3))[1]; J = sort(simplify(J, 3))[1];
  return(size(I) == size(J) && size(ideal(matrix(I) - matrix(J))) == 0);
}
LIB "elim.lib"; LIB "general.lib";
"""
MATRIX, PARI_MATRIX = "[[c, d, 1], [e, c*d, d + 1], [0, e - c, c]]", "[c, d, 1; e, c*d, d + 1; 0, e - c, c]"
CLAIMS = [
    Claim("[f*g^2 - h, subs(f, x: g), diff(f)]", "r == [f*g^2 - h, subst(f, x, g), deriv(f, x)]", FIELDS + RESIDUES),
    Claim("[quo(f*h + 1, g), rem(f*h + 1, g)]", "r*one == divrem(f*h + 1, g)~", FIELDS + RESIDUES),
    Claim("gcd(f*h, g*h)", "r == monic(gcd(f*h, g*h))", FIELDS + RESIDUES, degree=4),
    Claim("gcd(f^9*h + h, g^8*h)", "r == monic(gcd(f^9*h + h, g^8*h))", FINITE_FIELDS + RESIDUES, degree=40),
    Claim("xgcd(f*h, g*h)", "r[1] == monic(gcd(f, g)*h) && (r[2]*f + r[3]*g)*h == r[1]", FIELDS + RESIDUES, degree=3),
    Claim("[resultant(f, g), discriminant(h)]", "r == [polresultant(f, g, x), poldisc(h, x)]", FIELDS),
    Claim("resultant(f, g)", "r == matdet(polsylvestermatrix(f, g))", NUMBER_FIELDS + FRACTIONS[:2], "xy", 3),
    Claim(
        "factor(f*g*h^2)",
        "value(r)*one == f*g*h^2 && sum(i = 1, #r[2], r[2][i][2]) == irreducibles(f*g*h^2)",
        EXTENSIONS + FRACTIONS[:2],
        degree=3,
    ),
    Claim("squarefree(f*g^2*h^3)", "value(r)*one == f*g^2*h^3", FIELDS, degree=2),
    Claim(
        "roots(f*(x - c)*(x - d))",
        "#r == linear(f*(x - c)*(x - d)) && prod(i = 1, #r, subst(f*(x - c)*(x - d), x, r[i]) == 0)",
        PRIME_FIELDS + FINITE_FIELDS + LARGE_FIELDS,
    ),
    Claim(
        f"[det({MATRIX}), rank({MATRIX}), charpoly({MATRIX})]",
        f"my(A = one*{PARI_MATRIX}); r == [matdet(A), one*matrank(A), matdet(x - A)]",
        RATIONALS + PRIME_FIELDS + FIELDS,
    ),
    Claim(
        f"if det({MATRIX}) == 0 then identity(3) else inverse({MATRIX})",
        f"my(A = one*{PARI_MATRIX}); matdet(A) == 0 || rows(r)*A == matid(3)",
        RATIONALS + PRIME_FIELDS + FIELDS,
    ),
    Claim("diophantine([f, g], gcd(f, g)*h).particular", "r[1]*f + r[2]*g == monic(gcd(f, g))*h", FIELDS, degree=3),
    Claim(
        "apart(subs(f, x: a)/subs(g*h^2, x: a))",
        "vecsum(r) == subst(f/(g*h^2), x, a) && prod(i = 1, #r, my(q = denominator(r[i], a)); #factor(Pol(q, a))~ <= 1)",
        RATIONALS,
        degree=3,
    ),
    Claim(
        "let T = [k*f + j for k in 1..m for j in k..m if mod(k + j, 3) != 0] in [sum(T), len(T), product(T[1..min(3, len(T))])]",
        "my(T = [k*f + j | k <- [1..m]; j <- [k..m], (k + j) % 3]); r == [vecsum(T), #T, vecprod(T[1..min(3, #T)])]",
        RATIONALS,
    ),
    Claim("[chebyshev(m), fibonacci(abs(n))]", "r == one*[polchebyshev(m), fibonacci(abs(n))]", RATIONALS + FIELDS),
    Claim(
        "[factorial(m), binomial(n, m), binomial(f, 3), div(n, m), mod(n, m), mod(f, m + 1), sign(n), max(c, d, e)]",
        "r == [m!, binomial(n, m), f*(f - 1)*(f - 2)/6, n \\ m, n % m, lift(f*Mod(1, m + 1)), sign(n), vecmax([c, d, e])]",
        RATIONALS,
    ),
    Claim(
        "[reverse(sort(concat(coeffs(f), coeffs(g)))), jacobian([f, g], [x]), sum(terms(h))]",
        "r == [vecsort(concat(Vec(f), Vec(g)), , 4), [[f'], [g']], h]",
        RATIONALS,
    ),
    Claim(
        "minpoly(root(x^5 + f, 1) + sqrt(m))",
        "polisirreducible(r) && abs(subst(r, x, root(x^5 + f, 1) + sqrt(m))) < 10^-100",
        RATIONALS,
        degree=4,
    ),
    Claim("count_roots_by(f, y)", "on_pieces(r[1], r[2], t -> count(subst(f, y, t)))", RATIONALS, "xy"),
    Claim(
        "sign_table([f, g])",
        "#r[1] == count(f*g) && prod(k = 1, 2, on_pieces(r[1], r[2][k], t -> sign(subst([f, g][k], x, t))))",
        RATIONALS,
    ),
    Claim(
        "hurwitz(f + y^3).stable",
        "on_pieces(r[1], r[2], t -> vecmax(real(polroots(subst(f + y^3, y, t)))) < -10^-100)",
        RATIONALS,
        "xy",
        4,
    ),
    Claim(
        "solve([x^3 + f, y^4 + g + y*x], [x, y])",
        "Set(r*one) == Set([one*[u, v] | u <- [0..one.mod - 1]; v <- [0..one.mod - 1], "
        "one*substvec([x^3 + f, y^4 + g + y*x], [x, y], [u, v]) == [0, 0]])",
        PRIME_FIELDS[:2],
        "xy",
        2,
    ),
    Claim("lift(f*h + g*y, [f, g])", "r[1]*f + r[2]*g == f*h + g*y", RATIONALS + PRIME_FIELDS, "xyz", 2),
    Claim("groebner([f, g*y + h])", "same(r, std(ideal(f, g*y + h)))", SINGULAR_FIELDS, "xy", 2, "Singular"),
    Claim("eliminate([f, g], [x])", "same(r, std(eliminate(ideal(f, g), x)))", SINGULAR_FIELDS, "xy", 2, "Singular"),
    Claim("[gcd(f*h, g*h)]", "same(r, gcd(f*h, g*h))", SINGULAR_FIELDS, "xyz", 2, "Singular"),
    Claim(
        "[p[1] for p in factor(f*g*h)[2]]",
        "size(r) == size(factorize(f*g*h, 1)) && same(product(r), product(factorize(f*g*h, 1)))",
        SINGULAR_FIELDS,
        "xy",
        2,
        "Singular",
    ),
]
FUNCTIONS = """
chebyshev(k) = if k < 2 then x^k else 2x*chebyshev(k - 1) - chebyshev(k - 2)
fibonacci(k) = if k < 2 then k else fibonacci(k - 1) + fibonacci(k - 2)
"""
Case = dict[str, str]


def draw(rng: random.Random, claim: Claim, ring: Ring) -> Case:
    polys = {name: ring.poly(rng, claim.variables, claim.degree) for name in "fgh"}
    integers = {"m": str(rng.randint(1, 12)), "n": str(rng.randint(-50, 50))}
    return polys | {name: ring.number(rng) for name in "cde"} | integers


def our_answers(claim: Claim, ring: Ring, cases: list[Case]) -> list[str]:
    # Partial fractions are taken in a parameter.
    coefficients = "QQ(a)" if claim.ours.startswith("apart") else ring.ours()
    lines = [f"ring {coefficients}[x, y, z]", FUNCTIONS]
    for case in cases:
        lines += [*(f"{name} = {value}" for name, value in case.items()), f"answer = {claim.ours}"]
    command = [str(harness.BINARY), "run", "-", "--format", "json", "--timeout", "60"]
    statements = json.loads(harness.measure(command, "\n".join(lines), 600).output)["statements"]
    return [s["value"] or f"error {s['diagnostics']}" for s in statements if s["name"] == "answer"]


def accepted(claim: Claim, ring: Ring, cases: list[Case], answers: list[str]) -> set[int]:
    """The numbers of the cases that the peer agrees with. An error on either side is no agreement."""
    lines = [ring.in_pari() + PARI_DEFINITIONS if claim.peer == "PARI" else ring.in_singular() + SINGULAR_DEFINITIONS]
    for number, (case, answer) in enumerate(zip(cases, answers, strict=True)):
        if answer.startswith("error"):
            continue
        if claim.peer == "PARI":
            bindings = "".join(f"{name} = {'one*' * (name not in 'mn')}{value};" for name, value in case.items())
            lines.append(f'{bindings} r = {answer}; if((() -> {claim.verdict})(), print("agrees {number}"));')
        else:
            bindings = "".join(f"poly {name} = {case[name]};" for name in "fgh") + f"ideal r = {answer[1:-1] or 0};"
            lines.append(f'{bindings} if ({claim.verdict}) {{ "agrees {number}"; }} kill f, g, h, r;')
    command = ["gp", "-q", "-f", "-s", "1G"] if claim.peer == "PARI" else ["Singular", "-q", "--no-rc"]
    output = harness.measure(command, "\n".join([*lines, "quit;\n"]), 120).output
    return {int(line.split()[1]) for line in output.splitlines() if line.startswith("agrees ")}


def run(count: int, words: list[str]) -> int:
    """Prints each difference, and returns their number."""
    compared, differences = dict.fromkeys(["PARI", "Singular"], 0), 0
    for claim in (claim for claim in CLAIMS if not words or any(word in claim.ours for word in words)):
        for ring in claim.rings:
            rng = random.Random(claim.ours + ring.ours())
            cases = [draw(rng, claim, ring) for _ in range(count)]
            answers = our_answers(claim, ring, cases)
            compared[claim.peer] += count
            for number in sorted(set(range(count)) - accepted(claim, ring, cases, answers)):
                differences += 1
                print(f"{claim.ours} over {ring.ours()} for {cases[number]}\n  prsheet: {answers[number]}", flush=True)
    print(f"Answers that a peer judged: {compared}; differences: {differences}")
    return differences
