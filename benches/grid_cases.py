"""The cases of the grid: functions × domains × shapes × sizes, each made from the seed and its own name."""

import itertools
import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import flint

VARIABLES = ["x", "y", "z", "u", "v", "w", "t"]


@dataclass(frozen=True)
class Domain:
    name: str
    ring: str
    bits: int = 0
    prime: int = 0

    def context(self, count: int) -> Any:
        names = VARIABLES[:count]
        if self.prime >= 2**64:
            return flint.fmpz_mod_mpoly_ctx.get(names, modulus=self.prime)
        if self.prime:
            return flint.nmod_mpoly_ctx.get(names, modulus=self.prime)
        return (flint.fmpq_mpoly_ctx if self.ring == "QQ" else flint.fmpz_mpoly_ctx).get(names)


def field(name: str, prime: int) -> Domain:
    return Domain(f"GF({name})", f"GF({prime})", prime=prime)


SHORT, LONG, RATIONAL = Domain("ZZ", "ZZ", 10), Domain("ZZ, long", "ZZ", 300), Domain("QQ", "QQ", 10)
FIELDS = [field(str(prime), prime) for prime in (2, 7, 32003)]
FIELDS += [field("2^61 - 1", 2**61 - 1), field("2^64 - 59", 2**64 - 59), field("2^127 - 1", 2**127 - 1)]
DOMAINS = [SHORT, LONG, RATIONAL, *FIELDS]


class Source:
    """Random polynomials of one ring."""

    def __init__(self, rng: random.Random, domain: Domain, count: int) -> None:
        self.rng, self.domain, self.count, self.context = rng, domain, count, domain.context(count)
        self.x = self.context.gens()[0]

    def size(self, over_field: int, short: int | None = None, long: int | None = None) -> int:
        """Within a tenth of a size, which may be another where coefficients grow."""
        size = over_field if self.domain.prime or short is None else long if self.domain is LONG and long else short
        return round(size * self.rng.uniform(0.9, 1.1))

    def number(self, may_vanish: bool = False) -> Any:
        if self.domain.prime:
            return self.rng.randrange(int(not may_vanish), self.domain.prime)
        value = self.rng.randrange(1, 2**self.domain.bits) * self.rng.choice([-1, 1])
        return flint.fmpq(value, self.rng.randrange(1, 7)) if self.domain is RATIONAL else value

    def of(self, monomials: list[tuple[int, ...]], may_vanish: bool = False) -> Any:
        terms = {monomial: self.number(may_vanish) for monomial in monomials}
        return self.context.from_dict(terms | {max(monomials): self.number()})

    def dense(self, degree: int) -> Any:
        def below(count: int, most: int) -> Iterator[tuple[int, ...]]:
            for first in range(most + 1):
                yield from ((first, *rest) for rest in (below(count - 1, most - first) if count > 1 else [()]))

        return self.of(list(below(self.count, degree)), may_vanish=True)

    def box(self, degree: int) -> Any:
        return self.of(list(itertools.product(range(degree + 1), repeat=self.count)), may_vanish=True)

    def sparse(self, terms: int, degree: int = 20) -> Any:
        return self.of([tuple(self.rng.randint(0, degree) for _ in range(self.count)) for _ in range(terms)]) + 1

    def monic(self, degree: int) -> Any:
        return self.x**degree + self.dense(degree - 1)

    def matrix(self, order: int, entry: Callable[[], Any]) -> list[list[Any]]:
        return [[entry() for _ in range(order)] for _ in range(order)]


Inputs = dict[str, Any]
Make = Callable[[Source], Inputs]


@dataclass
class Case:
    family: str
    function: str
    shape: str
    domain: Domain
    count: int
    make: Make

    @property
    def name(self) -> str:
        return f"{self.function} · {self.shape} · {self.domain.name}"

    def inputs(self, seed: int) -> Inputs:
        return self.make(Source(random.Random(f"{seed} {self.name}"), self.domain, self.count))


