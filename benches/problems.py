"""The workloads, and random problems of the same kinds in other sizes."""

import itertools
import random
import re
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Problem:
    """A worksheet that binds its inputs and ends in one call."""

    name: str
    text: str

    @property
    def variables(self) -> list[str]:
        return re.findall(r"\w+", self.text.splitlines()[0].partition("[")[2])

    @property
    def bindings(self) -> dict[str, str]:
        return dict(line.split(" = ") for line in self.text.splitlines() if " = " in line)

    @property
    def call(self) -> str:
        return self.text.splitlines()[-1]

    @property
    def kind(self) -> str:
        return self.call.partition("(")[0]


def entries(text: str) -> list[str]:
    """The polynomials of a list, at every depth."""
    return [entry.strip() for entry in re.sub(r"[\[\]]", "", text).split(",") if entry.strip()]


def stored(name: str) -> Problem:
    return Problem(name, (Path(__file__).parent / "workloads" / f"{name}.prs").read_text())


def worksheet(name: str, variables: str, call: str, **bindings: str) -> Problem:
    lines = [f"ring ZZ[{', '.join(variables.split())}]", *(f"{key} = {value}" for key, value in bindings.items()), call]
    return Problem(name, "\n".join(lines))


def polynomial(rng: random.Random, variables: str, monomials: list[tuple[int, ...]], bits: int) -> str:
    def term(exponents: tuple[int, ...]) -> str:
        powers = [f"{name}^{power}" for name, power in zip(variables.split(), exponents, strict=True) if power]
        return "*".join([str(rng.randrange(1, 2**bits)), *powers])

    return term(monomials[0]) + "".join(rng.choice([" + ", " - "]) + term(monomial) for monomial in monomials[1:])


def dense(rng: random.Random, variables: str, degree: int, bits: int) -> str:
    box = itertools.product(range(degree, -1, -1), repeat=len(variables.split()))
    return polynomial(rng, variables, [exponents for exponents in box if sum(exponents) <= degree], bits)


def sparse(rng: random.Random, variables: str, degree: int, terms: int, bits: int) -> str:
    monomials = {tuple(rng.randint(0, degree) for _ in variables.split()) for _ in range(terms)}
    return polynomial(rng, variables, sorted(monomials, reverse=True), bits)


def pair(call: str, variables: str, degree: int, bits: int) -> Problem:
    rng, count = random.Random(degree * bits), len(variables.split())
    name = f"{call.partition('(')[0]}, {count} variable{'s' * (count > 1)}, degree {degree}, {bits} bits"
    f, g = dense(rng, variables, degree, bits), dense(rng, variables, degree - (count == 1), bits)
    return worksheet(name, variables, call, f=f, g=g)


def generic_discriminant(degree: int) -> Problem:
    f = " + ".join(f"a{power}*x^{power}" for power in range(degree + 1))
    variables = "x " + " ".join(f"a{power}" for power in range(degree + 1))
    return worksheet(f"discriminant, generic, degree {degree}", variables, "discriminant(f)", f=f)


def sparse_gcd(terms: int) -> Problem:
    rng, variables = random.Random(terms), "x y z u v w"
    a, b, c = (sparse(rng, variables, 20, terms, 32) for _ in range(3))
    return worksheet(f"gcd, 6 variables, {terms} terms", variables, "gcd(a*c, b*c)", a=a, b=b, c=c)


def diophantine(degree: int) -> Problem:
    rng = random.Random(degree)

    def vector(length: int) -> str:
        return "[" + ", ".join(dense(rng, "x", degree, 15) for _ in range(length)) + "]"

    matrix = "[" + ", ".join(vector(6) for _ in range(4)) + "]"
    return worksheet(f"diophantine, 4 by 6, degree {degree}", "x", "diophantine(A, b)", A=matrix, b=vector(4))


def system(name: str, variables: str, call: str, polynomials: list[str]) -> Problem:
    return worksheet(name, variables, call, F="[" + ", ".join(polynomials) + "]")


def small_system(call: str) -> Problem:
    rng, variables = random.Random(1), "x y u w"
    polynomials = [sparse(rng, variables, 1, 5, 3) + " + 1" for _ in range(3)]
    return system(f"{call.partition('(')[0]}, 3 multilinear polynomials", variables, call, polynomials)


def katsura(n: int) -> Problem:
    names = [f"u{i}" for i in range(n + 1)]
    span = range(-n, n + 1)
    sums = [" + ".join(f"u{abs(i)}*u{abs(m - i)}" for i in span if abs(m - i) <= n) + f" - u{m}" for m in range(n)]
    linear = " + ".join(f"u{abs(i)}" for i in span) + " - 1"
    return system(f"katsura-{n}", " ".join(names), "groebner(F, order: grevlex)", [linear, *sums])


def cyclic(n: int) -> Problem:
    names = [f"u{i}" for i in range(n)]
    sums = [" + ".join("*".join(names[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return system(f"cyclic-{n}", " ".join(names), "groebner(F, order: grevlex)", [*sums, "*".join(names) + " - 1"])


def pasted(terms: int) -> str:
    rng = random.Random(terms)
    monomials: list[tuple[int, ...]] = [(n // 10_000, n // 100 % 100, n % 100) for n in rng.sample(range(10**6), terms)]
    return worksheet("pasted", "x y z", "nterms(f)", f=polynomial(rng, "x y z", monomials, 30)).text
