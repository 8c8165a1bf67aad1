// Keeps the outputs of code cells in step with the server, which evaluates without being asked.

import * as vscode from "vscode";
import { type CellOutputs, LANGUAGE, NOTEBOOK_TYPE } from "../protocol";
import type { Server } from "../server";
import { keepingSectionsOpen } from "./sections";

export class Controller implements vscode.Disposable {
  private readonly controller = vscode.notebooks.createNotebookController("prsheet", NOTEBOOK_TYPE, "prsheet");
  private readonly subscriptions: { dispose(): unknown }[];
  /** VS Code accepts outputs only for a notebook that has this controller selected. */
  private readonly selected = new Set<vscode.NotebookDocument>();
  private readonly outdated = new Set<vscode.NotebookDocument>();
  private isRefreshing = false;

  constructor(
    private readonly server: Server,
    private readonly extensionId: string,
  ) {
    this.controller.supportedLanguages = [LANGUAGE];
    this.controller.executeHandler = async (_cells, notebook) => {
      await this.execute("prsheet.run", notebook);
      this.refresh(notebook);
    };
    this.controller.interruptHandler = (notebook) => this.execute("prsheet.stop", notebook);
    this.subscriptions = [
      this.controller,
      this.controller.onDidChangeSelectedNotebooks(({ notebook, selected }) => {
        if (selected) this.selected.add(notebook);
        else this.selected.delete(notebook);
        this.refresh(notebook);
      }),
      vscode.window.onDidChangeVisibleNotebookEditors(() => {
        this.selectInVisibleEditors();
      }),
      vscode.workspace.onDidCloseNotebookDocument((notebook) => this.selected.delete(notebook)),
      server.onStatus(({ uri }) => {
        for (const notebook of this.selected) if (notebook.uri.toString() === uri) this.refresh(notebook);
      }),
    ];
    this.selectInVisibleEditors();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private selectInVisibleEditors(): void {
    for (const notebookEditor of vscode.window.visibleNotebookEditors) {
      const { notebook } = notebookEditor;
      if (notebook.notebookType !== NOTEBOOK_TYPE || this.selected.has(notebook)) continue;
      const choice = { notebookEditor, id: this.controller.id, extension: this.extensionId };
      void vscode.commands.executeCommand("notebook.selectKernel", choice);
    }
  }

  private async execute(command: string, notebook: vscode.NotebookDocument): Promise<void> {
    const [cell] = codeCells(notebook);
    if (cell) await this.server.execute(command, { uri: cell.document.uri.toString() });
  }

  private refresh(notebook: vscode.NotebookDocument): void {
    this.outdated.add(notebook);
    if (!this.isRefreshing) void this.refreshOutdated();
  }

  // One pass at a time, since a cell can have only one execution. The loop also visits what is added meanwhile.
  private async refreshOutdated(): Promise<void> {
    this.isRefreshing = true;
    for (const notebook of this.outdated) {
      this.outdated.delete(notebook);
      if (!this.selected.has(notebook)) continue;
      const updates = await Promise.allSettled(codeCells(notebook).map((cell) => this.update(cell)));
      for (const update of updates) {
        if (update.status === "rejected") this.server.log(`A cell's output was not updated: ${String(update.reason)}`);
      }
    }
    this.isRefreshing = false;
  }

  private async update(cell: vscode.NotebookCell): Promise<void> {
    const outputs = await this.server.outputs(cell.document.uri);
    // What is shown stays until its successor is ready, so that cells do not jump while typing.
    if (!outputs || (!outputs.settled && cell.outputs.length > 0)) return;
    const html = outputs.html && keepingSectionsOpen(outputs.html, cell.document.uri.fragment);
    if (shownHtml(cell) === html) return;
    const execution = this.controller.createNotebookCellExecution(cell);
    execution.start();
    try {
      await execution.replaceOutput(cellOutputs({ ...outputs, html }));
    } finally {
      execution.end(outputs.failed ? false : undefined);
    }
  }
}

function codeCells(notebook: vscode.NotebookDocument): vscode.NotebookCell[] {
  return notebook.getCells().filter((cell) => cell.document.languageId === LANGUAGE);
}

function shownHtml(cell: vscode.NotebookCell): string {
  const item = cell.outputs[0]?.items.find(({ mime }) => mime === "text/html");
  return item ? new TextDecoder().decode(item.data) : "";
}

function cellOutputs({ html, text }: CellOutputs): vscode.NotebookCellOutput[] {
  const items = [vscode.NotebookCellOutputItem.text(html, "text/html"), vscode.NotebookCellOutputItem.text(text)];
  return html ? [new vscode.NotebookCellOutput(items)] : [];
}
