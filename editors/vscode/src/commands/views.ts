// Opens worksheets: the tour, and the active one in its other view.

import * as vscode from "vscode";
import { isNotebook, requireWorksheet, type Worksheet } from "../active";
import { deserializeNotebook } from "../notebook/serializer";
import { LANGUAGE, NOTEBOOK_TYPE } from "../protocol";

export async function openTour(extension: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "dist", "tour.prs"));
  const content = new TextDecoder().decode(bytes);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: LANGUAGE, content }));
}

export async function openAsNotebook(): Promise<void> {
  const worksheet = requireWorksheet();
  if (isNotebook(worksheet)) return;
  if (worksheet.isUntitled) {
    const data = deserializeNotebook(new TextEncoder().encode(worksheet.getText()));
    await vscode.window.showNotebookDocument(await vscode.workspace.openNotebookDocument(NOTEBOOK_TYPE, data));
  } else {
    await reopen(worksheet, NOTEBOOK_TYPE);
  }
}

export async function openAsText(): Promise<void> {
  const worksheet = requireWorksheet();
  if (worksheet.isUntitled) throw new Error("Save the notebook first.");
  if (isNotebook(worksheet)) await reopen(worksheet, "default");
}

// The two views share only the file, so edits are saved first and the old tab is closed.
async function reopen(worksheet: Worksheet, editorId: string): Promise<void> {
  if (worksheet.isDirty && !(await worksheet.save())) return;
  const oldView = isNotebook(worksheet) ? vscode.TabInputNotebook : vscode.TabInputText;
  await vscode.commands.executeCommand("vscode.openWith", worksheet.uri, editorId, { preview: false });
  const { tabGroups } = vscode.window;
  const isOld = ({ input }: vscode.Tab) =>
    input instanceof oldView && input.uri.toString() === worksheet.uri.toString();
  await tabGroups.close(tabGroups.activeTabGroup.tabs.filter(isOld));
}
