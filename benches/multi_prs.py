"""Each multi-PRS method on five dense polynomials of degree 60 with 32-bit coefficients."""

import json

import harness

MEMBERS = ", ".join(f"random_poly(60, bits: 32, seed: {seed})" for seed in range(1, 6))


def main() -> None:
    harness.build()
    harness.print_header("method", "seconds", "MiB", "longest coefficient, bits")
    for method in ["subresultant", "reduced", "trial", "primitive", "naive", "euclidean"]:
        run = harness.prsheet(f"ring ZZ[x]\nmulti_prs([{MEMBERS}], method: {method}).bits", timeout=60)
        if run.timed_out or run.output.startswith("error"):
            outcome = "stopped" if run.timed_out else f"`{run.output}`"
        else:
            outcome = str(max(map(max, json.loads(run.output))))
        harness.print_row(f"`{method}`", f"{run.seconds:.2f}", f"{run.mib:.0f}", outcome)


if __name__ == "__main__":
    main()
