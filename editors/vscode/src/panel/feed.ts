// Keeps the panel's page supplied: which place it is about, and the requests for it, one at a time.

import { basename } from "node:path";
import * as vscode from "vscode";
import { messageOf } from "../errors";
import { LANGUAGE, type PanelAnswer, type Reading } from "../protocol";
import type { Server } from "../server";
import type { FromPage, ToPage } from "./messages";
import { afterChange, type Span } from "./span";

interface Target {
  document: vscode.TextDocument;
  span: Span;
}

interface Shown {
  document: vscode.TextDocument;
  answer: PanelAnswer;
  reading: Reading;
  /** Under which the page remembers its scroll position and zoom. */
  pageKey: string;
}

export class Feed {
  private target: Target | undefined;
  private shown: Shown | undefined;
  /** `wanted` until an answer has given the whole span of what is to be held. */
  private hold: "no" | "wanted" | "yes" = "no";
  private isStale = false;
  private readonly readings = new WeakMap<vscode.TextDocument, Map<string, Reading>>();
  private readonly due = { everything: false, nextPage: false };
  private isAsking = false;

  constructor(
    private readonly server: Server,
    private readonly post: (message: ToPage) => void,
  ) {}

  follow(editor: vscode.TextEditor | undefined): void {
    if (this.hold !== "no" || editor?.document.languageId !== LANGUAGE) return;
    const { document, selection } = editor;
    this.target = {
      document,
      span: { start: document.offsetAt(selection.start), end: document.offsetAt(selection.end) },
    };
    this.refresh();
  }

  edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document !== this.target?.document) return;
    this.target.span = contentChanges.reduce(afterChange, this.target.span);
    this.refresh();
  }

  closed(document: vscode.TextDocument): void {
    if (document !== this.target?.document) return;
    this.target = undefined;
    this.release();
  }

  toggleHold(): void {
    if (this.hold !== "no") {
      this.release();
    } else if (this.shown) {
      this.hold = "wanted";
      this.refresh();
    }
  }

  release(): void {
    this.hold = "no";
    this.follow(vscode.window.activeTextEditor ?? this.editorOfTarget());
    this.refresh();
  }

  receive(message: FromPage): void {
    if (message.kind === "hold") this.toggleHold();
    else if (message.kind === "nextPage") this.ask("nextPage");
    else {
      if (message.kind === "ready") this.shown = undefined;
      if (message.kind === "step" && this.shown) this.shown.reading.step = message.step;
      if (message.kind === "moreRows" && this.shown) this.shown.reading.moreRows += 1;
      this.refresh();
    }
  }

  refresh(): void {
    this.ask("everything");
  }

  private editorOfTarget(): vscode.TextEditor | undefined {
    return vscode.window.visibleTextEditors.find(({ document }) => document === this.target?.document);
  }

  private ask(what: keyof typeof this.due): void {
    this.due[what] = true;
    if (this.isAsking) return;
    this.isAsking = true;
    // After the other listeners, one of which sends the server the edit.
    setTimeout(() => void this.askWhileDue());
  }

  private async askWhileDue(): Promise<void> {
    while (this.due.everything || this.due.nextPage) {
      const what = this.due.everything ? "everything" : "nextPage";
      this.due[what] = false;
      await (what === "everything" ? this.showEverything() : this.showNextPage()).catch((error: unknown) => {
        this.isStale = true;
        this.server.log(messageOf(error));
      });
      this.post({ kind: "state", isHeld: this.hold !== "no", isStale: this.isStale });
    }
    this.isAsking = false;
  }

  private request({ document, span }: Target, rest: { key?: string; reading?: Reading; from?: number[] }) {
    const range = { start: document.positionAt(span.start), end: document.positionAt(span.end) };
    return this.server.panel({ textDocument: { uri: document.uri.toString() }, range, ...rest });
  }

  private async showEverything(): Promise<void> {
    const { target } = this;
    const shown = this.shown?.document === target?.document ? this.shown : undefined;
    const version = target?.document.version;
    let answer = target && (await this.request(target, shown ? { key: shown.answer.key, reading: shown.reading } : {}));
    // An edit above an expression may change its key, and yet what is held is the same.
    const held = this.hold === "yes" ? shown : undefined;
    const earlier = held?.reading ?? (target && answer && this.readings.get(target.document)?.get(answer.key));
    if (target && answer && earlier && answer.key !== shown?.answer.key) {
      answer = await this.request(target, { key: answer.key, reading: earlier });
    }
    if (!target || !answer) {
      [this.shown, this.isStale] = [undefined, false];
      this.post({ kind: "show", key: "", place: "", sections: [] });
      return;
    }
    const { document } = target;
    if (this.hold === "wanted" && target === this.target && document.version === version) {
      const [start, end] = [answer.range.start, answer.range.end].map(({ line, character }) =>
        document.offsetAt(new vscode.Position(line, character)),
      );
      [target.span, this.hold] = [{ start: start ?? 0, end: end ?? 0 }, "yes"];
    }
    // A result stays until its successor is ready, so that nothing flickers.
    this.isStale = !answer.settled;
    if (this.isStale && shown?.answer.settled && (held || shown.answer.key === answer.key)) return;
    const pageKey = held?.pageKey ?? `${document.uri.toString()} ${answer.key}`;
    this.shown = { document, answer, pageKey, reading: held?.reading ?? this.readingOf(document, answer.key) };
    this.post({
      kind: "show",
      key: pageKey,
      place: `${basename(document.uri.path)}, line ${answer.range.start.line + 1}${document.uri.fragment ? " of a cell" : ""}`,
      sections: answer.sections,
    });
  }

  private async showNextPage(): Promise<void> {
    const { target, shown } = this;
    const value = shown?.answer.sections.find(({ id }) => id === "value");
    if (!target || !shown || !value?.next || this.isStale) return;
    const answer = await this.request(target, { from: value.next });
    const section = answer?.key === shown.answer.key ? answer.sections[0] : undefined;
    if (!section) return;
    if (section.next) value.next = section.next;
    else delete value.next;
    shown.reading.pages += 1;
    this.post({ kind: "append", section });
  }

  private readingOf(document: vscode.TextDocument, key: string): Reading {
    const readings = this.readings.get(document) ?? new Map<string, Reading>();
    const reading = readings.get(key) ?? { step: 0, pages: 1, moreRows: 0 };
    this.readings.set(document, readings.set(key, reading));
    return reading;
  }
}
