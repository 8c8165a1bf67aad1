"""Builds prsheet, and measures a process's time and peak memory."""

import json
import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# The variable names a binary to measure in place of a fresh build.
GIVEN = os.environ.get("PRSHEET_BINARY")
BINARY = Path(GIVEN) if GIVEN else ROOT / "target" / "release" / "prsheet"


@dataclass
class Run:
    seconds: float
    mib: float
    output: str
    timed_out: bool


def build() -> None:
    if not GIVEN:
        subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)


def measure(command: list[str], text: str, timeout: float) -> Run:
    """Runs a command with a text as its standard input."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output:
        source.write(text)
        source.seek(0)
        start = time.perf_counter()
        # A child of this process would inherit its peak memory; one of `time` does not.
        timed = ["/usr/bin/time", "--format", "%M", *command]
        process = subprocess.Popen(timed, stdin=source, stdout=output, stderr=subprocess.PIPE, start_new_session=True)
        watchdog = threading.Timer(timeout, os.killpg, [process.pid, signal.SIGKILL])
        watchdog.start()
        errors = process.communicate()[1]
        seconds = time.perf_counter() - start
        watchdog.cancel()
        if seconds >= timeout:
            return Run(seconds, 0, "", True)
        output.seek(0)
        return Run(seconds, int(errors.split()[-1]) / 1024, output.read(), False)


def prsheet(worksheet: str, repeats: int = 3, timeout: float = 120) -> Run:
    """The fastest of a few whole runs. Its output is the last value, or the first error."""
    command = [str(BINARY), "run", "-", "--only-expressions", "--format", "json"]
    runs = [measure(command, worksheet, timeout)]
    while len(runs) < repeats and runs[0].seconds < 5:
        runs.append(measure(command, worksheet, timeout))
    best = min(runs, key=lambda run: run.seconds)
    if not best.timed_out:
        statements = json.loads(best.output)["statements"]
        errors = [d["code"] for s in statements for d in s["diagnostics"] if d["severity"] == "error"]
        best.output = f"error {errors[0]}" if errors else statements[-1]["value"]
    return best


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row("---", *["---:"] * (len(titles) - 1))
