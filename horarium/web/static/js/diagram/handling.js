// What the pointer and the keys do in the diagram while nothing is being carried.

import { say } from "../toasts.js";
import { listing } from "../words.js";
import { askForCosts } from "./asking.js";
import { aboutActivity } from "./describing.js";
import { step, STEPS } from "./geometry.js";
import { showKeys } from "./legend.js";

const DRAG_AFTER = 4;

export function handlePointer(view) {
  const { sheet, store, tooltip } = view;
  sheet.paper.addEventListener("pointerdown", (event) => event.button === 0 && !view.carry && press(view, event));
  sheet.paper.addEventListener("pointerover", (event) => {
    if (view.carry) return;
    const piece = sheet.pieceAt(event);
    if (piece) tooltip.show(aboutActivity(piece.id, store, view.marks), new DOMRect(event.clientX, event.clientY, 8, 12));
    else tooltip.hide();
  });
  for (const name of ["pointerleave", "blur", "wheel"]) {
    sheet.element.addEventListener(name, () => view.carry || tooltip.hide(), { passive: true });
  }
}

/** A press becomes a drag if the pointer moves, and a click if it does not. The costs are sent for at once. */
function press(view, down) {
  const [piece, listening] = [view.sheet.pieceAt(down), new AbortController()];
  const listen = (name, listener) => addEventListener(name, listener, { signal: listening.signal });
  const asking = piece && view.store.isMovable && !view.store.pins.has(piece.id) ? askForCosts(view.store, piece.id) : null;
  const giveUp = () => [listening, asking].forEach((each) => each?.abort());
  listen("pointermove", (event) => {
    if (Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < DRAG_AFTER) return;
    listening.abort();
    if (piece) view.pickUp(piece.id, { piece, pointerEvent: event, asking });
  });
  listen("pointercancel", giveUp);
  listen("pointerup", () => {
    giveUp();
    const { selection } = view.store;
    const isAdding = down.shiftKey || down.ctrlKey || down.metaKey;
    if (!isAdding) view.store.select(piece ? [piece.id] : []);
    else if (selection.includes(piece?.id)) view.store.select(selection.filter((id) => id !== piece.id));
    else if (piece) view.store.select([...selection, piece.id]);
  });
}

export function handleKeys(view) {
  const { sheet, store, viewport } = view;
  const always = { "+": viewport.zoomIn, "=": viewport.zoomIn, "-": viewport.zoomOut, 0: viewport.fit };
  const pickUp = (event) => view.cursor === null || event.repeat || view.pickUp(view.cursor, {});
  const idle = {
    ...Object.fromEntries(STEPS.map((key) => [key, (event) => go(view, event)])),
    Enter: pickUp, " ": pickUp, Delete: () => unplace(view), Backspace: () => unplace(view), p: () => pin(view),
    Escape: () => { store.select([]); store.point([]); view.tooltip.hide(); },
    a: () => view.selectShown(), "/": () => view.filters.search.focus(), "?": () => showKeys(store.problem),
  };
  sheet.element.addEventListener("keydown", (event) => {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const action = always[key] ?? (view.carry ? null : idle[key]);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event);
  });
  sheet.element.addEventListener("focus", () => {
    if (view.carry || !sheet.element.matches(":focus-visible") || view.cursorPiece) return;
    view.cursor = step(reachable(view), view.lastPiece, "ArrowDown")?.id ?? null;
    view.dress();
  });
}

function reachable({ sheet, shown }) {
  return sheet.heads.filter((piece) => !shown || shown.has(piece.id));
}

function go(view, { key, shiftKey }) {
  const { store, viewport } = view;
  const piece = step(reachable(view), view.cursorPiece ?? view.lastPiece, key);
  if (!piece) return;
  const kept = shiftKey ? chosen(view).filter((id) => id !== piece.id) : [];
  store.select([...kept, piece.id]);
  viewport.reveal([piece]);
  view.tooltip.show(aboutActivity(piece.id, store, view.marks), viewport.onScreen(piece));
}

/** The selection, or else the activity that the keyboard is on. */
function chosen({ store, cursor }) {
  return (store.selection.length ? store.selection : [cursor]).filter((id) => store.placement.has(id));
}

function pin(view) {
  const [activities, { store }] = [chosen(view), view];
  if (activities.length) store.edit("/pins", { activities, pinned: !activities.every((id) => store.pins.has(id)) });
}

function unplace(view) {
  const [all, { store }] = [chosen(view), view];
  const loose = all.filter((id) => !store.pins.has(id));
  view.tooltip.hide();
  if (!store.isMovable) sayUnmovable();
  else if (loose.length) store.edit("/moves", { unplace: loose });
  else if (all.length) sayPinned(all);
}

export function sayUnmovable() {
  say("Classes in sections are moved by Solve, not by hand: pin those that must stay.");
}

export function sayPinned(ids) {
  say(`${listing(ids, 3)} ${ids.length > 1 ? "are" : "is"} pinned. Select and press P to unpin.`);
}
