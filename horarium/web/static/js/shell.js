// The frame around an open problem: the top bar, and which view is where.

import { mountDiagram } from "./diagram/diagram.js";
import { fill, h, isTyping } from "./dom.js";
import { mountCosts } from "./editing/costs.js";
import { mountInspector } from "./editing/inspector.js";
import { standing } from "./editing/parts.js";
import { mountRules } from "./editing/rules.js";
import { mountTray } from "./editing/tray.js";
import { mountVersions } from "./editing/versions.js";
import { openDownloads } from "./files/downloads.js";
import { openOnDrop } from "./files/opening.js";
import { mountNegotiation } from "./negotiating/negotiation.js";
import { mountSolving } from "./searching/solving.js";
import { mountSteering } from "./searching/steering.js";
import { mountQueries } from "./sparql/queries.js";
import { tabs } from "./tabs.js";
import { figure } from "./words.js";

const VIEWS = {
  Timetable: mountBench, Rules: mountRules, Versions: mountVersions, Negotiate: mountNegotiation, Query: mountQueries,
};
const PANELS = { Costs: mountCosts, Selected: mountInspector, Solve: mountSolving, Steer: mountSteering };
const NEED_MOVES = ["Negotiate", "Steer"];

function offered(panes, { isMovable }) {
  return Object.fromEntries(Object.entries(panes).filter(([name]) => isMovable || !NEED_MOVES.includes(name)));
}

export function brand() {
  return h("a.brand", { href: "/", title: "All problems" },
    h("img", { src: "/static/icon.svg", alt: "", width: 30, height: 30 }), "Horarium");
}

export function mountShell(element, store) {
  const title = store.problem.title || "Untitled";
  const heading = h("h1.subject", { title }, title);
  const views = tabs("Views", offered(VIEWS, store), store);
  document.title = `${title} – Horarium`;
  fill(element, h(".shell", h("header.top", brand(), heading, views.list, actions(store)), views.panes));
  views.open();
  openOnDrop();
}

function mountBench(element, store) {
  const [drawing, tray, panels] = [h(".drawing"), h("div"), tabs("Panels", offered(PANELS, store), store)];
  fill(element, h(".bench", drawing, tray, h("aside", panels.list, panels.panes)));
  mountDiagram(drawing, store);
  if (store.isMovable) mountTray(tray, store);
  panels.open();
  if (!store.state.placements.length) store.emit("show", "Solve");
  store.on("selection", () => {
    const isSteering = panels.panes.querySelector("[aria-label=Steer]")?.hidden === false;
    if (store.selection.length && !isSteering) store.emit("show", "Selected");
  });
}

function actions(store) {
  const verdict = h("span.verdict", { "data-testid": "verdict" });
  const undo = h("button", { onclick: () => store.edit("/undo"), "aria-keyshortcuts": "Control+Z" }, "Undo");
  const redo = h("button", { onclick: () => store.edit("/redo"), "aria-keyshortcuts": "Control+Shift+Z" }, "Redo");
  const solve = h("button.primary", { onclick: () => store.offerSolving() });

  function draw() {
    const { state } = store;
    fill(verdict, standing({ hard: state.hard, unplaced: state.unplaced.length }), " cost ", h("b", figure(state.soft)));
    Object.assign(undo, { disabled: !state.undo, title: state.undo ?? "" });
    Object.assign(redo, { disabled: !state.redo, title: state.redo ?? "" });
    solve.textContent = store.isBusy ? "Working…" : "Solve…";
  }

  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || isTyping(event) || document.querySelector("dialog[open]")) return;
    const button = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
    if (button) event.preventDefault();
    button?.click();
  });
  store.on("state", draw);
  store.on("job", draw);
  draw();
  return h(".row", verdict, undo, redo, h("button", { onclick: () => openDownloads(store) }, "Download"), solve);
}
