// Runs `prsheet export` on the active worksheet.

import { execFile } from "node:child_process";
import { basename } from "node:path";
import * as vscode from "vscode";
import { requireWorksheet } from "../active";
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
    (_progress, token) => run(server.binary(), args, token),
  );
  if (outcome === "cancelled") return;
  const remark = outcome === "written with errors" ? " It shows the worksheet's errors." : "";
  void vscode.window.showInformationMessage(`Exported ${name}.${remark}`);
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
