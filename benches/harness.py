"""Builds prsheet, and measures a process's time and peak memory."""

import json
import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / "target" / "release" / "prsheet"


@dataclass
class Run:
    seconds: float
    mib: float
    output: str
    timed_out: bool


def build() -> None:
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)


def measure(command: list[str], text: str, timeout: float) -> Run:
    """Runs a command with a text as its standard input."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output:
        source.write(text)
        source.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=source, stdout=output, stderr=subprocess.DEVNULL)
        watchdog = threading.Timer(timeout, process.kill)
        watchdog.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        watchdog.cancel()
        process.returncode = status
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, output.read(), seconds >= timeout)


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
