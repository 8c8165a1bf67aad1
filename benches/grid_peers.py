"""Each peer's way through a case of the grid. A peer gives the seconds of its computation, and its answer."""

import multiprocessing
import sysconfig
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import flint
import harness
from grid_cases import RATIONAL, VARIABLES, Case, Domain, Inputs
from peers import THREADS
from problems import entries

# `None` if the peer ran out of time.
Result = tuple[float, list[str]] | None


def text_of(value: Any) -> str:
    return f"[{', '.join(map(text_of, value))}]" if isinstance(value, list) else str(value)


def in_one_variable(domain: Domain, poly: Any) -> Any:
    """As FLINT's dense type for the domain."""
    coefficients = [0] * (int(poly.total_degree()) + 1)
    for (power,), coefficient in poly.terms():
        coefficients[power] = coefficient
    if domain.prime >= 2**64:
        return flint.fmpz_mod_poly_ctx(domain.prime)(coefficients)
    if domain.prime:
        return flint.nmod_poly(coefficients, domain.prime)
    return (flint.fmpq_poly if domain is RATIONAL else flint.fmpz_poly)(coefficients)


def of_numbers(domain: Domain, rows: list[list[Any]]) -> Any:
    numbers = [[(entry.coeffs() or [0])[0] for entry in row] for row in rows]
    if domain.prime >= 2**64:
        return flint.fmpz_mod_mat(numbers, flint.fmpz_mod_ctx(domain.prime))
    if domain.prime:
        return flint.nmod_mat(numbers, domain.prime)
    return (flint.fmpq_mat if domain is RATIONAL else flint.fmpz_mat)(numbers)


def flint_factors(f: Any) -> list[Any]:
    """python-flint can overflow as it sorts long factors that FLINT has found. The time then stands without an answer."""
    try:
        return [part for factor, exponent in f.factor()[1] for part in (factor, exponent)]
    except OverflowError:
        return []


def flint_call(case: Case, inputs: Inputs) -> Callable[[], list[Any]] | None:
    domain, is_dense = case.domain, case.count == 1
    if case.shape == "numbers":
        a, b = (of_numbers(domain, inputs[name if name in inputs else "A"]) for name in "AB")
        return (lambda: [a.det()]) if case.function == "det" else lambda: (a * b).entries()
    if "f" not in inputs or case.function in ("psc", "count_roots", "real_roots"):
        return None
    f, g = (inputs[name if name in inputs else "f"] for name in "fg")
    if not is_dense:
        calls: dict[str, Callable[[], list[Any]]] = {
            "diff": lambda: [f.derivative("x")],
            "subs": lambda: [f.compose(g, *f.context().gens()[1:])],
            "resultant": lambda: [f.resultant(g, "x")],
            "discriminant": lambda: [f.discriminant("x")],
        }
    else:
        f, g = in_one_variable(domain, f), in_one_variable(domain, g)
        a, b = (f, g) if domain.prime else (flint.fmpq_poly(f), flint.fmpq_poly(g))
        value = g[0] if g.degree() == 0 else g
        calls = {
            "quo": lambda: [f // g],
            "rem": lambda: [f % g],
            "prem": lambda: [a % b * b[b.degree()] ** (a.degree() - b.degree() + 1)],
            "subs": lambda: [f(value)],
            "xgcd": lambda: list(a.xgcd(b)),
            "resultant": lambda: [f.resultant(g)],
            "discriminant": lambda: [f.discriminant()],
        }
    calls |= {
        "product": lambda: [f * g],
        "power": lambda: [f ** inputs["n"]],
        "quotient": lambda: [f / g],
        "lcm": lambda: [f / f.gcd(g) * g],
        "gcd": lambda: [f.gcd(g)],
        "factor": partial(flint_factors, f),
        "squarefree": lambda: f.factor_squarefree()[1],
    }
    return calls.get(case.function)


def merged(factors: list[Any]) -> list[Any]:
    """The factors of each exponent multiplied together, each followed by that exponent."""
    products: dict[int, Any] = {}
    for factor, exponent in factors:
        products[int(exponent)] = products.get(int(exponent), 1) * factor
    return [part for exponent in sorted(products) for part in (products[exponent], f"x^{exponent}")]


def with_flint(case: Case, call: Callable[[], list[Any]], timeout: float) -> Result:
    """In a process of its own, which can be stopped."""

    def work() -> None:
        flint.ctx.threads = THREADS
        start = time.perf_counter()
        answer = call()
        sending.send(time.perf_counter() - start)
        sending.send([str(part) for part in (merged(answer) if case.function == "squarefree" else answer)])

    receiving, sending = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=work)
    process.start()
    sending.close()
    result = (receiving.recv(), receiving.recv()) if receiving.poll(timeout) else None
    process.kill()
    process.join()
    return result


