"""How late each built-in function stops, and how far it overshoots its memory: `benches/run stopping [CALLS]`."""

import json
import random
import re
import sys

import harness

SECONDS, MIB = 0.25, 256

# Each is quick to build and large in its own way: degree, terms, integers, denominators or variables.
POLYNOMIALS = [
    "x^9000000 + x*y - {n}",
    "x^2000 + y^2000*x + z^1999 - {n}",
    "(x + {n})^3000 + 1",
    "random_poly(60, seed: {n})",
    "random_poly(12, bits: 40000, seed: {n})",
    "3^1500000*x^3 + 7^900000*x + 5^1000000 + {n}",
    "3^2000000 + {n}",
    "x^3/3^1000000 + x*y + {n}",
    "random_poly(40, seed: {n})/7^200000",
    "x^40 - 2(10^50 x - {n})^2",
]
MATRICES = [
    "[[{p}, {p}], [{p}, {p}]]",
    "sylvester((x + {n})^150 + y, (x - 3)^140 + 1)",
    "sylvester(x^700 + {n}x + 1, x^650 - 2)",
]
SEQUENCE, TRIPLE = "prs((x + {n})^200 + 1, (x - 3)^199 + x)", "[(x + {n})^40 + 1, (x - 3)^40 + x, (2x + 1)^39 + 5]"
BY_PARAMETER = {
    "A": MATRICES,
    "s": [SEQUENCE],
    "m": [SEQUENCE, f"multi_prs({TRIPLE})"],
    "r": ["rect_prs([x^3 + y^2*z + {n}, x^2*y + z^2 - 1, x*y^3 + z], [x, y])"],
    "variables": ["[x]", "[x, y]"],
    "y": ["x"],
    "a": ["y"],
    "c": ["3^2000000 + {n}", "root(x^40 - 2(10^50 x - {n})^2, 1) + root(x^61 - x - {n}, 1)"],
    "degree": ["300", "9000000"],
    "x: a": ["x: {p}", "y: {p}"],
    **{name: ["1", "2", "30", "-1"] for name in ["i", "j", "k"]},
    **{name: ["[{p}, {p}]", "[{p}, {p}, {p}]", TRIPLE] for name in ["F", "G", "R", "b", "u", "w", "list"]},
}
OPTIONS = {"digits": ["10", "100000"], "bits": ["8", "8000000"], "proof": ["true", "false"]}
OPERATORS = ["{} + {}", "{}*{}", "{}/{}", "{}^2", "{}^40", "{} == {}"]
PROGRAMS = [
    "sum({}*{} + n for n in 1..1000)",
    "len([[{}, {}^n] for n in 1..10^7])",
    "(let p = {} in endless(p, 0))",
    "(let p = {} in branching(p, 1))",
]
FUNCTIONS = """endless(p, n) = endless(p*p + n, n + 1)
branching(p, n) = if n > 2^60 then p else branching(p + 1, 2n) + branching(p - 1, 2n + 1)"""
PLAIN = ["QQ", "GF(32003)", "GF(2^521 - 1)"]
BUILT = ["QQ(t: t^3 - 2)", "GF(2)(t: t^8 + t^4 + t^3 + t + 1)", "Zmod((2^61 - 1)*(2^89 - 1))", "Zmod(2^64)"]
RINGS = ["", "", *(f"ring {field}[x, y, z]" for field in PLAIN + BUILT), "ring QQ(y)[x, z]", "ring GF(11)(x, y, z)"]


def functions() -> list[tuple[str, list[str], dict[str, list[str]]]]:
    """Each function's form, its required parameters, and the values for its named ones."""
    reference = harness.measure([str(harness.BINARY), "reference"], "", 10).output
    found = [(form, ["f"] * form.count("{}"), dict[str, list[str]]()) for form in OPERATORS + PROGRAMS]
    for name, signature, text in re.findall(r"### `(\w+)\((.*?)\)`(.*?)```", reference, re.DOTALL):
        parameters = [p for p in signature.split(", ") if p == "x: a" or p.isalpha()]
        if name == "lc_to_whole":
            parameters[-1] = "z"
        named = re.findall(r"^- `(\w+)`.*\n((?:  - .*\n)*)", text, re.MULTILINE)
        options = {option: re.findall(r"- `(\w+)`", choices) or OPTIONS.get(option, []) for option, choices in named}
        form = f"{name}({', '.join(['{}'] * len(parameters))})"
        found.append((form, parameters, {option: values for option, values in options.items() if values}))
    return found


def worksheet(rng: random.Random, form: str, parameters: list[str], options: dict[str, list[str]]) -> str:
    """The arguments are bound first, so that the last statement's time is the function's."""
    lines = [rng.choice(RINGS), FUNCTIONS]

    def bound(template: str) -> str:
        text = re.sub("{p}", lambda _: bound(rng.choice(POLYNOMIALS)), template.replace("{n}", str(rng.randint(2, 9))))
        if ":" in template[:2]:
            return text
        lines.append(f"a{len(lines)} = {text}")
        return f"a{len(lines) - 1}"

    call = form.format(*("z" if p == "z" else bound(rng.choice(BY_PARAMETER.get(p, POLYNOMIALS))) for p in parameters))
    named = "".join(f", {option}: {rng.choice(values)}" for option, values in options.items())
    return "\n".join([*lines, f"result = {call[:-1]}{named}{call[-1]}"])


def main(count: int) -> None:
    harness.build()
    limits = ["--timeout", str(SECONDS), "--memory", str(MIB)]
    command = [str(harness.BINARY), "run", "-", "--only-expressions", "--format", "json", *limits]
    results, rng = [], random.Random(1)
    for function in functions():
        for text in (worksheet(rng, *function) for _ in range(count)):
            run = harness.measure(command, text, 20)
            if '"code":"internal"' in run.output:
                print(f"An internal error: {text}")
            last = {"seconds": run.seconds} if run.timed_out else json.loads(run.output)["statements"][-1]
            results.append(
                (last["seconds"] - SECONDS, run.mib, text.strip().replace(FUNCTIONS + "\n", "").replace("\n", "; "))
            )
    delays = sorted(result[0] for result in results if result[0] > 0)
    print(f"{len(results)} calls, of which {len(delays)} ran into the limit of {SECONDS} s.")
    print(f"They stopped late by {delays[len(delays) // 2]:.3f} s at the median, and {delays[-1]:.3f} s at most.")
    for title, column in [("latest to stop, s", 0), (f"largest under a limit of {MIB} MiB", 1)]:
        harness.print_header(title, "worksheet")
        for result in sorted(results, key=lambda result: result[column], reverse=True)[:5]:
            harness.print_row(f"{result[column]:.3g}", result[2])


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
