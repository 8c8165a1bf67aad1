"""Generated cases beside the peers: `benches/run grid [--seed N] [WORD…]`, for the cases whose names have all the words."""

import argparse
import json
import re
import statistics
import sys
from dataclasses import dataclass
from typing import Any

import flint
import harness
from grid_cases import VARIABLES, Case, Inputs, all_cases
from grid_peers import Result, peers, text_of
from problems import entries

TIMEOUT = 4.0

# A shorter time counts as this long, since it says more of the clock than of the method.
FLOOR = 0.002

# A case with a higher ratio is run again, and each side keeps its better time.
REPEATED_ABOVE = 2.0

CALLS = {
    "product": "f*g",
    "power": "f^{n}",
    "quotient": "f/g",
    "subs": "subs(f, x: g)",
    "matrix product": "A*B",
    "real_roots": "real_roots(f, digits: {n})",
}

# Systems scale these results in their own ways.
SCALED = {"gcd", "lcm", "xgcd", "squarefree", "hermite", "invariant_factors"}


@dataclass
class Row:
    case: Case
    ours: float
    mib: float
    peer: str
    theirs: float
    verdict: str

    @property
    def ratio(self) -> float:
        return max(self.ours, FLOOR) / max(self.theirs, FLOOR)

    def print(self) -> None:
        bound = "> " if self.verdict == "no peer finished" else ""
        times = f"{self.ours:.4f}", f"{self.mib:.0f}", f"{self.peer} {bound}{self.theirs:.4f}"
        harness.print_row(self.case.name, *times, f"{self.ratio:.2f}", self.verdict)


def ours(case: Case, inputs: Inputs) -> tuple[float, float, list[str]]:
    """The statement's seconds, the process's peak memory, and the entries of the value."""
    values = {name: value for name, value in inputs.items() if name != "n"}
    call = CALLS.get(case.function, f"{case.function}({', '.join(values)})").format(**inputs)
    lines = [f"ring {case.domain.ring}[{', '.join(VARIABLES[: case.count])}]"]
    lines += [f"{name} = {text_of(value)}" for name, value in values.items()]
    command = [str(harness.BINARY), "run", "-", "--only-expressions", "--format", "json", "--timeout", "20"]
    run = harness.measure(command, "\n".join([*lines, call]), 120)
    statement = json.loads(run.output)["statements"][-1]
    return statement["seconds"], run.mib, entries(statement["value"] or "")


def terms(text: str, prime: int, is_scaled: bool) -> dict[str, Any]:
    """The coefficients of a polynomial in any system's notation, by monomial."""
    if "(" in text:
        text = str(flint.fmpq_mpoly(text, flint.fmpq_mpoly_ctx.get(VARIABLES)))
    found = {}
    for sign, number, monomial in re.findall(r"([+-]?)(?=\w)([\d/]*)\*?([^+-]*)", text.replace(" ", "")):
        found[monomial] = (
            int(sign + (number or "1")) % prime if prime else flint.fmpq(sign.strip("+") + (number or "1"))
        )
    found = {monomial: value for monomial, value in found.items() if value}
    if not is_scaled or not found:
        return found
    inverse = pow(found[max(found)], -1, prime) if prime else 1 / found[max(found)]
    return {monomial: value * inverse % prime if prime else value * inverse for monomial, value in found.items()}


def factors(answer: list[str], prime: int) -> dict[Any, str]:
    """The exponents by their factors, from a list in which each follows its factor."""
    scaled = (frozenset(terms(text, prime, is_scaled=True).items()) for text in answer[::2])
    return dict(zip(scaled, answer[1::2], strict=True))


def comparable(case: Case, answer: list[str], peer: str) -> list[str]:
    """As much of our answer as the peer gives."""
    if case.function == "squarefree":
        return [f"x^{part}" if index % 2 else part for index, part in enumerate(answer[1:])]
    if case.function == "psc" or case.function == "xgcd" and peer == "PARI":
        return answer[:1]
    if case.function == "hermite":
        return ["*".join(f"({pivot})" for pivot in answer[:: round(len(answer) ** 0.5) + 1])]
    if case.function == "invariant_factors":
        return [factor for factor in answer if factor != "1"]
    return [str(len(answer) // 2)] if case.function == "real_roots" else answer


def agree(case: Case, answer: list[str], peer: str, theirs: list[str]) -> bool:
    if case.function == "factor":
        return factors(answer[1:], case.domain.prime) == factors(theirs, case.domain.prime)
    sides = comparable(case, answer, peer), theirs
    first, second = ([terms(text, case.domain.prime, case.function in SCALED) for text in side] for side in sides)
    return first == second


def measured(case: Case, seed: int) -> Row:
    inputs = case.inputs(seed)
    seconds, mib, answer = ours(case, inputs)
    row, fastest = Row(case, seconds, mib, "all", TIMEOUT, "no peer finished"), None
    for peer, run in peers(case, inputs):
        # A peer that is slower than another decides nothing.
        result: Result = run(row.theirs)
        if result and case.function == "factor" and not result[1]:
            row.verdict = "not compared"
        elif result and row.verdict != "DIFFERENT":
            row.verdict = "same" if answer == result[1] or agree(case, answer, peer, result[1]) else "DIFFERENT"
        if result and result[0] < row.theirs:
            row.peer, row.theirs, fastest = peer, result[0], run
    if row.ratio > REPEATED_ABOVE and fastest and row.ours < TIMEOUT:
        row.ours = min(row.ours, ours(case, inputs)[0])
        row.theirs = min(row.theirs, (fastest(TIMEOUT) or (TIMEOUT,))[0])
    return row


def summarise(rows: list[Row]) -> None:
    harness.print_header("family", "cases", "geometric mean", "worst ratio", "worst case")
    for family in dict.fromkeys(row.case.family for row in rows):
        own = [row for row in rows if row.case.family == family]
        mean, worst = statistics.geometric_mean(row.ratio for row in own), max(own, key=lambda row: row.ratio)
        harness.print_row(family, len(own), f"{mean:.2f}", f"{worst.ratio:.1f}", worst.case.name)
    harness.print_header("worst cases", "prsheet, s", "MiB", "fastest peer, s", "ratio", "answers")
    for row in sorted(rows, key=lambda row: -row.ratio)[:15]:
        row.print()
    verdicts = [row.verdict for row in rows]
    print("\n" + ", ".join(f"{verdicts.count(verdict)} {verdict}" for verdict in sorted(set(verdicts))))
    print(f"peak memory {max(row.mib for row in rows):.0f} MiB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("words", nargs="*")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    harness.build()
    harness.print_header("case", "prsheet, s", "MiB", "fastest peer, s", "ratio", "answers")
    rows = []
    for case in all_cases():
        if all(word in f"{case.family} · {case.name}" for word in arguments.words):
            rows.append(measured(case, arguments.seed))
            rows[-1].print()
    summarise(rows)
    sys.exit(any(row.verdict == "DIFFERENT" for row in rows))


if __name__ == "__main__":
    main()
