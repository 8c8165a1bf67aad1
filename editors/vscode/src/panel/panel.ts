// The panel beside the text: its tab, its commands and the events that it follows.

import * as vscode from "vscode";
import type { Server } from "../server";
import { Feed } from "./feed";
import type { FromPage } from "./messages";
import { page } from "./page";

/** Where a hover was, as its link passes it. */
export interface Place {
  uri: string;
  line: number;
  character: number;
}

export class Panel {
  private open: { tab: vscode.WebviewPanel; feed: Feed } | undefined;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {}

  /** Without a place, a second call moves the focus into the panel. */
  show(place?: Place): void {
    const editor =
      place && vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === place.uri);
    if (place && editor) {
      editor.selection = new vscode.Selection(place.line, place.character, place.line, place.character);
      this.open?.feed.release();
    }
    this.open?.tab.reveal(undefined, editor !== undefined || !this.open.tab.visible);
    this.open ??= this.create();
    this.open.feed.follow(editor ?? vscode.window.activeTextEditor);
  }

  toggleHold(): void {
    if (!this.open) throw new Error("Show the panel first.");
    this.open.feed.toggleHold();
  }

  dispose(): void {
    this.open?.tab.dispose();
  }

  private create(): { tab: vscode.WebviewPanel; feed: Feed } {
    const folder = vscode.Uri.joinPath(this.extension, "dist", "webview");
    const tab = vscode.window.createWebviewPanel(
      "prsheet.panel",
      "prsheet",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [folder], retainContextWhenHidden: true },
    );
    const { webview } = tab;
    const feed = new Feed(this.server, (message) => {
      if (this.open?.feed === feed) void webview.postMessage(message);
    });
    const listeners = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: FromPage) => {
        feed.receive(message);
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        feed.follow(editor);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) feed.follow(textEditor);
      }),
      vscode.workspace.onDidChangeTextDocument((change) => {
        feed.edited(change);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        feed.closed(document);
      }),
      this.server.onStatus(() => {
        feed.refresh();
      }),
    );
    tab.onDidDispose(() => {
      listeners.dispose();
      this.open = undefined;
    });
    webview.html = page(webview, folder);
    return { tab, feed };
  }
}
