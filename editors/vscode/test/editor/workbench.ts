// Real VS Code with the packaged extension: code-server on loopback, in Chromium.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { type Browser, chromium, type Page } from "playwright-core";

const TIMEOUT = 60_000;

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** Polls until `read` gives a text that matches. */
export async function eventually(read: () => Promise<string> | string, expected: RegExp | string): Promise<void> {
  const deadline = Date.now() + TIMEOUT;
  for (;;) {
    const text = (await read()).replaceAll("\u00A0", " ");
    if (typeof expected === "string" ? text.includes(expected) : expected.test(text)) return;
    if (Date.now() > deadline) throw new Error(`timed out waiting for ${String(expected)} in:\n${text.slice(0, 4000)}`);
    await delay(100);
  }
}

export class Workbench {
  private readonly home = mkdtempSync(join(tmpdir(), "prsheet-vscode-"));
  private server: ChildProcess | undefined;
  private browser: Browser | undefined;
  page!: Page;

  async start(files: Record<string, string | Buffer>, settings: object = {}): Promise<void> {
    mkdirSync(this.path(""));
    mkdirSync(join(this.home, "data/User"), { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(this.path(name), content);
    writeFileSync(join(this.home, "data/User/settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
    const address = await this.startServer();
    this.browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.browser.newPage({
      viewport: { width: 1400, height: 1000 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    this.page.setDefaultTimeout(TIMEOUT);
    await this.page.goto(`${address}?folder=${this.path("")}`);
    await this.page.locator(".explorer-item").first().waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.stopServer();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  path(name: string): string {
    return join(this.home, "worksheets", name);
  }

  /** In Latin-1, which keeps every byte. */
  bytesOf(name: string): string {
    return readFileSync(this.path(name), "latin1");
  }

  async open(name: string): Promise<void> {
    await this.page.locator(".explorer-item", { hasText: name }).dblclick();
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="${name}"]`).waitFor();
  }

  /** Opens the palette afresh until it offers the command, since an open one does not notice a new context. */
  async command(title: string): Promise<void> {
    const row = this.page.locator(".quick-input-list .label-name").getByText(title, { exact: true }).first();
    await this.repeatUntil(".quick-input-list .label-name", title, async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`);
    });
    await row.click();
  }

  async pick(label: string): Promise<void> {
    await this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).click();
  }

  /** For pop-ups that show what was known when they opened. */
  async repeatUntil(selector: string, text: string, open: () => Promise<void>): Promise<void> {
    const wanted = this.page.locator(selector, { hasText: text }).filter({ visible: true }).first();
    await eventually(async () => {
      await open();
      const appeared = await wanted.waitFor({ timeout: 3000 }).then(
        () => true,
        () => false,
      );
      if (appeared) return text;
      const seen = await this.text(selector);
      await this.page.keyboard.press("Escape");
      return seen.replaceAll(text, "");
    }, text);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async text(selector: string): Promise<string> {
    return (await this.page.locator(selector).filter({ visible: true }).allTextContents()).join("\n");
  }

  async shows(selector: string, expected: RegExp | string): Promise<void> {
    await eventually(() => this.text(selector), expected);
  }

  /** The text of the frames in which a notebook renders its Markdown and outputs. */
  async rendered(selector: string): Promise<string> {
    const frames = this.page.frames().filter((frame) => frame !== this.page.mainFrame());
    // A frame may go away while it is read.
    const texts = await Promise.all(
      frames.map((frame) =>
        frame
          .locator(selector)
          .allTextContents()
          .catch(() => []),
      ),
    );
    return texts.flat().join("\n");
  }

  private async stopServer(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    if (!server?.pid || server.exitCode !== null || server.signalCode !== null) return;
    // The whole group, which holds the extension host and the language server.
    process.kill(-server.pid, "SIGKILL");
    await once(server, "exit");
  }

  private async startServer(): Promise<string> {
    const { CODE_SERVER } = process.env;
    if (!CODE_SERVER) throw new Error("CODE_SERVER must name the code-server package; .ci/vscode installs it");
    const config = join(this.home, "config.yaml");
    writeFileSync(config, "auth: none\n");
    const args = [join(CODE_SERVER, "out/node/entry.js"), "--config", config];
    args.push("--user-data-dir", join(this.home, "data"), "--extensions-dir", join(this.home, "extensions"));
    const env = { PATH: process.env.PATH, HOME: this.home, TMPDIR: this.home, EXTENSIONS_GALLERY: "{}" };
    const extension = resolve(process.env.PRSHEET_VSIX ?? "prsheet.vsix");
    execFileSync(process.execPath, [...args, "--install-extension", extension], { env, stdio: "pipe" });
    args.push("--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check");
    args.push("--disable-workspace-trust", "--disable-proxy");
    const server = spawn(process.execPath, args, { env, detached: true });
    this.server = server;
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void this.stopServer());
    let log = "";
    for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (log += String(chunk)));
    const address = /http:\/\/127\.0\.0\.1:\d+\//;
    await eventually(() => log, address);
    return address.exec(log)?.[0] ?? "";
  }
}
