// The worksheet that the user is looking at, in either view.

import * as vscode from "vscode";
import { LANGUAGE, NOTEBOOK_TYPE } from "./protocol";

export type Worksheet = vscode.TextDocument | vscode.NotebookDocument;

export function activeWorksheet(): Worksheet | undefined {
  const notebook = vscode.window.activeNotebookEditor?.notebook;
  if (notebook?.notebookType === NOTEBOOK_TYPE) return notebook;
  const document = vscode.window.activeTextEditor?.document;
  return document?.languageId === LANGUAGE ? document : undefined;
}

export function isNotebook(worksheet: Worksheet): worksheet is vscode.NotebookDocument {
  return "notebookType" in worksheet;
}

export function requireWorksheet(): Worksheet {
  const worksheet = activeWorksheet();
  if (!worksheet) throw new Error("Open a worksheet first.");
  return worksheet;
}
