// What the shapes mean, and which keys do what.

import { dialog, h, table } from "../dom.js";

function entry(swatch, meaning, text) {
  return h("span.dg-key", h(`i${swatch}`, { "aria-hidden": true }, text), meaning);
}

/** Only what is in the picture is explained. */
export function legend({ pieces, cells }, store, marks) {
  const isAny = (test) => pieces.some(test);
  return [
    marks.faults.length > 0 && entry(".dg-stroke.hard", "clash"),
    isAny((each) => each.overX + each.overY > 0) && entry(".dg-over", "does not fit"),
    isAny((each) => each.isSplit) && entry(".dg-piece.split", "split"),
    isAny((each) => each.extraTime) && entry(".dg-piece.extra", "extra time"),
    isAny((each) => store.activity.get(each.id).weeks.length) && entry(".dg-piece.part-term", "some weeks"),
    store.pins.size > 0 && entry(".dg-piece.pinned", "pinned"),
    store.fixed.size > 0 && entry(".dg-piece.fixed", "fixed by a rule"),
    cells.some((each) => each.closed) && entry(".dg-box.closed", "closed"),
    store.problem.departments.length > 1 && entry(".dg-hues", "departments"),
  ];
}

export function carryingLegend() {
  return [
    entry(".dg-target.better", "better", "−"), entry(".dg-target.same", "no change", "0"),
    entry(".dg-target.worse", "worse", "+"), entry(".dg-target.barred", "barred", "×"),
    entry(".dg-target.same.best", "cheapest"), entry(".dg-target.same.home", "where it is"),
    h("span.dg-key", h("kbd", "Esc"), "cancels"),
  ];
}

export function showKeys({ noun, nouns }) {
  const keys = [
    [["←", "↑", "→", "↓", "Home", "End"], `Go to another ${noun} and select it. With Shift, add it to the selection.`],
    [["Enter", "Space"], "Pick it up, or put it down"],
    [["←", "↑", "→", "↓"], "While carrying: go to another place, and hear its cost"],
    [["B"], "While carrying: go to the best place"],
    [["Esc"], "Cancel the move, or clear the selection"],
    [["P"], `Pin or unpin the selected ${nouns}`],
    [["Delete"], "Unplace them"],
    [["A"], "Select all that are shown"],
    [["/"], "Search. Enter there goes to the matches."],
    [["+", "−", "0"], "Zoom in, zoom out, fit. Ctrl and the wheel zoom too."],
    [["?"], "This list"],
  ];
  dialog("Keys in the diagram",
    table(["Key", "What it does"], keys.map(([names, what]) => [h("span.dg-key", names.map((name) => h("kbd", name))), what])));
}
