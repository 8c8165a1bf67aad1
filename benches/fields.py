"""Fractions and extensions beside PARI/GP, Singular and FLINT, and long comprehensions."""

import json
import math
import random
import sys
import time
from dataclasses import dataclass
from itertools import product

import flint
import harness

LIMIT = 10
SHORTEST = 0.002


@dataclass
class Field:
    prime: int
    # In the generator `a`, lowest coefficient first. Without one, `a` and `b` are free parameters.
    modulus: list[int] | None
    # Times the degrees of the smallest cases.
    scale: int

    def relation(self) -> str:
        return "+".join(f"({c})*a^{k}" for k, c in enumerate(self.modulus or []) if c)

    def name(self) -> str:
        base = f"GF({self.prime})" if self.prime else "QQ"
        return f"{base}(a: {self.relation()})" if self.modulus else f"{base}(a, b)"

    def title(self) -> str:
        base = f"GF({self.prime})" if self.prime else "QQ"
        return f"{base}, degree {len(self.modulus) - 1}" if self.modulus else self.name()

    def element(self, draw: random.Random) -> str:
        basis = [f"a^{k}" for k in range(len(self.modulus) - 1)] if self.modulus else ["1", "a", "b"]
        return "+".join(f"({draw.randrange(self.prime) if self.prime else draw.randint(-9, 9)})*{m}" for m in basis)

    def poly(self, draw: random.Random, degree: int, variables: str = "x") -> str:
        powers = [p for p in product(range(degree + 1), repeat=len(variables)) if sum(p) <= degree]
        monomials = ["*".join(f"{v}^{k}" for v, k in zip(variables, power, strict=True)) for power in powers]
        return "(" + "+".join(f"({self.element(draw)})*{monomial}" for monomial in monomials) + ")"


FIELDS = [
    Field(0, [1, 0, 1], 8),
    Field(0, [-1, -1, 0, 0, 0, 1], 4),
    Field(2, [1, 1, 0, 1, 1, 0, 0, 0, 1], 40),
    Field(32003, [1, 0, 1], 40),
    Field(0, None, 1),
    Field(32003, None, 1),
]


def inputs(field: Field, task: str, draw: random.Random) -> list[str]:
    def poly(degree: int) -> str:
        return field.poly(draw, degree * field.scale)

    if task == "groebner":
        variables = "xy" if not field.modulus else "xyzuvw" if field.prime else "xyzu"
        return [field.poly(draw, 2, variables) for _ in variables]
    if task == "gcd":
        common = poly(8)
        return [f"{common}*{poly(8)}", f"{common}*{poly(8)}"]
    return [poly(10), poly(9)] if task == "resultant" else [f"{poly(3)}*{poly(2)}*{poly(2)}"]


def bindings(polys: list[str], form: str) -> str:
    return "".join(form.format(f"f{k}", poly) for k, poly in enumerate(polys))


def names(polys: list[str]) -> str:
    return ", ".join(f"f{k}" for k in range(len(polys)))


def variables(task: str, polys: list[str]) -> str:
    return ", ".join("xyzuvw"[: len(polys)] if task == "groebner" else "x")


def ours(field: Field, task: str, polys: list[str]) -> float:
    call = f"groebner([{names(polys)}], order: grevlex)" if task == "groebner" else f"{task}({names(polys)})"
    text = f"ring {field.name()}[{variables(task, polys)}]\n" + bindings(polys, "{} = {}\n") + call
    run = harness.measure([str(harness.BINARY), "run", "-", "--format", "json"], text, LIMIT)
    if run.timed_out:
        return LIMIT
    last = json.loads(run.output)["statements"][-1]
    assert last["value"], last
    return float(last["seconds"])


def timed(command: list[str], text: str) -> float:
    """The peer prints its milliseconds last."""
    run = harness.measure(command, text, LIMIT)
    last = "".join(run.output.split()[-1:])
    return int(last) / 1000 if last.isdigit() and "?" not in run.output else LIMIT


def pari(field: Field, task: str, polys: list[str]) -> float:
    if task == "groebner" or (field.prime and not field.modulus and task == "factor"):
        return math.inf
    one = f"Mod(1, {field.prime})" if field.prime else "1"
    generator = f"ffgen({one}*({field.relation()}))" if field.prime else f"Mod(a, {field.relation()})"
    call = f"{'polresultant' if task == 'resultant' else task}({names(polys)})"
    text = "x;" + (f"a = {generator};\n" if field.modulus else "\n") + bindings(polys, "{} = " + one + "*{};\n")
    return timed(["gp", "-q", "-s", "2G"], f"{text}t = getwalltime(); {call}; print(getwalltime() - t)\n")


def singular(field: Field, task: str, polys: list[str]) -> float:
    calls = {
        "gcd": "poly r = gcd(f0, f1)",
        "resultant": "poly r = resultant(f0, f1, x)",
        "factor": "list r = factorize(f0)",
        "groebner": f"option(redSB); ideal r = std(ideal({names(polys)}))",
    }
    text = f"ring R = ({field.prime}, {'a' if field.modulus else 'a, b'}), ({variables(task, polys)}), dp;\n"
    text += (f"minpoly = {field.relation()};\n" if field.modulus else "") + bindings(polys, "poly {} = {};\n")
    return timed(
        ["Singular", "-q", "--ticks-per-sec", "1000"], f"{text}int t = rtimer; {calls[task]}; rtimer - t;quit;"
    )


def flint_seconds(field: Field, task: str, polys: list[str]) -> float:
    if not (field.prime and field.modulus) or task not in ("gcd", "factor"):
        return math.inf
    elements = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(field.prime)(field.modulus))
    scope = {"a": elements.gen(), "x": flint.fq_default_poly_ctx(elements).gen()}
    values = [eval(poly.replace("^", "**"), scope) for poly in polys]
    start = time.perf_counter()
    values[0].gcd(values[1]) if task == "gcd" else values[0].factor()
    return time.perf_counter() - start


def main() -> None:
    harness.build()
    draw = random.Random(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
    harness.print_header("field", "task", "prsheet, s", "PARI/GP", "Singular", "FLINT", "ratio")
    for field, task in product(FIELDS, ["gcd", "resultant", "factor", "groebner"]):
        polys = inputs(field, task, draw)
        own, *peers = (system(field, task, polys) for system in (ours, pari, singular, flint_seconds))
        cells = ("" if math.isinf(s) else f"> {LIMIT}" if s >= LIMIT else f"{s:.3f}" for s in [own, *peers])
        harness.print_row(field.title(), task, *cells, f"{max(own, SHORTEST) / max(min(peers), SHORTEST):.2f}")
    harness.print_header("entries of `[n^2 + 1 for n in 1..N]`", "seconds", "MiB")
    for count in [250_000, 1_000_000, 4_000_000]:
        run = harness.prsheet(f"len([n^2 + 1 for n in 1..{count}])")
        harness.print_row(f"{count:,}", f"{run.seconds:.2f}", f"{run.mib:.0f}")


if __name__ == "__main__":
    main()
