// What the server adds to the Language Server Protocol. See docs/editors.md.

import { NotificationType, type Position, type Range, RequestType } from "vscode-languageclient/node";
import type { Section } from "./panel/messages";

export const LANGUAGE = "prsheet";
export const NOTEBOOK_TYPE = "prsheet";

export interface CommandArgument {
  uri: string;
  position?: Position;
  format?: string;
}

export interface Status {
  uri: string;
  statements: number;
  pending: number;
  errors: number;
}

export interface CellOutputs {
  settled: boolean;
  failed: boolean;
  html: string;
  text: string;
}

/** How far the reader has gone into a subject of the panel. */
export interface Reading {
  step: number;
  pages: number;
  moreRows: number;
}

export interface PanelParams {
  textDocument: { uri: string };
  range: Range;
  key?: string;
  reading?: Reading;
  from?: number[];
}

export interface PanelAnswer {
  key: string;
  range: Range;
  settled: boolean;
  sections: Section[];
}

export const copyNotification = new NotificationType<{ text: string }>("prsheet/copy");
export const statusNotification = new NotificationType<Status>("prsheet/status");
export const panelRequest = new RequestType<PanelParams, PanelAnswer | null, void>("prsheet/panel");
export const outputsRequest = new RequestType<{ uri: string }, CellOutputs | null, void>("prsheet/outputs");

export interface PageParams {
  uri: string;
  format: string;
  title: string;
}

export interface Page {
  text: string;
  failed: boolean;
}

export const pageRequest = new RequestType<PageParams, Page | null, void>("prsheet/page");
