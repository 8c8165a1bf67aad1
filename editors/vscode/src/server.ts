// The connection to the language server, across restarts.

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import { findBinary } from "./binary";
import { messageOf } from "./errors";
import { SHOW_PANEL, withPaddedTables, withPanelLink } from "./hover";
import * as protocol from "./protocol";

const SCHEMES = ["file", "untitled", "vscode-notebook-cell"];

const extensionsFeature: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { prsheet: { clipboard: true, status: true, editsByCommand: true } };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

function settings(): object {
  return { prsheet: vscode.workspace.getConfiguration().get("prsheet") };
}

export class Server {
  private readonly channel = vscode.window.createOutputChannel("prsheet");
  private readonly statusEmitter = new vscode.EventEmitter<protocol.Status>();
  private readonly stateEmitter = new vscode.EventEmitter<State>();
  private client: LanguageClient | undefined;
  /** Starts and stops wait for each other, since two clients cannot register the same commands. */
  private transition = Promise.resolve();

  readonly onStatus = this.statusEmitter.event;
  readonly onState = this.stateEmitter.event;

  constructor(private readonly extensionPath: string) {}

  binary(): string {
    return findBinary(vscode.workspace.getConfiguration("prsheet").get("path", "").trim(), this.extensionPath);
  }

  restart(): Promise<void> {
    this.transition = this.stop()
      .then(() => this.start())
      .catch((error: unknown) => {
        this.stateEmitter.fire(State.Stopped);
        void this.offerHelp(messageOf(error));
      });
    return this.transition;
  }

  async stop(): Promise<void> {
    await this.transition;
    const { client } = this;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log(messageOf(error));
    });
  }

  async sendSettings(): Promise<void> {
    await this.transition;
    if (!this.client?.isRunning()) return;
    await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: settings() });
  }

  log(message: string): void {
    this.channel.appendLine(message);
  }

  /** Shows the reason if the command does not apply. */
  async execute(command: string, argument: protocol.CommandArgument): Promise<void> {
    await this.transition;
    try {
      if (!this.client?.isRunning()) throw new Error("The prsheet server is not running.");
      await this.client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [argument] });
    } catch (error) {
      void vscode.window.showWarningMessage(messageOf(error));
    }
  }

  async outputs(cell: vscode.Uri): Promise<protocol.CellOutputs | null> {
    return this.client?.isRunning() ? this.client.sendRequest(protocol.outputsRequest, { uri: cell.toString() }) : null;
  }

  async page(params: protocol.PageParams): Promise<protocol.Page | null> {
    return this.client?.isRunning() ? this.client.sendRequest(protocol.pageRequest, params) : null;
  }

  async panel(params: protocol.PanelParams): Promise<protocol.PanelAnswer | null> {
    return this.client?.isRunning() ? this.client.sendRequest(protocol.panelRequest, params) : null;
  }

  private async start(): Promise<void> {
    const client = new LanguageClient(
      "prsheet",
      { command: this.binary(), args: ["lsp", "--stdio"] },
      {
        documentSelector: SCHEMES.map((scheme) => ({ scheme, language: protocol.LANGUAGE })),
        initializationOptions: settings,
        outputChannel: this.channel,
        // A request that a restart cut short is only logged. Crashes and failed commands are still shown.
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        // Hovers quote the worksheet, which may be a stranger's.
        markdown: { isTrusted: false, supportHtml: false },
        middleware: {
          async provideHover(document, position, token, next) {
            const hover = await next(document, position, token);
            for (const content of hover?.contents ?? []) {
              if (!(content instanceof vscode.MarkdownString)) continue;
              const place = { uri: document.uri.toString(), line: position.line, character: position.character };
              content.value = withPanelLink(withPaddedTables(content.value), place);
              content.isTrusted = { enabledCommands: [SHOW_PANEL] };
            }
            return hover;
          },
          // VS Code drops a rename's versions, and watches only the cell in which it began.
          async provideRenameEdits(document, position, newName, token, next) {
            const versions = new Map(vscode.workspace.textDocuments.map((open) => [open.uri.toString(), open.version]));
            const edit = await next(document, position, newName, token);
            const hasChanged = ({ uri, version }: vscode.TextDocument) =>
              edit?.has(uri) === true && versions.get(uri.toString()) !== version;
            if (vscode.workspace.textDocuments.some(hasChanged)) {
              throw new Error("The worksheet has changed meanwhile; try again.");
            }
            return edit;
          },
        },
      },
    );
    this.client = client;
    client.registerFeature(extensionsFeature);
    client.onDidChangeState(({ newState }) => {
      this.stateEmitter.fire(newState);
    });
    client.onNotification(protocol.statusNotification, (status) => {
      this.statusEmitter.fire({ ...status, uri: vscode.Uri.parse(status.uri).toString() });
    });
    client.onNotification(protocol.copyNotification, ({ text }) => {
      void vscode.env.clipboard.writeText(text).then(() => vscode.window.setStatusBarMessage("Copied", 3000));
    });
    await client.start();
  }

  private async offerHelp(message: string): Promise<void> {
    this.log(message);
    const choice = await vscode.window.showErrorMessage(message, "Open Settings", "Try Again");
    if (choice === "Open Settings")
      await vscode.commands.executeCommand("workbench.action.openSettings", "prsheet.path");
    if (choice === "Try Again") await this.restart();
  }
}
