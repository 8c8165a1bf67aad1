import * as vscode from "vscode";
import { actionCommands } from "./commands/actions";
import { exportWorksheet } from "./commands/export";
import { openAsNotebook, openAsText, openTour } from "./commands/views";
import { messageOf } from "./errors";
import { Controller } from "./notebook/controller";
import { registerSerializer } from "./notebook/serializer";
import { Server } from "./server";
import { showStatus } from "./status";

let runningServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context.extensionPath);
  runningServer = server;
  const commands = {
    ...actionCommands(server),
    openAsNotebook,
    openAsText,
    openTour: () => openTour(context.extensionUri),
    export: () => exportWorksheet(server),
    restartServer: () => server.restart(),
  };
  context.subscriptions.push(
    ...Object.entries(commands).map(([name, run]) => registerCommand(name, run)),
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

function registerCommand(name: string, run: () => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(`prsheet.${name}`, async () => {
    try {
      await run();
    } catch (error) {
      void vscode.window.showWarningMessage(messageOf(error));
    }
  });
}
