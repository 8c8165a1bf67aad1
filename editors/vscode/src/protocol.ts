// What the server adds to the Language Server Protocol. See docs/editors.md.

import { NotificationType, type Position, RequestType } from "vscode-languageclient/node";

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

export const copyNotification = new NotificationType<{ text: string }>("prsheet/copy");
export const statusNotification = new NotificationType<Status>("prsheet/status");
export const outputsRequest = new RequestType<{ uri: string }, CellOutputs | null, void>("prsheet/outputs");
