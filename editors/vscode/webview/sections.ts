// Puts the server's HTML into the page, without losing the reader's place. The server has escaped all text.

import type { Section } from "../src/panel/messages";
import { element, send } from "./host";
import { pointAgain, pointAt } from "./rows";
import { zoomLevel, zoomTo } from "./zoom";

const IDS = ["work", "steps", "chart", "value"] as const;

const written = new Map<Section["id"], string>();
const places = new Map<string, { top: number; zoom: number }>();
/** How far each wide table or matrix is scrolled. It outlasts the error that stands in their place during an edit. */
let offsets: ScrollToOptions[] = [];
let shownKey = "";

const endOfValue = new IntersectionObserver(
  (entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) send({ kind: "nextPage" });
  },
  // An edit may leave the end far above the view, which then waits for the pages in between.
  { root: document, rootMargin: "10000000px 0px 400px" },
);

function frames(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(".wide, pre.drawing")];
}

export function show(key: string, sections: Section[]): void {
  places.set(shownKey, { top: scrollY, zoom: zoomLevel() });
  if (key === shownKey) {
    frames().forEach((frame, index) => (offsets[index] = { left: frame.scrollLeft, top: frame.scrollTop }));
  } else {
    offsets = [];
    pointAt(undefined);
  }
  shownKey = key;
  const { top, zoom } = places.get(key) ?? { top: 0, zoom: 0 };
  // A half-typed statement has little to show, and a shorter page would lose its scroll position.
  document.body.style.minHeight = top > 0 ? `${top + innerHeight}px` : "";

  for (const id of IDS) {
    const html = sections.find((section) => section.id === id)?.html ?? "";
    element(`#${id}`).hidden = html === "";
    if (written.get(id) !== html) element(`#${id} .content`).innerHTML = html;
    written.set(id, html);
  }
  element("#empty").hidden = sections.length > 0;
  element("#more-rows").hidden = !sections.some(({ hasMoreRows }) => hasMoreRows);
  element("#zoom").hidden = !document.querySelector(".zoomable");
  zoomTo(zoom);
  frames().forEach((frame, index) => {
    if (frame.matches(".zoomable")) frame.tabIndex = 0;
    frame.scrollTo(offsets[index] ?? {});
  });
  scrollTo({ top });
  pointAgain();
  watchEnd(sections.find(({ id }) => id === "value"));
}

export function append(section: Section): void {
  element("#value .content").insertAdjacentHTML("beforeend", section.html);
  written.delete("value");
  watchEnd(section);
}

/** Observing afresh reports an end that is still in view. */
function watchEnd(value: Section | undefined): void {
  const rest = element("#rest");
  rest.hidden = !value?.next;
  endOfValue.disconnect();
  if (value?.next) endOfValue.observe(rest);
}
