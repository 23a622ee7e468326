// Tabs, with the keys that people expect of them. A pane is built when it is first shown.

import { h } from "./dom.js";

/** Panes are {name: mount(element, store)}. Each gets a "shown" event whenever it comes into view. */
export function tabs(label, panes, store) {
  const names = Object.keys(panes);
  const mounted = new Set();
  const buttons = names.map((name) => h("button", { role: "tab", onclick: () => store.emit("show", name) }, name));
  const elements = names.map((name) => h("div", { role: "tabpanel", "aria-label": name, tabindex: -1 }));

  function show(name) {
    const chosen = names.indexOf(name);
    if (chosen < 0) return;
    const losesFocus = elements.some((each, index) => index !== chosen && each.contains(document.activeElement));
    names.forEach((_, index) => {
      buttons[index].ariaSelected = index === chosen;
      buttons[index].tabIndex = index === chosen ? 0 : -1;
      elements[index].hidden = index !== chosen;
    });
    if (losesFocus) elements[chosen].focus({ preventScroll: true });
    if (!mounted.has(name)) {
      mounted.add(name);
      panes[name](elements[chosen], store);
    }
    elements[chosen].dispatchEvent(new Event("shown"));
  }

  function onkeydown(event) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = buttons.at((buttons.indexOf(event.target) + step) % names.length);
    next.focus();
    next.click();
  }

  store.on("show", show);
  return {
    list: h(".tabs", { role: "tablist", "aria-label": label, onkeydown }, buttons),
    panes: h(".panes", elements),
    open: () => show(names[0]),
  };
}

/** Call draw when the pane is shown, and on these events of the store while it can be seen. */
export function whileShown(pane, store, events, draw) {
  pane.addEventListener("shown", () => draw());
  for (const name of events) store.on(name, () => pane.closest("[role=tabpanel]").hidden || draw());
}
