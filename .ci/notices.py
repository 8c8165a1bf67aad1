"""Prints the licences of the crates in the binary for a target, which must go with it: `notices.py TARGET`."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

NOTICE_NAMES = ("licen", "copying", "copyright", "notice", "unlicense")


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, encoding="utf8").stdout


def notices(folder: Path) -> list[str]:
    """At any depth, since a crate may hold a C library with a licence of its own."""
    files = [path for path in folder.rglob("*") if path.is_file() and path.name.lower().startswith(NOTICE_NAMES)]
    return [file.read_text(encoding="utf8", errors="replace").strip() for file in sorted(files)]


def main(target: str) -> None:
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates_by_text: dict[str, dict[str, None]] = defaultdict(dict)
    for crate in json.loads(cargo("metadata", "--format-version", "1"))["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            declared = f"Licensed under {crate['license']}. See {crate['repository']}."
            for text in notices(Path(crate["manifest_path"]).parent) or [declared]:
                crates_by_text[text][f"{crate['name']} {crate['version']}"] = None
    print("prsheet holds Rust's standard library, under MIT OR Apache-2.0, and these crates.")
    for text, crates in crates_by_text.items():
        print(f"\n---\n\n{', '.join(crates)}\n\n{text}")


if __name__ == "__main__":
    main(sys.argv[1])
