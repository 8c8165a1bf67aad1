"""A folder of systems beside msolve and Singular: `benches/run systems FOLDER [WORD…]`.

Each worksheet in the folder declares a ring over QQ and binds `system`. The words select by task and by name.
"""

import argparse
import ast
import json
import math
import re
import statistics
import sys
import sysconfig
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import flint
import harness
from grid import FLOOR, REPEATED_ABOVE, terms
from problems import entries

PRIME = 32003
INFINITE = "infinite"

# `None` if time ran out.
Result = tuple[float, list[str]] | None


@dataclass(frozen=True)
class Task:
    name: str
    peer: str
    call: str
    prime: int = 0


TASKS = [
    Task("grevlex over GF(32003)", "msolve", "groebner(system, order: grevlex)", PRIME),
    Task("grevlex over QQ, probable", "msolve", "groebner(system, order: grevlex, proof: false)"),
    Task("grevlex over QQ, proved", "msolve", "groebner(system, order: grevlex)"),
    Task("lex", "Singular", "groebner(system)"),
    Task("eliminate half", "Singular", "eliminate(system, [{}])"),
    Task("eliminate all but one", "Singular", "eliminate(system, [{}])"),
    SOLVE := Task("solve", "msolve", "decimal(solve(system, [{}]), digits: 30)"),
]


