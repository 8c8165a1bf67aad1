// The status bar's account of the active worksheet.

import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";
import { activeWorksheet } from "./active";
import type { Status } from "./protocol";
import type { Server } from "./server";

export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("prsheet.status", vscode.StatusBarAlignment.Left);
  item.name = "prsheet";
  const statuses = new Map<string, Status>();
  let state = State.Starting;

  function update(): void {
    const worksheet = activeWorksheet();
    if (!worksheet) {
      item.hide();
      return;
    }
    [item.text, item.tooltip, item.command] = describe(state, statuses.get(worksheet.uri.toString()));
    item.show();
  }

  update();
  return vscode.Disposable.from(
    item,
    server.onStatus((status) => {
      statuses.set(status.uri, status);
      update();
    }),
    server.onState((newState) => {
      state = newState;
      if (state === State.Stopped) statuses.clear();
      update();
    }),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeActiveNotebookEditor(update),
  );
}

function describe(state: State, status: Status | undefined): [text: string, tooltip: string, command?: string] {
  if (state === State.Stopped) return ["$(warning) prsheet: not running", "Start the server", "prsheet.restartServer"];
  if (!status) return ["prsheet", "No results yet"];
  const { statements, pending, errors } = status;
  if (pending > 0) {
    return [`$(sync~spin) prsheet: ${statements - pending} of ${statements}`, "Stop evaluating", "prsheet.stopAll"];
  }
  if (errors > 0)
    return [`$(error) prsheet: ${count(errors, "error")}`, "Show problems", "workbench.actions.view.problems"];
  return [`$(check) prsheet: ${count(statements, "statement")}`, "Every result is up to date"];
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
