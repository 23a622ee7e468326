// What the shapes mean, and which keys do what.

import { dialog, h, table } from "../dom.js";
import { wash } from "./targets.js";

function entry(swatch, meaning, text, style) {
  return h("span.dg-key", h(`i${swatch}`, { "aria-hidden": true, style }, text), meaning);
}

/** Only what is in the picture is explained. */
export function legend({ pieces, cells }, store, marks) {
  const isAny = (test) => pieces.some(test);
  return [
    marks.faults.length > 0 && entry(".dg-stroke.hard", "hard rule broken"),
    isAny((each) => each.overX + each.overY > 0) && entry(".dg-over", "does not fit"),
    isAny((each) => each.isSplit) && entry(".dg-piece.split", "split"),
    isAny((each) => each.extraTime) && entry(".dg-piece.extra", "extra time"),
    isAny((each) => each.isPartTerm || store.activity.get(each.id).weeks.length)
      && entry(".dg-piece.part-term", "some weeks"),
    store.pins.size > 0 && entry(".dg-piece.pinned", "pinned"),
    store.fixed.size > 0 && entry(".dg-piece.fixed", "fixed by a rule"),
    cells.some((each) => each.closed) && entry(".dg-closed", "closed"),
    store.problem.has_sections ? entry(".dg-hues", "courses")
      : store.problem.departments.length > 1 && entry(".dg-hues", "departments"),
  ];
}

export function carryingLegend() {
  return [
    [[-1, "−", "better"], [0, "0", "no change"], [1, "+", "worse"], [null, "×", "barred"]]
      .map(([cost, sign, meaning]) => entry(".dg-cost", meaning, sign, { background: wash(cost, 0.5) })),
    entry(".dg-cost.best", "cheapest"), entry(".dg-cost.home", "where it is"),
    h("span.dg-key", h("kbd", "Esc"), "cancels"),
  ];
}

export function showKeys({ noun, nouns, has_sections: hasSections }) {
  const keys = [
    [["←", "↑", "→", "↓", "Home", "End"], `Select another ${noun}. With Shift, add it to the selection.`],
    ...hasSections ? [] : [
      [["Enter", "Space"], "Pick it up, or put it down"],
      [["←", "↑", "→", "↓"], "While carrying: go to another place, and hear its cost"],
      [["B"], "While carrying: go to the cheapest place"],
    ],
    [["Esc"], "Cancel the move, or clear the selection"],
    [["P"], `Pin or unpin the selected ${nouns}`],
    ...hasSections ? [] : [[["Delete"], "Unplace them"]],
    [["A"], "Select all that are shown"],
    [["/"], "Search. Enter there goes to the matches."],
    [["+", "−", "0"], "Zoom in, zoom out, fit. Ctrl and the wheel zoom too."],
    [["?"], "This list"],
  ];
  const rows = keys.map(([names, what]) => [h("span.dg-key", names.map((name) => h("kbd", name))), what]);
  dialog("Keys in the diagram", table(["Key", "What it does"], rows));
}
