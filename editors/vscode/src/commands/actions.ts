// Palette commands that pass the cursor, or the whole worksheet, to a command of the server.

import * as vscode from "vscode";
import { isNotebook, requireWorksheet } from "../active";
import { type CommandArgument, LANGUAGE } from "../protocol";
import type { Server } from "../server";

const COPY_FORMATS = [
  { label: "Text", format: "text" },
  { label: "LaTeX", format: "latex" },
  { label: "SymPy", format: "sympy" },
  { label: "PARI/GP", format: "pari" },
  { label: "Singular", format: "singular" },
];

export function actionCommands(server: Server): Record<string, () => Promise<void>> {
  return {
    pinResult: () => server.execute("prsheet.pin", atCursor()),
    updatePins: () => server.execute("prsheet.pin", wholeWorksheet()),
    stopStatement: () => server.execute("prsheet.stop", atCursor()),
    stopAll: () => server.execute("prsheet.stop", wholeWorksheet()),
    runWithoutLimit: () => server.execute("prsheet.run", atCursor()),
    runAll: () => server.execute("prsheet.run", wholeWorksheet()),
    openFullValue: () => server.execute("prsheet.openValue", atCursor()),
    async copyAs() {
      const target = atCursor();
      const choice = await vscode.window.showQuickPick(COPY_FORMATS, { placeHolder: "Copy the result as" });
      if (choice) await server.execute("prsheet.copy", { ...target, format: choice.format });
    },
  };
}

function atCursor(): CommandArgument {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== LANGUAGE) throw new Error("Put the cursor on a statement first.");
  const { line, character } = editor.selection.active;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

function wholeWorksheet(): CommandArgument {
  const worksheet = requireWorksheet();
  const documents = isNotebook(worksheet) ? worksheet.getCells().map((cell) => cell.document) : [worksheet];
  const document = documents.find(({ languageId }) => languageId === LANGUAGE);
  if (!document) throw new Error("This notebook has no code.");
  return { uri: document.uri.toString() };
}
