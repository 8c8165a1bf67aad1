// An edit replaces a cell's output. The page that holds all outputs outlives it, and so remembers what was open.

/** `cell` is any text that names the cell for as long as it exists. */
export function keepingSectionsOpen(html: string, cell: string): string {
  if (!html.includes("<details")) return html;
  const id = `prsheet-${Buffer.from(cell).toString("hex")}`;
  const script = `{
    const opened = (window.prsheetOpened ??= new Set());
    document.querySelectorAll(".${id} details").forEach((section, index) => {
      const key = "${id}/" + index;
      section.open = opened.has(key);
      section.ontoggle = () => (section.open ? opened.add(key) : opened.delete(key));
    });
  }`;
  return `<div class="${id}">${html}</div><script>${script}</script>`;
}
