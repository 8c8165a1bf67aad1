// Finds the prsheet binary: by setting, in the extension, then on PATH.

import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

const SUFFIX = process.platform === "win32" ? ".exe" : "";
const PROBE_MILLISECONDS = 3000;
const ADVICE =
  `Install the extension's package for ${process.platform}-${process.arch}, ` +
  "run `cargo install --locked --path .` in a checkout of prsheet, or set prsheet.path.";

/** Throws an error that is fit to show. A wrong setting is reported, not passed over. */
export function findBinary(setting: string, extensionPath: string, searchPath = process.env.PATH ?? ""): string {
  // A relative entry would be resolved against a folder that anyone may have written.
  const onPath = (name: string) =>
    searchPath
      .split(delimiter)
      .filter(isAbsolute)
      .map((folder) => join(folder, name));
  if (setting) {
    const path = setting.replace(/^~(?=[/\\])/, homedir);
    const found = (isAbsolute(path) ? [path] : onPath(path))
      .flatMap((file) => [file, file + SUFFIX])
      .find(isExecutable);
    if (found) return found;
    throw new Error(`The setting prsheet.path is "${setting}", which is not an executable file.`);
  }
  const name = `prsheet${SUFFIX}`;
  const candidates = [join(extensionPath, "server", name), ...onPath(name)].filter(isExecutable);
  const found = candidates.find(runsHere);
  if (found) return found;
  const problem = candidates.length
    ? `No prsheet server runs on this machine; tried ${candidates.join(", ")}.`
    : "The prsheet server is neither in this extension nor on PATH.";
  throw new Error(`${problem} ${ADVICE}`);
}

/** A binary for another system, processor or C library looks executable all the same. It fails at once, though. */
function runsHere(path: string): boolean {
  const { status, error } = spawnSync(path, ["--version"], { stdio: "ignore", timeout: PROBE_MILLISECONDS });
  const isSlow = error !== undefined && "code" in error && error.code === "ETIMEDOUT";
  return status === 0 || isSlow;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
