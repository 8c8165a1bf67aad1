// The size of a matrix.

import { element } from "./host";

const FACTOR = 1.5;
const [LEAST, GREATEST] = [-3, 10];

let level = 0;

export function zoomLevel(): number {
  return level;
}

/** Keeps the middle of the view where it is. */
export function zoomTo(wanted: number): void {
  const before = FACTOR ** level;
  level = Math.max(LEAST, Math.min(wanted, GREATEST));
  const scale = FACTOR ** level;
  const frame = document.querySelector(".zoomable");
  const scrolled = (start: number, length: number) => start && ((start + length / 2) * scale) / before - length / 2;
  const place = frame && {
    left: scrolled(frame.scrollLeft, frame.clientWidth),
    top: scrolled(frame.scrollTop, frame.clientHeight),
  };
  document.body.style.setProperty("--zoom", String(scale));
  if (place) frame.scrollTo(place);
  element("#zoom-reset").textContent = `${Math.round(100 * scale)}%`;
}

document.addEventListener(
  "wheel",
  (event) => {
    if (!event.ctrlKey || !(event.target instanceof Element) || !event.target.closest(".zoomable")) return;
    event.preventDefault();
    zoomTo(level - Math.sign(event.deltaY) / 4);
  },
  { passive: false },
);