Factor = Callable[[Source], Any]


def pair(factor: Factor) -> Make:
    return lambda s: {"f": factor(s), "g": factor(s)}


def multiple(factor: Factor) -> Make:
    def make(s: Source) -> Inputs:
        g = factor(s)
        return {"f": g * factor(s), "g": g}

    return make


def with_common(factor: Factor) -> Make:
    def make(s: Source) -> Inputs:
        common = factor(s)
        return {"f": common * factor(s), "g": common * factor(s)}

    return make


def repeated(factor: Factor) -> Make:
    return lambda s: {"f": factor(s) * factor(s) ** 2}


def product_of(factor: Factor, *counts: int) -> Make:
    return lambda s: {"f": math.prod((factor(s) for _ in range(s.size(*counts))), start=s.x**0)}


def swinnerton_dyer(s: Source, primes: int) -> Any:
    coefficients = flint.fmpz_poly.swinnerton_dyer(primes).coeffs()
    return s.context.from_dict({(i,): c for i, c in enumerate(coefficients)}).compose(s.x + s.rng.randint(0, 1))


def dense(*sizes: int) -> Factor:
    return lambda s: s.dense(s.size(*sizes))


def box(*sizes: int) -> Factor:
    return lambda s: s.box(s.size(*sizes))


def sparse(*sizes: int) -> Factor:
    return lambda s: s.sparse(s.size(*sizes))


def power(factor: Factor, *sizes: int) -> Make:
    return lambda s: {"f": factor(s), "n": s.size(*sizes)}


def division(s: Source) -> Inputs:
    """Over ZZ the quotient has to be integral."""
    g, degree = s.dense(s.size(8000, 2000, 500)), s.size(8000, 2000, 500)
    return {"f": g * s.dense(degree) + s.dense(g.total_degree() - 1), "g": g}


