"""Each peer's way to solve a problem. A peer prints the seconds of its computation, and then its answer."""

import json
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import flint
import harness
from problems import Problem, entries

THREADS = 2


def run(peer: str, problem: Problem, timeout: float) -> tuple[harness.Run, list[str]]:
    """The run, with the time of the computation alone, and the polynomials of its answer."""
    if peer == "msolve":
        return msolve(problem, timeout)
    command, script = {
        "FLINT": lambda: ([sys.executable, __file__], json.dumps(problem.text)),
        "PARI": lambda: (["gp", "-q", "-f", "-s", "1G", "--default", "parisizemax=8G"], pari(problem)),
        "Singular": lambda: (["Singular", "-q", "--no-rc", "--ticks-per-sec=1000000"], singular(problem)),
    }[peer]()
    result = harness.measure(command, script, timeout)
    if result.timed_out:
        return result, []
    seconds, *answer = [line for line in result.output.splitlines() if not line.startswith("//")]
    result.seconds = float(seconds) / 1e6
    return result, entries(",".join(answer))


def pari(problem: Problem) -> str:
    call = {
        "resultant": "polresultant(f, g, x)",
        "prs": "polresultant(f, g, x, 2)",
        "xgcd": "gcdext(f, g)",
        "discriminant": "poldisc(f, x)",
    }[problem.kind]
    bindings = "".join(f"{name} = {value};\n" for name, value in problem.bindings.items())
    timed = f"start = getwalltime(); answer = {call}; print(1000*(getwalltime() - start)); print(answer);\n"
    return f"[{', '.join(problem.variables)}];\n{bindings}{timed}"


def singular(problem: Problem) -> str:
    order, after = "dp", "print(string(answer));"
    if problem.kind == "resultant":
        setup = "".join(f"poly {name} = {value};\n" for name, value in problem.bindings.items())
        call = "poly answer = resultant(f, g, x);"
    elif problem.kind == "diophantine":
        order, right = "(dp, C)", entries(problem.bindings["b"])
        left = entries(problem.bindings["A"])
        setup = f"matrix A[{len(right)}][{len(left) // len(right)}] = {', '.join(left)};\n"
        setup += f"matrix b[{len(right)}][1] = {', '.join(right)};\n"
        call = "module K = syz(A); matrix y = lift(A, b);"
        # Its reduced basis in this order is the Popov basis, so the reduced solutions must agree.
        after = "K = std(K); print(string(matrix(reduce(module(y), K))));"
    else:
        setup = f"ideal F = {', '.join(entries(problem.bindings['F']))};\n"
        if problem.kind == "eliminate":
            call = "ideal answer = eliminate(F, x*y);"
        elif "grevlex" in problem.call:
            call = "ideal answer = std(F);"
        else:
            order, call = "lp", "ideal answer = groebner(F);"
    ring = f"ring R = 0, ({', '.join(problem.variables)}), {order}; short = 0; option(redSB); option(redTail);\n"
    return f"{ring}{setup}int start = rtimer;\n{call}\nprint(rtimer - start);\n{after}\nquit;\n"


def msolve(problem: Problem, timeout: float) -> tuple[harness.Run, list[str]]:
    """It has no clock of its own, and starts in a few milliseconds, so the whole process is timed."""
    binary = Path(sysconfig.get_path("platlib")) / "sage_wheels" / "bin" / "msolve"
    context = flint.fmpz_mpoly_ctx.get(problem.variables)
    polynomials = [str(flint.fmpz_mpoly(text, context)) for text in entries(problem.bindings["F"])]
    block = ["-e", "2"] if problem.kind == "eliminate" else []
    with tempfile.NamedTemporaryFile("w", suffix=".ms") as source:
        source.write(",".join(problem.variables) + "\n0\n" + ",\n".join(polynomials).replace(" ", "") + "\n")
        source.flush()
        result = harness.measure([str(binary), *block, "-g", "2", "-t", str(THREADS), "-f", source.name], "", timeout)
    lines = [line for line in result.output.splitlines() if not line.startswith("#")]
    answer = entries("".join(lines).rstrip(":"))
    return result, [text for text in answer if not (block and ("x" in text or "y" in text))]


def solve_with_flint(problem: Problem) -> None:
    flint.ctx.threads = THREADS
    context = flint.fmpz_mpoly_ctx.get(problem.variables)
    values: dict[str, Any] = {name: flint.fmpz_mpoly(text, context) for name, text in problem.bindings.items()}
    main = ["x"]
    if len(problem.variables) == 1:
        for name, value in values.items():
            terms = value.to_dict()
            values[name] = flint.fmpz_poly([terms.get((power,), 0) for power in range(value.total_degree() + 1)])
        main = []
    start = time.perf_counter()
    solvers: dict[str, Callable[[], Any]] = {
        "resultant": lambda: [values["f"].resultant(values["g"], *main)],
        "discriminant": lambda: [values["f"].discriminant(*main)],
        "gcd": lambda: [(values["a"] * values["c"]).gcd(values["b"] * values["c"])],
        "xgcd": lambda: flint.fmpq_poly(values["f"]).xgcd(flint.fmpq_poly(values["g"])),
    }
    answer = solvers[problem.kind]()
    print((time.perf_counter() - start) * 1e6)
    for part in answer:
        print(part.numer() if problem.kind == "xgcd" else part)


if __name__ == "__main__":
    solve_with_flint(Problem("", json.load(sys.stdin)))
