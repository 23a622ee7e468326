// Clashes and near-clashes as lines between activities, and the ties between the parts of one.

import { fill, svg } from "../dom.js";
import { centre } from "./geometry.js";

/** The server's marks, indexed. */
export function indexed(marks, { activities }) {
  const faultsOf = new Map();
  for (const fault of marks.faults) {
    for (const id of fault.activities) faultsOf.set(id, faultsOf.get(id) ?? []).get(id).push(fault);
  }
  const near = marks.near.map(([one, other, cost]) => ({ ends: [activities[one].id, activities[other].id], cost }));
  return { ...marks, faultsOf, near };
}

/** Hard ones always; the dearest `most` of the near-clashes that the filters leave; all of the selected one's. */
export function drawLines(sheet, marks, { most, shown, selection }) {
  const head = new Map(sheet.heads.map((piece) => [piece.id, piece]));
  const isDrawn = ({ ends }) => ends.every((id) => head.has(id));
  const chosen = new Set(selection.length <= 10 ? selection : selection.slice(0, 1));
  const near = marks.near.filter(isDrawn);
  const own = near.filter(({ ends }) => ends.some((id) => chosen.has(id)));
  const dearest = near.filter(({ ends }) => !shown || ends.every((id) => shown.has(id))).slice(0, most);
  const hard = marks.faults.flatMap(({ activities }) => {
    const ids = activities.filter((id) => head.has(id));
    return ids.slice(1).map((id, index) => ({ ends: [ids[index], id] }));
  });
  const parts = sheet.layout.pieces.filter((piece) => piece.part && !piece.isSequel && !piece.isRepeat);
  const curves = (links) => links.map(({ ends }) => curve(...ends.map((id) => centre(head.get(id))))).join("");
  const weighed = (links, name) => [1, 2, 3].map((weight) => {
    const alike = links.filter(({ cost }) => Math.ceil(3 * Math.sqrt(cost / links[0].cost)) === weight);
    return path(`${name} weight-${weight}`, curves(alike));
  });
  fill(sheet.lines,
    path("parts", parts.map((piece) => tie(head.get(piece.id), piece)).join("")),
    weighed(dearest, own.length ? "near faint" : "near"), weighed(own, "own"),
    path("halo", curves(hard)), path("hard", curves(hard)));
}

function path(name, d) {
  return d ? svg("path", { class: name, d }) : null;
}

/** Bowed, so that lines within one period do not hide each other. Each end has a dot. */
function curve(a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const bow = Math.min(0.18, 36 / (Math.hypot(dx, dy) || 1));
  return `${dot(a)}M${a.x} ${a.y}Q${a.x + dx / 2 + dy * bow} ${a.y + dy / 2 - dx * bow} ${b.x} ${b.y}${dot(b)}`;
}

function dot({ x, y }) {
  return `M${x - 1} ${y}a1 1 0 1 0 2 0a1 1 0 1 0-2 0`;
}

function tie(first, other) {
  return `M${first.x + 3} ${centre(first).y}L${other.x + 3} ${centre(other).y}`;
}
