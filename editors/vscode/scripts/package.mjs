// Builds prsheet.vsix with the server inside: `npm run package [PLATFORM]`, such as win32-x64, by default for this one.
// PRSHEET_SERVER names a binary to use as it is, which another platform needs.

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import process from "node:process";

const REPOSITORY = "../..";
const THIS_PLATFORM = `${process.platform}-${process.arch}`;
const platform = process.argv[2] ?? THIS_PLATFORM;
if (platform !== THIS_PLATFORM && !process.env.PRSHEET_SERVER) {
  throw new Error(`Set PRSHEET_SERVER to a server for ${platform}.`);
}

function buildServer() {
  const args = ["build", "--release", "--locked", "--bin", "prsheet", "--message-format=json-render-diagnostics"];
  const options = { cwd: REPOSITORY, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: Infinity };
  const messages = execFileSync("cargo", args, options).trim().split("\n");
  return messages.map((line) => JSON.parse(line)).findLast((message) => message.executable).executable;
}

function licences(bundledFiles) {
  const packages = new Set(bundledFiles.flatMap((file) => file.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  // A release adds the notices of the server's crates.
  const ours = ["LICENSE-MIT", "LICENSE-APACHE", "LICENSE-DEPENDENCIES"]
    .map((name) => join(REPOSITORY, name))
    .filter(existsSync)
    .map((path) => readFileSync(path, "utf8"));
  const theirs = [...packages].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `Bundled: ${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, file), "utf8")}`;
  });
  return ["prsheet is under either of the next two licences, at your option.", ...ours, ...theirs].join("\n\n---\n\n");
}

for (const folder of ["dist", "server"]) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}

const server = join("server", platform.startsWith("win32") ? "prsheet.exe" : "prsheet");
copyFileSync(process.env.PRSHEET_SERVER || buildServer(), server);
chmodSync(server, 0o755);
copyFileSync(join(REPOSITORY, "samples/tour.prs"), "dist/tour.prs");

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  metafile: true,
  external: ["vscode"],
  platform: "node",
  target: "node20",
});
await build({
  entryPoints: ["webview/panel.ts", "webview/panel.css"],
  outdir: "dist/webview",
  bundle: true,
  minify: true,
});
writeFileSync("LICENSE.txt", licences(Object.keys(metafile.inputs)));

await createVSIX({
  packagePath: "prsheet.vsix",
  target: platform,
  dependencies: false,
  allowMissingRepository: true,
});
