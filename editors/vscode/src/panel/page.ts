// The panel's empty page. Its policy allows our one script and our style sheet, and nothing inline or remote.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

export function page(webview: vscode.Webview, folder: vscode.Uri): string {
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${address("panel.css")}">
<title>prsheet</title>
</head>
<body class="prsheet">
<header>
  <button id="hold" aria-pressed="false" title="Keep this result while the cursor moves (H)">Hold</button>
  <span id="place"></span>
  <span id="stale" role="status"></span>
  <span id="zoom" hidden>
    <button id="zoom-out" aria-label="Zoom out" title="Zoom out (-)">−</button>
    <button id="zoom-reset" title="Reset the zoom (0)">100%</button>
    <button id="zoom-in" aria-label="Zoom in" title="Zoom in (+)">+</button>
  </span>
</header>
<main>
  <p id="empty">Put the cursor on a statement of a worksheet.</p>
  <section id="work" hidden>
    <div class="content"></div>
    <button id="more-rows" hidden>Show more rows</button>
  </section>
  <details id="steps" open hidden>
    <summary>Step by step</summary>
    <nav>
      <button id="previous" aria-label="Previous step" title="Previous step (P)">‹</button>
      <input id="step" type="range" min="0" aria-label="Step">
      <button id="next" aria-label="Next step" title="Next step (N)">›</button>
      <span id="step-number" role="status"></span>
    </nav>
    <div class="content"></div>
  </details>
  <details id="chart" open hidden><summary>Chart</summary><div class="content"></div></details>
  <details id="value" open hidden>
    <summary>The whole value</summary>
    <div class="content"></div>
    <p id="rest" hidden>…</p>
  </details>
</main>
<footer id="note" role="status"></footer>
<script nonce="${nonce}" src="${address("panel.js")}"></script>
</body>
</html>`;
}
