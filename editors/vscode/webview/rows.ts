// Pointing at a row of a PRS-matrix, with the mouse or the arrow keys.

import { element } from "./host";

let pointed: number | undefined;

function rows(): Element[] {
  return [...document.querySelectorAll("[data-note]")];
}

export function pointAt(index: number | undefined): void {
  const row = index === undefined ? undefined : rows()[index];
  pointed = index;
  document.querySelector(".pointed")?.classList.remove("pointed");
  row?.classList.add("pointed");
  element("#note").textContent = row?.getAttribute("data-note") ?? "";
}

/** After the matrix has been replaced. */
export function pointAgain(): void {
  pointAt(pointed);
}

document.addEventListener("mousemove", ({ target }) => {
  const row = target instanceof Element ? target.closest("[data-note]") : null;
  if (row && !row.classList.contains("pointed")) pointAt(rows().indexOf(row));
});

document.addEventListener("keydown", (event) => {
  const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!move || !document.activeElement?.matches(".zoomable:has([data-note])")) return;
  event.preventDefault();
  const index = Math.max(0, Math.min((pointed ?? -1) + move, rows().length - 1));
  pointAt(index);
  rows()[index]?.scrollIntoView({ block: "nearest", inline: "nearest" });
});
