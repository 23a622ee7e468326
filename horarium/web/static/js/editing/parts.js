// What the editing views all show: activities, places, people, and changes in cost.

import { fill, h } from "../dom.js";
import { count, counted, figure, listing, signed } from "../words.js";

const ROLES = { student: ["student"], staff: ["member of staff", "members of staff"], group: ["group"] };

/** Selects them, wherever it is pressed. */
export function selectLink(store, ids, label = ids[0]) {
  const onclick = () => {
    store.emit("show", "Timetable");
    store.select(ids);
    store.emit("show", "Selected");
  };
  const title = ids.length === 1 ? store.activity.get(ids[0]).title : null;
  return h("button.link", { type: "button", onclick, title, "data-key": `select ${label}` }, label);
}

export function selectLinks(store, ids, most = 4) {
  if (ids.length > most) return selectLink(store, ids, `Select the ${counted(ids.length, store.problem)}`);
  return ids.map((id) => selectLink(store, [id]));
}

/** Attributes that point at the activities in the diagram while an element has the pointer or the focus. */
export function pointing(store, ids, otherwise = []) {
  const on = () => store.point(ids);
  const off = (event) => store.point(event.currentTarget.checkVisibility() ? otherwise : []);
  return { onpointerenter: on, onfocusin: on, onpointerleave: off, onfocusout: off };
}

export function delta(number) {
  return h("span.delta", { class: number > 0 ? "bad" : number < 0 ? "good" : "quiet" }, signed(number));
}

export function levelName(level, isOnlyLevel) {
  return level === null ? "Hard rules" : isOnlyLevel ? "Costs" : `Level ${level}`;
}

export function personName({ id, title }) {
  return title && title !== id ? `${title} (${id})` : id;
}

/** From {student: [names], staff: [names], group: [names]}. The names are laid out only when asked for. */
export function people(names) {
  const roles = Object.keys(ROLES).filter((role) => names[role]?.length);
  if (!roles.length) return null;
  const list = h("p.names");
  const ontoggle = () => fill(list, roles.flatMap((role) => names[role]).join(", "));
  return h("details", { ontoggle }, h("summary", headcount(names, (each) => each?.length)), list);
}

export function headcount(byRole, size = (number) => number) {
  const roles = Object.keys(ROLES).filter((role) => size(byRole[role]));
  return listing(roles.map((role) => count(size(byRole[role]), ...ROLES[role])));
}

export function violationItem(store, violation, { isNamed = false, otherwise = [] } = {}) {
  const names = {};
  for (const each of violation.people) (names[each.role] ??= []).push(personName(each));
  return h("li", pointing(store, violation.activities, otherwise),
    h(".lead",
      h("p", isNamed && h("b", `${violation.name}: `), violation.sentence),
      violation.level === null ? h("span.tag.bad", "✕ hard") : h("b.number", figure(violation.cost))),
    h(".aside",
      violation.sources.length > 0 && h("p", `Source: ${violation.sources.join("; ")}`),
      people(names),
      h(".row", selectLinks(store, violation.activities))));
}

export function proofItem(store, proof) {
  return h("li", pointing(store, proof.activities),
    h("p", proof.sentence),
    h(".aside",
      proof.rules.length > 0 && h("details", h("summary", count(proof.rules.length, "rule")),
        proof.rules.map((rule) => h("p", rule))),
      proof.remedies.map((remedy) => h("p", h("b", "Remedy: "), remedy)),
      h(".row", selectLinks(store, proof.activities))));
}

export function pager({ offset, size, total }, go) {
  if (total <= size) return null;
  const button = (label, to, disabled) => h("button", { onclick: () => go(to), disabled, "data-key": label }, label);
  return h(".row.apart",
    button("Previous", offset - size, !offset),
    h("span.quiet", `${figure(offset + 1)}–${figure(Math.min(total, offset + size))} of ${figure(total)}`),
    button("Next", offset + size, offset + size >= total));
}

export function standing({ hard, unplaced }) {
  const faults = [hard && count(hard, "hard violation"), unplaced && `${figure(unplaced)} unplaced`].filter(Boolean);
  return faults.length ? h("span.tag.bad", `✕ ${faults.join(", ")}`) : h("span.tag.good", "✓ Feasible");
}

export function repairButton(store) {
  return h("button.primary", { onclick: () => store.offerSolving("repair") }, "Repair…");
}