@dataclass
class System:
    """Its variables are renamed x1, x2, …, which no peer reserves."""

    name: str
    variables: list[str]
    polynomials: list[str]

    @staticmethod
    def read(path: Path) -> "System":
        ring, body = re.sub(r"#.*", "", path.read_text()).split("system =")
        names = {name: f"x{number}" for number, name in enumerate(entries(ring[ring.index("[") :]), 1)}
        context = flint.fmpq_mpoly_ctx.get(list(names.values()))
        texts = entries(re.sub(r"[A-Za-z_]\w*", lambda name: names[name[0]], body))
        expanded = [flint.fmpq_mpoly("".join(text.split()), context) for text in texts]
        cleared = [p * math.lcm(*(int(c.q) for c in p.coeffs())) for p in expanded if p]
        return System(path.stem, list(names.values()), [str(p).replace(" ", "") for p in cleared])

    def eliminated(self, task: Task) -> list[str]:
        count = len(self.variables)
        return self.variables[: {"eliminate half": count // 2, "eliminate all but one": count - 1}.get(task.name, 0)]

    def worksheet(self, task: Task) -> str:
        ring = f"ring {f'GF({task.prime})' if task.prime else 'QQ'}[{', '.join(self.variables)}]"
        call = task.call.format(", ".join(self.variables if task == SOLVE else self.eliminated(task)))
        return f"{ring}\nsystem = [{', '.join(self.polynomials)}]\n{call}\n"


def msolve_points(output: str, variables: list[str]) -> list[str]:
    """The coordinates of the real solutions. msolve may reorder the variables, and gives intervals with dyadic ends."""
    quoted = re.sub(r"(-?\d+) / 2\^(\d+)", r"(\1, \2)", output[output.index("[") :].rstrip(":\n"))
    dimension, *rest = ast.literal_eval(quoted)
    if dimension:
        return [INFINITE] * (dimension > 0)
    places = [rest[0][3].index(variable) for variable in variables]
    ends = [point[place][0] for point in rest[1][1] for place in places]
    return [str(end[0] / 2 ** end[1] if isinstance(end, tuple) else end) for end in ends]


def same_points(ours: list[str], theirs: list[str], count: int) -> bool:
    if len(ours) != len(theirs) or INFINITE in ours + theirs:
        return ours == theirs
    first, second = (
        [list(map(float, side[i : i + count])) for i in range(0, len(side), count)] for side in (ours, theirs)
    )
    return all(any(math.dist(a, b) <= 1e-9 * (1 + math.hypot(*a)) for b in second) for a in first)


@dataclass
class Bench:
    threads: int
    timeout: float
    mib: float = 0

    def ours(self, system: System, task: Task, timeout: float) -> Result:
        command = [str(harness.BINARY), "run", "-", "--only-expressions", "--format", "json"]
        command += ["--threads", str(self.threads), "--timeout", str(timeout)]
        run = harness.measure(command, system.worksheet(task), timeout + 60)
        self.mib = max(self.mib, run.mib)
        statement = {} if run.timed_out else json.loads(run.output)["statements"][-1]
        if any("infinitely many" in diagnostic["message"] for diagnostic in statement.get("diagnostics", [])):
            return statement["seconds"], [INFINITE]
        return (statement["seconds"], entries(statement["value"])) if statement.get("value") else None

    def msolve(self, system: System, task: Task) -> Result:
        """It has no clock of its own, so the whole process is timed."""
        binary = Path(sysconfig.get_path("platlib")) / "sage_wheels" / "bin" / "msolve"
        with tempfile.NamedTemporaryFile("w", suffix=".ms") as source:
            source.write(f"{','.join(system.variables)}\n{task.prime}\n" + ",\n".join(system.polynomials) + "\n")
            source.flush()
            options = ["-p", "100", "-P", "1"] if task == SOLVE else ["-g", "2"]
            run = harness.measure([str(binary), *options, "-t", str(self.threads), "-f", source.name], "", self.timeout)
        if task == SOLVE:
            return (run.seconds, msolve_points(run.output, system.variables)) if run.output else None
        answer = "".join(line for line in run.output.splitlines() if not line.startswith("#")).rstrip(":")
        return (run.seconds, entries(re.sub(r"\^1\b", "", answer))) if answer else None

    def singular(self, system: System, task: Task) -> Result:
        """An elimination leaves a grevlex basis, which is then made the lexicographic one that was asked for."""
        variables, eliminated = ", ".join(system.variables), "*".join(system.eliminated(task))
        script = f"ring R = 0, ({variables}), {'dp' if eliminated else 'lp'}; option(redSB); option(redTail);\n"
        script += f"ideal G = {', '.join(system.polynomials)};\nint start = rtimer;\n"
        if eliminated:
            kept = ", ".join(system.variables[len(system.eliminated(task)) :])
            script += f"G = eliminate(G, {eliminated}); ring L = 0, ({kept}), lp; ideal G = imap(R, G);\n"
        script += "if (size(G) > 1) { G = groebner(G); }\n"
        script += "print(rtimer - start); short = 0; print(string(simplify(G, 2))); quit;\n"
        run = harness.measure(["Singular", "-q", "--no-rc", "--ticks-per-sec=1000000"], script, self.timeout)
        if run.timed_out:
            return None
        microseconds, *answer = [line for line in run.output.splitlines() if not line.startswith("//")]
        return float(microseconds) / 1e6, [entry for entry in entries("".join(answer)) if entry != "0"]

    def theirs(self, system: System, task: Task) -> Result:
        return (self.msolve if task.peer == "msolve" else self.singular)(system, task)


@dataclass
class Row:
    name: str
    task: Task
    ours: float
    theirs: float
    verdict: str

    @property
    def ratio(self) -> float:
        return max(self.ours, FLOOR) / max(self.theirs, FLOOR)

    def print(self) -> None:
        times = f"{self.ours:.4f}", f"{self.task.peer} {self.theirs:.4f}", f"{self.ratio:.2f}"
        harness.print_row(f"{self.name} · {self.task.name}", *times, self.verdict)


def canonical(answer: list[str], prime: int) -> Any:
    return {frozenset(terms(text, prime, is_scaled=True).items()) for text in answer}


def measured(bench: Bench, system: System, task: Task, theirs: Result) -> Row:
    """A time that ran out counts as its limit. Ours is longer where the peer finished, to show by how much it lost."""
    timeout = max(bench.timeout, 5 * theirs[0]) if theirs else bench.timeout
    ours = bench.ours(system, task, timeout)
    row = Row(
        system.name, task, ours[0] if ours else timeout, theirs[0] if theirs else bench.timeout, "neither finished"
    )
    if ours and theirs:
        if task == SOLVE:
            agree = same_points(ours[1], theirs[1], len(system.variables))
        else:
            agree = canonical(ours[1], task.prime) == canonical(theirs[1], task.prime)
        row.verdict = "same" if agree else "DIFFERENT"
        if row.ratio > REPEATED_ABOVE and row.ours < 1:
            row.ours = min(row.ours, (bench.ours(system, task, timeout) or ours)[0])
            row.theirs = min(row.theirs, (bench.theirs(system, task) or theirs)[0])
    elif ours or theirs:
        row.verdict = f"only {'prsheet' if ours else task.peer} finished"
    return row


def summarise(rows: list[Row]) -> None:
    harness.print_header("task", "systems", "geometric mean", "over 4×", "worst ratio", "worst system")
    decided = [row for row in rows if row.verdict != "neither finished"]
    for task in TASKS:
        if own := [row for row in decided if row.task == task]:
            mean, worst = statistics.geometric_mean(row.ratio for row in own), max(own, key=lambda row: row.ratio)
            slow = sum(row.ratio > 4 for row in own)
            harness.print_row(task.name, len(own), f"{mean:.2f}", slow, f"{worst.ratio:.1f}", worst.name)
    harness.print_header("worst cases", "prsheet, s", "peer, s", "ratio", "answers")
    for row in sorted(decided, key=lambda row: -row.ratio)[:15]:
        row.print()
    verdicts = [row.verdict for row in rows]
    print("\n" + ", ".join(f"{verdicts.count(verdict)} {verdict}" for verdict in sorted(set(verdicts))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--timeout", type=float, default=5, help="seconds for each run")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    harness.build()
    harness.print_header("system", "prsheet, s", "peer, s", "ratio", "answers")
    bench, rows = Bench(arguments.threads, arguments.timeout), []
    for system in map(System.read, sorted(arguments.folder.glob("*.prs"))):
        peers: dict[object, Result] = {}
        for task in TASKS:
            if all(word in f"{system.name} · {task.name}" for word in arguments.words):
                key = task.prime if "grevlex" in task.name else task
                if key not in peers:
                    peers[key] = bench.theirs(system, task)
                rows.append(measured(bench, system, task, peers[key]))
                rows[-1].print()
    summarise(rows)
    print(f"peak memory {bench.mib:.0f} MiB")
    sys.exit(any(row.verdict == "DIFFERENT" for row in rows))


if __name__ == "__main__":
    main()