def parsed(run: harness.Run) -> Result:
    if run.timed_out:
        return None
    microseconds, *answer = [line for line in run.output.splitlines() if not line.startswith("//")]
    return float(microseconds) / 1e6, entries(",".join(answer))


# The call, and what is compared of its result `r`.
PARI = {
    "resultant": [("polresultant(f, g, x)", "r")],
    "discriminant": [("poldisc(f, x)", "r")],
    "psc": [("polresultant(f, g, x, 2)", "r")],
    "xgcd": [("polresultantext(f, g, x)", "r[3] / content(concat(Vec(r[1]), Vec(r[2])))")],
    "det": [("matdet(A)", "r")],
    "hermite": [("mathnf(A)", "prod(i = 1, #r, r[i, i])")],
    "invariant_factors": [("matfrobenius(B, 1)", "Vecrev(r)"), ("matsnf(A, 6)", "Vecrev(r)")],
    "count_roots": [("polsturm(f)", "r")],
    "real_roots": [("polrootsreal(f)", "#r")],
}


def with_pari(case: Case, inputs: Inputs, call: str, shown: str, timeout: float) -> Result:
    one = f"Mod(1, {case.domain.prime})" if case.domain.prime else "1"
    script = f"[{', '.join(VARIABLES)}];\ndefault(realprecision, {inputs.get('n', 38)});\n"
    for name, value in inputs.items():
        if isinstance(value, list):
            script += f"{name} = {one} * [{'; '.join(text_of(row)[1:-1] for row in value)}];\n"
        elif name != "n":
            # A long sum would overflow its parser.
            script += f"{name} = {one} * vecsum([{str(value).replace(' + ', ',').replace(' - ', ',-')}]);\n"
    script += "B = -subst(A, x, 0);\n" * ("B" in call)
    script += f"start = getwalltime(); r = {call}; print(1000*(getwalltime() - start));\n"
    script += f"r = liftall({shown}); print(r);\n"
    command = ["gp", "-q", "-f", "-s", "300M", "--default", "parisizemax=8G", "--default", f"nbthreads={THREADS}"]
    return parsed(harness.measure(command, script, timeout + 0.2))


def with_singular(case: Case, inputs: Inputs, timeout: float) -> Result:
    script = f"ring R = {case.domain.prime}, ({', '.join(VARIABLES[: case.count])}), lp; short = 0;\n"
    if case.function == "det":
        order = len(inputs["A"])
        script += f"matrix A[{order}][{order}] = {', '.join(entries(text_of(inputs['A'])))};\n"
    else:
        script += f"poly f = {inputs['f']};\npoly g = {inputs['g']};\n"
    call = "det(A)" if case.function == "det" else "resultant(f, g, x)"
    script += f"int start = rtimer; poly r = {call}; print(rtimer - start); print(string(r)); quit;\n"
    return parsed(harness.measure(["Singular", "-q", "--no-rc", "--ticks-per-sec=1000000"], script, timeout + 0.3))


def with_msolve(case: Case, inputs: Inputs, timeout: float) -> Result:
    """It has no clock of its own, so the whole process is timed."""
    binary = Path(sysconfig.get_path("platlib")) / "sage_wheels" / "bin" / "msolve"
    bits = round(inputs["n"] * 3.33) if case.function == "real_roots" else 1
    with tempfile.NamedTemporaryFile("w", suffix=".ms") as source:
        source.write(f"x\n0\n{str(inputs['f']).replace(' ', '')}\n")
        source.flush()
        run = harness.measure([str(binary), "-p", str(bits), "-t", str(THREADS), "-f", source.name], "", timeout)
    return None if run.timed_out else (run.seconds, [str(len(entries(run.output.rstrip(":\n"))) // 2 - 1)])


def peers(case: Case, inputs: Inputs) -> Iterator[tuple[str, Callable[[float], Result]]]:
    """Those that have the function, the likeliest to win first. Each takes a time limit."""
    call = flint_call(case, inputs)
    if call:
        yield "FLINT", partial(with_flint, case, call)
    if case.function != "xgcd" or not call:
        for timed, shown in PARI.get(case.function, []):
            yield "PARI", partial(with_pari, case, inputs, timed, shown)
    if case.function in ("resultant", "det") and case.count > 1 and case.domain.prime < 2**29:
        yield "Singular", partial(with_singular, case, inputs)
    if case.family == "real roots":
        yield "msolve", partial(with_msolve, case, inputs)
