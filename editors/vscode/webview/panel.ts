// The script of the panel's page: its controls and keys.

import type { Section, ToPage } from "../src/panel/messages";
import { element, send } from "./host";
import { append, show } from "./sections";
import { zoomLevel, zoomTo } from "./zoom";

const slider = element("#step") as HTMLInputElement;

const KEYS: Record<string, string> = {
  h: "#hold",
  n: "#next",
  p: "#previous",
  m: "#more-rows",
  "+": "#zoom-in",
  "=": "#zoom-in",
  "-": "#zoom-out",
  "0": "#zoom-reset",
};

function stepBy(count: number): void {
  slider.valueAsNumber += count;
  send({ kind: "step", step: slider.valueAsNumber });
}

function showStep({ step = 0, steps = 1 }: Partial<Section>): void {
  slider.max = String(steps - 1);
  slider.valueAsNumber = step;
  element("#step-number").textContent = `step ${step + 1} of ${steps}`;
  // A button that is disabled outright would lose the focus.
  element("#previous").ariaDisabled = String(step === 0);
  element("#next").ariaDisabled = String(step === steps - 1);
}

element("#hold").onclick = send.bind(null, { kind: "hold" });
element("#more-rows").onclick = send.bind(null, { kind: "moreRows" });
element("#previous").onclick = stepBy.bind(null, -1);
element("#next").onclick = stepBy.bind(null, 1);
slider.oninput = stepBy.bind(null, 0);
element("#zoom-reset").onclick = zoomTo.bind(null, 0);
element("#zoom-in").onclick = () => {
  zoomTo(zoomLevel() + 1);
};
element("#zoom-out").onclick = () => {
  zoomTo(zoomLevel() - 1);
};

document.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
  const control = KEYS[key.toLowerCase()];
  if (control && !ctrlKey && !metaKey && !altKey && element(control).checkVisibility()) element(control).click();
});

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.kind) {
    case "show":
      element("#place").textContent = message.place;
      showStep(message.sections.find(({ id }) => id === "steps") ?? {});
      show(message.key, message.sections);
      break;
    case "append":
      append(message.section);
      break;
    case "state":
      element("#hold").ariaPressed = String(message.isHeld);
      element("#hold").textContent = message.isHeld ? "Held" : "Hold";
      element("#stale").textContent = message.isStale ? "not up to date" : "";
      element("main").ariaBusy = String(message.isStale);
  }
});

send({ kind: "ready" });
