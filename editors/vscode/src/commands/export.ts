// Exports the active worksheet: from the server's results if it has them all, and otherwise by `prsheet export`.

import { execFile } from "node:child_process";
import { realpath, writeFile } from "node:fs/promises";
import { basename, parse } from "node:path";
import * as vscode from "vscode";
import { isNotebook, requireWorksheet, type Worksheet } from "../active";
import type { Server } from "../server";

const FORMATS = [
  { label: "HTML", description: "one self-contained page", format: "html", suffix: "html" },
  { label: "Markdown", format: "markdown", suffix: "md" },
  { label: "LaTeX", format: "latex", suffix: "tex" },
  { label: "Jupyter notebook", format: "ipynb", suffix: "ipynb" },
];

/** The exit status when the page is written, and shows a statement that failed. */
const STATEMENT_FAILED = 1;

type Outcome = "written" | "written with errors" | "cancelled";

export async function exportWorksheet(server: Server): Promise<void> {
  const worksheet = requireWorksheet();
  if (worksheet.uri.scheme !== "file") throw new Error("Save the worksheet as a file first.");
  const choice = await vscode.window.showQuickPick(FORMATS, { placeHolder: "Export the worksheet as" });
  if (!choice) return;
  const source = worksheet.uri.fsPath;
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.file(`${source.replace(/\.prs$/, "")}.${choice.suffix}`),
    filters: { [choice.label]: [choice.suffix] },
  });
  if (!target || (worksheet.isDirty && !(await worksheet.save()))) return;
  const name = basename(target.fsPath);
  const args = ["export", "--cache", source, "--to", choice.format, "-o", target.fsPath];
  const outcome = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: `Exporting ${name}`, cancellable: true },
    async (_progress, token) =>
      (await fromServer(server, worksheet, choice.format, target.fsPath)) ?? run(server.binary(), args, token),
  );
  if (outcome === "cancelled") return;
  const remark = outcome === "written with errors" ? " It shows the worksheet's errors." : "";
  void vscode.window.showInformationMessage(`Exported ${name}.${remark}`);
}

async function fromServer(
  server: Server,
  worksheet: Worksheet,
  format: string,
  target: string,
): Promise<Outcome | undefined> {
  const [from, to] = await Promise.all([worksheet.uri.fsPath, target].map((path) => realpath(path).catch(() => path)));
  // The server does not see a notebook's prose, and the command refuses to overwrite a worksheet.
  if (isNotebook(worksheet) || from === to || to?.toLowerCase().endsWith(".prs")) return undefined;
  const page = await server.page({ uri: worksheet.uri.toString(), format, title: parse(worksheet.uri.fsPath).name });
  if (!page) return undefined;
  await writeFile(target, page.text);
  return page.failed ? "written with errors" : "written";
}

function run(binary: string, args: string[], token: vscode.CancellationToken): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = execFile(binary, args, { maxBuffer: Infinity }, (error, _output, complaint) => {
      if (!error) resolve("written");
      else if (token.isCancellationRequested) resolve("cancelled");
      else if (error.code === STATEMENT_FAILED) resolve("written with errors");
      else reject(new Error(complaint.trim() || error.message));
    });
    token.onCancellationRequested(() => child.kill());
  });
}
