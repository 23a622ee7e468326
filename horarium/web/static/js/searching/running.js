// A job that is running: what it is doing, how far it has got, and the button that stops it.

import { fill, h } from "../dom.js";

const PHASES = {
  colouring: "Finding places…",
  annealing: "Lowering the cost…",
  repairing: "Repairing…",
  steering: "Placing…",
  compiling: "Compiling the search engine…",
  diagnosing: "Looking for the reasons…",
  ending: "Finishing…",
};
const COMPILING = "This happens once, and takes up to a minute. It uses none of the search’s time.";

/** Gives an element that shows itself during any job. The focus goes to Stop, and afterwards back. */
export function runningJob(store, pane) {
  const doing = h("b", { role: "status" });
  const bar = h("progress", { "aria-label": "Progress" });
  const note = h("p.quiet");
  const stop = h("button", { onclick: () => store.stop() }, "Stop");
  const element = h(".running.stack", { hidden: true }, h(".row.apart", doing, stop), bar, note);
  let lastFocused = null;

  function draw() {
    const hadFocus = element.contains(document.activeElement);
    const starts = store.isBusy && element.hidden;
    element.hidden = !store.isBusy;
    if (starts && pane.contains(document.activeElement)) {
      lastFocused = document.activeElement;
      stop.focus({ preventScroll: true });
    }
    if (!store.isBusy) return hadFocus && queueMicrotask(giveFocusBack);
    const { phase, fraction } = store.job.news.at(-1) ?? {};
    const words = store.job.kind === "negotiate" ? "Negotiating…" : PHASES[phase] ?? "Getting ready…";
    const text = store.isStopping ? "Stopping…" : words;
    if (doing.textContent !== text) fill(doing, text);
    if (fraction && phase !== "compiling") bar.value = fraction;
    else bar.removeAttribute("value");
    fill(note, phase === "compiling" ? COMPILING : "Stop keeps the best so far.");
  }

  function giveFocusBack() {
    (lastFocused && !lastFocused.matches(":disabled") ? lastFocused : pane).focus({ preventScroll: true });
  }

  store.on("job", draw);
  draw();
  return element;
}

/** Starts a job with a new seed, so that trying again tries something else. */
export function launch(store, route, body) {
  return store.start(route, { seed: Math.floor(Math.random() * 10_000), ...body });
}

export function warmUp(store) {
  store.ask("/warm-up", { method: "POST" });
}
