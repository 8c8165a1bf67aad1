"""Whether the helpers speed up Buchberger's algorithm: the same run with and without them, on seeded systems.

A system has the paper's shape: three polynomials in x, y, u and w, of which x and y are the main variables.
"""

import json
import random
import re
import statistics
import sys
from dataclasses import dataclass

import harness
from problems import entries

SYSTEMS = 70
TIMEOUT = 1
RING = "ring ZZ[x, y, u, w]"


@dataclass
class Effort:
    seconds: float
    s_polynomials: int
    bits: int


def system(seed: int) -> list[str]:
    """Each polynomial is quadratic in x. Its coefficients have one or two terms of degree at most 1."""
    rng = random.Random(seed)

    def coefficient() -> str:
        monomials = rng.sample(["y", "u", "w", "1", "1"], rng.randint(1, 2))
        return " + ".join(f"{rng.choice([-3, -2, -1, 1, 2, 3])}*{monomial}" for monomial in monomials)

    return [" + ".join(f"x^{power}*({coefficient()})" for power in (2, 1, 0)) for _ in range(3)]


def evaluated(call: str) -> tuple[float, str] | None:
    command = [str(harness.BINARY), "run", "-", "--only-expressions", "--format", "json", "--timeout", str(TIMEOUT)]
    statement = json.loads(harness.measure(command, f"{RING}\n{call}", 60).output)["statements"][-1]
    return (statement["seconds"], statement["value"]) if statement["value"] else None


def effort(polynomials: list[str]) -> tuple[Effort, str] | None:
    """The counts are those of the hover. The generators are bound first, so that reading them is not timed."""
    call = f"F = [{', '.join(polynomials)}]\ngroebner(F, method: buchberger)"
    found = evaluated(call)
    if not found:
        return None
    hover = " ".join(harness.measure([str(harness.BINARY), "explain", "-:3"], f"{RING}\n{call}", 60).output.split())
    pairs, bits = re.findall(r"reduced (\d+|no) S-polynomial.*coefficient had (\d+) bit", hover)[0]
    return Effort(found[0], int(pairs.replace("no", "0")), int(bits)), found[1]


def main() -> None:
    sys.set_int_max_str_digits(0)
    harness.build()
    compared: list[tuple[Effort, Effort, float]] = []
    left_out = []
    for seed in range(SYSTEMS):
        generators = system(seed)
        helpers = evaluated(f"helpers([{', '.join(generators)}], [x, y])")
        plain, seeded = effort(generators), helpers and effort(generators + entries(helpers[1]))
        if plain and seeded and helpers:
            assert plain[1] == seeded[1], f"seed {seed} has two bases"
            compared.append((plain[0], seeded[0], helpers[0]))
        else:
            left_out.append(f"seed {seed}: plain {bool(plain)}, helpers {bool(helpers)}, seeded {bool(seeded)}")
    measures: dict[str, list[tuple[float, float]]] = {
        "milliseconds, the helpers given": [(1e3 * a.seconds, 1e3 * b.seconds) for a, b, _ in compared],
        "milliseconds, finding them included": [
            (1e3 * a.seconds, 1e3 * (b.seconds + extra)) for a, b, extra in compared
        ],
        "S-polynomials reduced": [(max(a.s_polynomials, 1), max(b.s_polynomials, 1)) for a, b, _ in compared],
        "longest coefficient, bits": [(a.bits, b.bits) for a, b, _ in compared],
    }
    harness.print_header(
        f"{len(compared)} systems", "median without", "median with", "mean ratio", "lower with", "higher with"
    )
    for name, pairs in measures.items():
        medians = (f"{statistics.median(side):.3g}" for side in zip(*pairs, strict=True))
        ratio = statistics.geometric_mean(b / a for a, b in pairs)
        harness.print_row(name, *medians, f"{ratio:.2f}", sum(b < a for a, b in pairs), sum(b > a for a, b in pairs))
    print(f"\n{len(left_out)} left out, by what finished in {TIMEOUT} s", *left_out, sep="\n")


if __name__ == "__main__":
    main()
