import * as vscode from "vscode";
import { actionCommands } from "./commands/actions";
import { exportWorksheet } from "./commands/export";
import { openAsNotebook, openAsText, openTour } from "./commands/views";
import { messageOf } from "./errors";
import { Controller } from "./notebook/controller";
import { registerSerializer } from "./notebook/serializer";
import { Panel, type Place } from "./panel/panel";
import { Server } from "./server";
import { showStatus } from "./status";

let runningServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.extensionPath);
  runningServer = server;
  const panel = new Panel(server, context.extensionUri);
  const commands = {
    ...actionCommands(server),
    openAsNotebook,
    openAsText,
    openTour: () => openTour(context.extensionUri),
    export: () => exportWorksheet(server),
    showPanel: panel.show.bind(panel),
    holdPanel: panel.toggleHold.bind(panel),
    restartServer: () => server.restart(),
  };
  context.subscriptions.push(
    ...Object.entries(commands).map(([name, run]) => registerCommand(name, run)),
    panel,
    registerSerializer(),
    new Controller(server, context.extension.id),
    showStatus(server),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("prsheet.path")) void server.restart();
      else if (change.affectsConfiguration("prsheet")) void server.sendSettings();
    }),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await runningServer?.stop();
}

function registerCommand(name: string, run: (place?: Place) => Promise<void> | void): vscode.Disposable {
  return vscode.commands.registerCommand(`prsheet.${name}`, async (place?: Place) => {
    try {
      await run(place);
    } catch (error) {
      void vscode.window.showWarningMessage(messageOf(error));
    }
  });
}
