"""prsheet beside FLINT, PARI/GP, Singular and msolve. Arguments select the rows whose names contain them."""

import re
import sys
from typing import Any

import flint
import harness
import peers
import problems
from problems import Problem, entries

PEER_TIMEOUT = 12
RESULTANT = "resultant(f, g)"

# Each with its peers.
WORKLOADS = [
    ("resultant-degree-1000", "FLINT PARI"),
    ("resultant-4096-bits", "FLINT PARI"),
    ("chain-degree-400", "PARI"),
    ("xgcd-degree-300", "FLINT PARI"),
    ("resultant-2-variables", "FLINT PARI Singular"),
    ("resultant-3-variables", "FLINT PARI Singular"),
    ("discriminant-generic-9", "FLINT PARI"),
    ("gcd-sparse-6-variables", "FLINT"),
    ("diophantine-4-by-6", "Singular"),
    ("eliminate-4-probable", "msolve Singular"),
    ("eliminate-5-proved", "msolve Singular"),
    ("eliminate-6-probable", "msolve Singular"),
    ("eliminate-6-proved", "msolve"),
    ("groebner-lex-2", "Singular"),
    ("groebner-lex-3", "Singular"),
]

# A tenth of each workload's input, or of its result where the input is tiny.
SMALL = [
    (problems.pair(RESULTANT, "x", 100, 63), "FLINT PARI"),
    (problems.pair(RESULTANT, "x", 100, 410), "FLINT PARI"),
    (problems.pair("prs(f, g).leading", "x", 40, 63), "PARI"),
    (problems.pair("xgcd(f, g)", "x", 30, 63), "FLINT PARI"),
    (problems.pair(RESULTANT, "x y", 8, 31), "FLINT PARI Singular"),
    (problems.pair(RESULTANT, "x y z", 4, 15), "FLINT PARI Singular"),
    (problems.generic_discriminant(7), "FLINT PARI"),
    (problems.sparse_gcd(30), "FLINT"),
    (problems.diophantine(1), "Singular"),
    (problems.small_system("eliminate(F, [x, y])"), "msolve Singular"),
    (problems.small_system("groebner(F)"), "Singular"),
]

CLASSICS = [
    (make(n), "msolve Singular")
    for make, sizes in [(problems.katsura, (6, 8)), (problems.cyclic, (5, 6))]
    for n in sizes
]


def canonical(problem: Problem, answer: list[str]) -> list[Any]:
    """What two right answers have in common: all of a resultant, and the rest up to order and scale."""
    context = flint.fmpq_mpoly_ctx.get(problem.variables)
    if problem.kind == "prs":
        answer = answer[-1:]
    if problem.kind == "diophantine":
        answer = answer[: len(entries(problem.bindings["A"])) // len(entries(problem.bindings["b"]))]
    polynomials = [flint.fmpq_mpoly(text, context) for text in answer]
    if problem.kind in ("resultant", "prs", "discriminant"):
        return polynomials
    return sorted((p / p.leading_coefficient() for p in polynomials if not p.is_zero()), key=lambda p: p.monomial(0))


def compare(problem: Problem, names: str) -> bool:
    """Prints a row, and returns whether every answer agrees."""
    ours = harness.prsheet(problem.text)
    expected = canonical(problem, entries(ours.output))
    times, cells, agreed = {}, [], True
    for peer in names.split():
        run, answer = peers.run(peer, problem, PEER_TIMEOUT)
        times[peer] = run.seconds
        agrees = run.timed_out or canonical(problem, answer) == expected
        agreed &= agrees
        cells.append(
            f"{peer} > {PEER_TIMEOUT}" if run.timed_out else f"{peer} {run.seconds:.3g}" + " DIFFERS" * (not agrees)
        )
    rival = times["msolve"] if problem.name.startswith("eliminate-") else min(times.values())
    ratio = f"{rival / ours.seconds:.3g}×"
    harness.print_row(problem.name, f"{ours.seconds:.3f}", f"{ours.mib:.0f}", ", ".join(cells), ratio)
    return agreed


def growth() -> None:
    harness.print_header("resultant in one variable, seconds", *(f"{bits} bits" for bits in (16, 64, 256, 1024)))
    for degree in (50, 100, 200, 400, 800):
        runs = [harness.prsheet(problems.pair(RESULTANT, "x", degree, bits).text, 1) for bits in (16, 64, 256, 1024)]
        harness.print_row(f"degree {degree}", *(f"{run.seconds:.3f}" for run in runs))


def pasting() -> None:
    harness.print_header("pasted polynomial in three variables, seconds", "`fmt`", "`check`", "`run`", "`export`")
    texts = {f"{terms:,} terms": problems.pasted(terms) for terms in (2_000, 20_000, 200_000)}
    ring, longest = texts["200,000 terms"].split("\n", 1)
    layouts = {
        "without spaces": longest.replace(" ", ""),
        "one term a line": longest.replace(" + ", " +\n").replace(" - ", " -\n"),
        "as LaTeX": re.sub(r"\^(\d+)", r"^{\1}", longest).replace("*", " "),
    }
    texts |= {f"the same, {name}": f"{ring}\n{layout}" for name, layout in layouts.items()}
    for name, text in texts.items():
        commands = [["fmt"], ["check"], ["run"], ["export", "--to", "html"]]
        runs = [[harness.measure([str(harness.BINARY), *words, "-"], text, 60) for _ in range(2)] for words in commands]
        harness.print_row(name, *(f"{min(run.seconds for run in pair):.3f}" for pair in runs))


def methods() -> None:
    harness.print_header("lexicographic basis, seconds", "`buchberger`", "`prs`", "`auto`")
    for problem in map(problems.stored, ["groebner-paper", "groebner-lex-2", "groebner-lex-3"]):
        texts = [
            problem.text.replace("groebner(F)", f"groebner(F, method: {m})") for m in ("buchberger", "prs", "auto")
        ]
        runs = [harness.prsheet(text, timeout=PEER_TIMEOUT) for text in texts]
        harness.print_row(
            problem.name, *(f"> {PEER_TIMEOUT}" if run.timed_out else f"{run.seconds:.3f}" for run in runs)
        )


def main(words: list[str]) -> int:
    def is_wanted(name: str) -> bool:
        return not words or any(word in name for word in words)

    harness.build()
    titles = ["prsheet, s", "MiB", "peers, s", "speed-up"]
    harness.print_header("workload", *titles)
    agreed = [compare(problems.stored(name), names) for name, names in WORKLOADS if is_wanted(name)]
    for title, rows in [("small", SMALL), ("classics", CLASSICS)]:
        if is_wanted(title):
            harness.print_header(title, *titles)
            agreed += [compare(problem, names) for problem, names in rows]
    if is_wanted("small"):
        print(f"\nStart-up, for the worksheet `1`: {harness.prsheet('1', 20).seconds:.4f} s")
    for table in (growth, pasting, methods):
        if is_wanted(table.__name__):
            table()
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