def characteristic(s: Source, order: int, copies: int = 1) -> Inputs:
    """x·I - A, for A similar to so many copies of one block."""
    size, small = order // copies, lambda: s.rng.randint(-9, 9)
    block = s.matrix(size, small)
    rows = [[block[i % size][j % size] * (i // size == j // size) for j in range(order)] for i in range(order)]
    for _ in range(2 * order * (copies > 1)):
        i, j = s.rng.sample(range(order), 2)
        rows[i] = [a + b for a, b in zip(rows[i], rows[j], strict=True)]
        for row in rows:
            row[j] -= row[i]
    return {"A": [[s.x * int(i == j) - rows[i][j] for j in range(order)] for i in range(order)]}


def chebyshev(s: Source, degree: int) -> Any:
    return s.context.from_dict({(i,): c for i, c in enumerate(flint.fmpz_poly.chebyshev_t(degree).coeffs())})


REAL: dict[str, Factor] = {
    "random": lambda s: s.dense(s.size(600)),
    "random, long": lambda s: s.dense(s.size(150)) * 2**1000 + s.dense(140) * 3**600 + s.dense(130),
    "Wilkinson": lambda s: math.prod((s.x - k for k in range(1, s.size(200))), start=s.x**0) + 1,
    "integer roots": lambda s: math.prod((s.x - k for k in range(1, s.size(200))), start=s.x**0),
    "Chebyshev": lambda s: chebyshev(s, s.size(250)),
    "cluster": lambda s: s.x ** s.size(100) - 2 * (s.size(100) * s.x - 1) ** 2,
    "tight cluster": lambda s: s.x ** s.size(20) - 2 * (10 ** s.size(60) * s.x - 1) ** 2,
    "sizes": lambda s: math.prod((s.x * 7**300 - 7 ** (s.size(20) * k) for k in range(30)), start=s.x**0) + s.x,
    "sparse": lambda s: s.x ** s.size(1000) - s.sparse(6, 60) * s.x - 1,
}

# For each family: the function, the shape's name, its number of variables and its inputs.
SHAPES: dict[str, list[tuple[str, str, int, Make]]] = {
    "products": [
        ("product", "degree 3,000", 1, pair(dense(3000))),
        ("product", "degree 30,000", 1, pair(dense(30000, 30000, 8000))),
        ("product", "2 variables, box", 2, pair(box(120, 120, 60))),
        ("product", "4 variables, dense", 4, pair(dense(14, 14, 9))),
        ("product", "7 variables, dense", 7, pair(dense(6, 6, 5))),
        ("product", "3 variables, sparse", 3, pair(sparse(1200))),
        ("product", "6 variables, sparse", 6, pair(sparse(400))),
        ("power", "cube", 1, power(dense(8000, 8000, 2000), 3)),
        ("power", "short base", 1, power(dense(5), 5000, 500, 60)),
        ("power", "3 variables", 3, power(dense(2), 30, 22, 10)),
        ("power", "5 variables, sparse", 5, power(sparse(7), 14, 14, 10)),
    ],
    "division": [
        ("quotient", "degree 16,000", 1, multiple(dense(8000, 8000, 2000))),
        ("quotient", "3 variables, dense", 3, multiple(dense(20, 20, 12))),
        ("quotient", "6 variables, sparse", 6, multiple(sparse(300))),
        ("rem", "balanced", 1, division),
        ("rem", "short divisor", 1, lambda s: {"f": s.dense(s.size(30000, 2000, 300)), "g": s.monic(10)}),
        ("prem", "half the degree", 1, lambda s: {"f": s.dense(s.size(10000, 600, 150)), "g": dense(5000, 300, 75)(s)}),
    ],
    "substitution": [
        ("subs", "a number", 1, lambda s: {"f": dense(30000, 10000, 2000)(s), "g": s.dense(0)}),
        ("subs", "a shift", 1, lambda s: {"f": dense(10000, 1000)(s), "g": s.x + 1}),
        ("subs", "a polynomial", 1, lambda s: {"f": dense(300, 100, 30)(s), "g": dense(30, 20, 10)(s)}),
        ("subs", "3 variables", 3, lambda s: {"f": dense(20, 20, 14)(s), "g": s.dense(1)}),
    ],
    "gcd": [
        ("gcd", "coprime", 1, pair(dense(10000))),
        ("gcd", "common factor", 1, with_common(dense(4000, 2000, 500))),
        ("gcd", "2 variables, dense", 2, with_common(dense(60, 60, 30))),
        ("gcd", "3 variables, dense", 3, with_common(dense(14, 14, 10))),
        ("gcd", "3 variables, box", 3, with_common(box(8, 8, 6))),
        ("gcd", "5 variables, dense", 5, with_common(dense(6, 6, 4))),
        ("gcd", "4 variables, coprime", 4, pair(dense(16))),
        ("gcd", "3 variables, sparse", 3, with_common(lambda s: s.sparse(s.size(15), 100))),
        ("gcd", "7 variables, sparse", 7, with_common(sparse(60))),
        ("xgcd", "coprime", 1, pair(dense(5000, 150, 40))),
        ("xgcd", "common factor", 1, with_common(dense(3000, 80, 25))),
        ("xgcd", "2 variables", 2, pair(dense(14, 10, 6))),
    ],
    "squarefree": [
        ("squarefree", "a square", 1, repeated(dense(2500, 1000, 250))),
        ("squarefree", "high powers", 1, lambda s: {"f": s.monic(1) ** s.size(900, 300, 40) * s.monic(3) ** 45}),
        ("squarefree", "3 variables, dense", 3, repeated(dense(9, 9, 6))),
        ("squarefree", "5 variables, sparse", 5, repeated(sparse(16))),
    ],
    "factor": [
        ("factor", "random", 1, product_of(dense(700, 400, 150), 1)),
        ("factor", "three factors", 1, product_of(dense(200, 100, 40), 3)),
        ("factor", "many short factors", 1, product_of(dense(4), 100, 30, 12)),
        ("factor", "linear factors", 1, product_of(dense(1), 500, 100, 20)),
        ("factor", "x^n - 1", 1, lambda s: {"f": s.x ** (12 * s.size(40)) - 1}),
        ("factor", "Swinnerton-Dyer", 1, lambda s: {"f": swinnerton_dyer(s, 7)}),
        ("factor", "2 variables, dense", 2, product_of(dense(20, 20, 12), 3)),
        ("factor", "2 variables, irreducible", 2, product_of(dense(60, 60, 40), 1)),
        ("factor", "2 variables, many factors", 2, product_of(dense(2), 20, 16, 8)),
        ("factor", "3 variables, dense", 3, product_of(dense(10, 10, 7), 2)),
        ("factor", "5 variables, dense", 5, product_of(dense(5, 5, 4), 2)),
        ("factor", "3 variables, sparse", 3, product_of(sparse(8), 3)),
        ("factor", "7 variables, sparse", 7, product_of(lambda s: s.sparse(s.size(30), 6), 2)),
    ],
    "others": [
        ("quo", "balanced", 1, division),
        ("lcm", "common factor", 1, with_common(dense(3000, 1500, 400))),
        ("lcm", "3 variables, dense", 3, with_common(dense(10, 10, 7))),
        ("diff", "3 variables, dense", 3, lambda s: {"f": dense(50, 50, 30)(s)}),
    ],
    "resultants": [
        ("resultant", "1 variable", 1, pair(dense(8000, 400, 100))),
        ("resultant", "2 variables", 2, pair(dense(25, 15, 8))),
        ("resultant", "3 variables", 3, pair(dense(6, 5, 4))),
        ("resultant", "4 variables, sparse", 4, pair(lambda s: s.sparse(7, 4) + s.x**5)),
        ("discriminant", "1 variable", 1, lambda s: {"f": dense(5000, 300, 80)(s)}),
        ("discriminant", "2 variables", 2, lambda s: {"f": dense(20, 14, 8)(s)}),
        ("psc", "1 variable", 1, pair(dense(600, 150, 50))),
        ("psc", "2 variables", 2, pair(dense(16, 12, 7))),
    ],
    "matrices": [
        ("det", "numbers", 1, lambda s: {"A": s.matrix(s.size(250, 120, 50), lambda: s.x * 0 + s.number(True))}),
        ("det", "1 variable", 1, lambda s: {"A": s.matrix(s.size(25, 18, 10), partial(s.dense, 3))}),
        ("det", "3 variables", 3, lambda s: {"A": s.matrix(8, partial(s.dense, 1))}),
        ("matrix product", "numbers", 1, lambda s: {n: s.matrix(100, lambda: s.x * 0 + s.number(True)) for n in "AB"}),
        ("hermite", "degree 2", 1, lambda s: {"A": s.matrix(s.size(12, 7, 4), partial(s.dense, 2))}),
        ("invariant_factors", "x·I - A", 1, lambda s: characteristic(s, s.size(40, 25))),
        ("invariant_factors", "two equal blocks", 1, lambda s: characteristic(s, 2 * s.size(15, 8), 2)),
    ],
}


def with_digits(factor: Factor, digits: int) -> Make:
    return lambda s: {"f": factor(s), "n": digits}


def all_cases() -> Iterator[Case]:
    for family, shapes in SHAPES.items():
        for (function, shape, count, make), domain in itertools.product(shapes, DOMAINS):
            yield Case(family, function, shape, domain, count, make)
    for shape, factor in REAL.items():
        for function in ("count_roots", "real_roots"):
            yield Case("real roots", function, shape, SHORT, 1, with_digits(factor, 30))
    for shape, factor in [("random", dense(40)), ("Chebyshev", lambda s: chebyshev(s, s.size(20)))]:
        yield Case("real roots", "real_roots", f"{shape}, 3,000 digits", SHORT, 1, with_digits(factor, 3000))
