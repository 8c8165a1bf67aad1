import * as vscode from "vscode";
import { LANGUAGE, NOTEBOOK_TYPE } from "../protocol";
import type { Cell, Layout, Origin } from "./model";
import { readNotebook } from "./read";
import { writeNotebook } from "./write";

export function registerSerializer(): vscode.Disposable {
  const serializer = { deserializeNotebook, serializeNotebook };
  return vscode.workspace.registerNotebookSerializer(NOTEBOOK_TYPE, serializer, { transientOutputs: true });
}

export function deserializeNotebook(bytes: Uint8Array): vscode.NotebookData {
  const { cells, layout } = readNotebook(bytes);
  const data = new vscode.NotebookData(
    (cells.length > 0 ? cells : [{ kind: "code", text: "" } as const]).map(cellData),
  );
  data.metadata = { prsheet: layout };
  return data;
}

export function serializeNotebook(data: vscode.NotebookData): Uint8Array {
  const cells = data.cells.map((cell): Cell => ({
    kind: cell.kind === vscode.NotebookCellKind.Code ? "code" : "markdown",
    text: cell.value,
    origin: cell.metadata?.prsheet as Origin | undefined,
  }));
  return writeNotebook({ cells, layout: data.metadata?.prsheet as Layout | undefined });
}

function cellData({ kind, text, origin }: Cell): vscode.NotebookCellData {
  const data =
    kind === "code"
      ? new vscode.NotebookCellData(vscode.NotebookCellKind.Code, text, LANGUAGE)
      : new vscode.NotebookCellData(vscode.NotebookCellKind.Markup, text, "markdown");
  data.metadata = { prsheet: origin };
  return data;
}
