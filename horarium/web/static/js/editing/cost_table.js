// Costs before and after: of a change to the rules, or of two versions.

import { h, table } from "../dom.js";
import { figure } from "../words.js";
import { delta } from "./parts.js";

/** Only the criteria that differ have a row. */
export function costTable({ before, after, criteria }, headings = ["Before", "After"]) {
  const shown = (value) => value === null ? "–" : figure(value);
  const row = (name, was, now, change = now - was) => [name, shown(was), shown(now), delta(change)];
  const hasLevels = criteria.some((each) => each.level > 1);
  const name = (each) =>
    h("span.part", each.name, hasLevels && each.level && h("span.quiet", ` (level ${each.level})`));
  const parts = (isHard) => criteria
    .filter((each) => (each.level === null) === isHard && each.before !== each.after)
    .map((each) => row(name(each), each.before, each.after, each.change));
  const columns = ["", ...[...headings, "Change"].map((label) => ({ label, numeric: true }))];
  return table(columns, [
    ...before.unplaced || after.unplaced ? [row(h("b", "Unplaced"), before.unplaced, after.unplaced)] : [],
    row(h("b", "Hard violations"), before.hard, after.hard),
    ...parts(true),
    row(h("b", "Cost"), before.soft, after.soft),
    ...parts(false),
  ]);
}
