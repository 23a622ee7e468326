// The cost of every target, written on it while an activity is carried.

import { fill, h } from "../dom.js";
import { signed } from "../words.js";
import { frame } from "./geometry.js";

const DIGIT = 5.4;
const MOST_MARKED_BEST = 20;
const ROUNDINGS = [1, 0].map((maximumFractionDigits) =>
  new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits, signDisplay: "always" }));

/** From the server's answer, a function that gives a cell's cost, or null if it is barred. */
export function pricer(answer, { periods, rooms }) {
  const costsOf = new Map(periods.map((each, index) => [each.id, answer.periods[index]]));
  const position = new Map(rooms.map((each, index) => [each.id, index]));
  return ({ period, room }) =>
    (room === null ? costsOf.get(period).best : costsOf.get(period).rooms[position.get(room)] ?? null);
}

/** Gives the element of each cell, by its key. */
export function drawTargets(sheet, costOf, home) {
  const { cells } = sheet.layout;
  const costs = cells.map(costOf);
  const open = costs.filter((cost) => cost !== null);
  const [lowest, highest] = [Math.min(...open), Math.max(...open)];
  // A period that is barred throughout is hatched as one, so that the open ones stand out.
  const live = new Set(cells.filter((_, index) => costs[index] !== null).map((cell) => cell.period));
  const isBestRare = lowest < highest && open.filter((each) => each === lowest).length <= MOST_MARKED_BEST;
  const written = new Map();
  const elements = new Map(cells.map((cell, index) => {
    const cost = costs[index];
    const kind = cost === null ? "barred" : ["better", "same", "worse"][Math.sign(cost) + 1];
    const depth = cost ? Math.sqrt(cost / (cost < 0 ? lowest : highest)) : 0;
    const like = `${cost} ${cell.w} ${cell.h}`; // Formatting is slow, and most cells are like others.
    if (!written.has(like)) written.set(like, inscription(cost, cell));
    const [[text, form], isBest] = [written.get(like), isBestRare && cost === lowest];
    const names = [kind, form, cell.key === home && "home", isBest && "best", !live.has(cell.period) && "dead"];
    return [cell.key, h(".dg-target", {
      class: names.filter(Boolean).join(" "), "data-period": cell.period, "data-room": cell.room,
      style: { ...frame(cell), "--depth": depth.toFixed(2) },
    }, form === "roomy" ? h("span", text) : text)];
  }));
  fill(sheet.targets, [...elements.values()]);
  return elements;
}

/** The exact cost if it fits, else a rounded one, across or upright, else just its sign. */
function inscription(cost, { w, h: height }) {
  if (cost === null) return ["×", w > 60 && height > 24 && "roomy"];
  const exact = signed(cost);
  if (exact.length * 9 <= w && height >= 18) return [exact, "roomy"];
  const fitting = (length) => [exact, ...rounded(cost)].find((text) => text.length * DIGIT <= length);
  if (fitting(w)) return [fitting(w)];
  return fitting(height) ? [fitting(height), "upright"] : [exact[0]];
}

function rounded(cost) {
  return ROUNDINGS.map((each) => each.format(cost).replace("-", "−").replace("K", "k"));
}
