import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { after, test } from "node:test";
import { findBinary } from "../../src/binary";

const root = mkdtempSync(join(tmpdir(), "prsheet-binary-"));
after(() => {
  rmSync(root, { recursive: true });
});

function executableIn(folder: string, content: string | Buffer = "#!/bin/sh\n"): string {
  mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, folder, "prsheet"), content, { mode: 0o755 });
  return join(root, folder, "prsheet");
}

const [chosen, bundled, installed] = [executableIn("chosen"), executableIn("extension/server"), executableIn("bin")];
const [extension, searchPath] = [join(root, "extension"), join(root, "bin")];

test("the setting comes first, then the bundled server, then PATH", () => {
  assert.equal(findBinary(chosen, extension, searchPath), chosen);
  assert.equal(findBinary("prsheet", extension, searchPath), installed);
  assert.equal(findBinary("", extension, searchPath), bundled);
  assert.equal(findBinary("", root, searchPath), installed);
});

test("a missing server and a wrong setting are explained", () => {
  assert.throws(() => findBinary("", root, ""), /cargo install/);
  assert.throws(() => findBinary(root, extension, searchPath), /prsheet\.path.*not an executable file/);
});

test("a relative folder on PATH is not searched", () => {
  assert.throws(() => findBinary("", root, relative(".", searchPath)), /nor on PATH/);
});

test("a bundled server that cannot run here gives way to the one on PATH", () => {
  const foreign = {
    macOS: Buffer.from("cffaedfe0c000001000000000200000000", "hex"),
    "another processor": Buffer.from("7f454c460201010000000000000000000300f300", "hex"),
    "another C library": "#!/no/such/loader\n",
    "an illegal instruction": "#!/bin/sh\nkill -ILL $$\n",
  };
  for (const [name, content] of Object.entries(foreign)) {
    executableIn(join(name, "server"), content);
    assert.equal(findBinary("", join(root, name), searchPath), installed, name);
    assert.throws(() => findBinary("", join(root, name), ""), /runs on this machine.*cargo install/);
  }
});
