// Runs in a browser: shows a notebook with JupyterLab's own renderers and sanitiser, as one that is not trusted.

import { MimeModel, RenderMimeRegistry, standardRendererFactories } from "@jupyterlab/rendermime";
import { marked } from "marked";

const registry = new RenderMimeRegistry({
  initialFactories: standardRendererFactories,
  markdownParser: { render: async (source) => marked(source) },
});

globalThis.showNotebook = async ({ cells }) => {
  // JupyterLab shows an error as its traceback.
  const bundle = ({ data, traceback }) => data ?? { "application/vnd.jupyter.stderr": traceback.join("\n") };
  const bundles = cells.flatMap((cell) => cell.outputs?.map(bundle) ?? [{ "text/markdown": cell.source }]);
  const shown = [];
  for (const data of bundles) {
    const type = registry.preferredMimeType(data, "ensure");
    const renderer = registry.createRenderer(type);
    document.body.append(renderer.node);
    await renderer.renderModel(new MimeModel({ data, trusted: false }));
    const { innerHTML: html, textContent: text } = renderer.node;
    const prose = renderer.node.cloneNode(true);
    prose.querySelectorAll("pre, code").forEach((code) => code.remove());
    shown.push({ type, source: data[type], html, text, prose: prose.textContent });
  }
  await Promise.all([...document.images].map((image) => image.decode()));
  return shown;
};
