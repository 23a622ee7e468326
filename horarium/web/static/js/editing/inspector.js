// The Selected panel: where an activity is, what it costs there, and what can be done with it.

import { makeUp } from "../diagram/describing.js";
import { fill, h } from "../dom.js";
import { placeInWords } from "../places.js";
import { whileShown } from "../tabs.js";
import { counted, figure, listing, nameOf, namesOf, spelt } from "../words.js";
import { freshest } from "./freshest.js";
import { selectLink, selectLinks, violationItem } from "./parts.js";
import { suggestionList } from "./suggestions.js";

const SETTLES_IN = 250;
const MOST_LISTED = 50;

export function mountInspector(element, store) {
  const [head, here, breaches, suggestions] = [h(".stack"), h("div"), h("div"), suggestionList(store)];
  const only = () => store.selection.length === 1 ? store.selection[0] : null;
  let [timer, isPressed, drawn, asked] = [null, false, null, null];

  const refresh = freshest(
    () => only() && store.ask("/standing", { query: { activity: only() } }),
    (answer) => {
      if (!answer || asked !== drawn) return;
      fill(here, costHere(store, answer));
      fill(breaches, violationsHere(store, answer));
    });

  // Nothing is asked while the pointer is down: that may be a drag, whose costs must not wait.
  function settle() {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (isPressed || asked === drawn || !only()) return;
      asked = drawn;
      refresh();
      if (store.isMovable) suggestions.ask(only());
    }, SETTLES_IN);
  }

  function draw() {
    const subject = JSON.stringify([store.state.revision, store.selection]);
    if (subject !== drawn) {
      [drawn, asked] = [subject, null];
      fill(head, only() ? one(store, only()) : several(store, store.selection));
      [here, breaches].forEach((each) => fill(each));
      suggestions.reset(store.isMovable ? only() : null);
    }
    settle();
  }

  addEventListener("pointerdown", () => { isPressed = true; }, true);
  for (const name of ["pointerup", "pointercancel"]) {
    addEventListener(name, () => { isPressed = false; settle(); }, true);
  }
  fill(element, h(".stack.editing", head, here, suggestions.element, breaches));
  store.on("selection", () => { element.scrollTop = 0; });
  store.on("lifted", (id) => element.hidden || store.selection.includes(id) || store.select([id]));
  whileShown(element, store, ["state", "selection"], draw);
}

function one(store, id) {
  const [activity, placement] = [store.activity.get(id), store.placement.get(id)];
  const facts = [
    activity.title && activity.title !== id && id, ...makeUp(id, store),
    activity.duration && `${activity.duration} min`,
    activity.period_count > 1 && `${activity.period_count} periods`,
    namesOf([activity.department], store.problem.departments),
    namesOf(activity.staff, store.problem.staff), namesOf(activity.groups, store.problem.groups),
  ];
  const carry = () => store.emit("carry", { activity: id });
  return [
    h("div", h("h2", spelt(store.problem.noun, nameOf(activity))), h("p.quiet", facts.filter(Boolean).join(" · "))),
    h("p", { "data-testid": "place" },
      placement ? h("b", placeInWords(store, placement)) : h("span.tag.bad", "✕ Unplaced"), " ",
      store.pins.has(id) && h("span.tag", "Pinned"), " ", store.fixed.has(id) && h("span.tag", "Fixed by a rule")),
    h(".row",
      store.isMovable
        && h("button", { onclick: carry, disabled: store.pins.has(id), "data-key": "move" }, placement ? "Move" : "Place"),
      placement && actions(store, [id])),
  ];
}

function several(store, ids) {
  if (!ids.length && !store.isMovable) return h("p.quiet", "Select a class in the week to see what it costs.");
  if (!ids.length) {
    return h("p.quiet", `Select one of the ${store.problem.nouns}, in the diagram or the tray, to see what it costs`
      + " and where else it could go.");
  }
  const [placed, pinned] = [store.placement, store.pins].map((set) => ids.filter((id) => set.has(id)).length);
  const row = (id) => h("li", h(".lead", selectLink(store, [id]), store.pins.has(id) && h("span.tag", "Pinned")),
    h("p.aside", placeInWords(store, store.placement.get(id))));
  return [
    h("div", h("h2", counted(ids.length, store.problem)),
      h("p.quiet", `${figure(placed)} placed · ${figure(pinned)} pinned · ${figure(ids.length - placed)} unplaced`)),
    h(".row", actions(store, ids), h("button.link", { onclick: () => store.select([]) }, "Clear")),
    h("ul.items", ids.slice(0, MOST_LISTED).map(row)),
    ids.length > MOST_LISTED && h("p.quiet", `and ${figure(ids.length - MOST_LISTED)} more`),
  ];
}

function actions(store, ids) {
  const pinned = ids.filter((id) => store.pins.has(id));
  const free = ids.filter((id) => store.placement.has(id) && !store.pins.has(id));
  const button = (verb, these, key, onclick) => h("button", { onclick, disabled: !these.length, "data-key": key },
    ids.length > 1 && these.length ? `${verb} ${figure(these.length)}` : verb);
  const pin = (verb, these, key) =>
    button(verb, these, key, () => store.edit("/pins", { activities: these, pinned: verb === "Pin" }));
  return [
    free.length > 0 && pin("Pin", free, "pin"),
    pinned.length > 0 && pin("Unpin", pinned, free.length ? "unpin" : "pin"),
    store.isMovable && button("Unplace", free, "unplace", () => store.edit("/moves", { unplace: free })),
  ];
}

function costHere(store, { origin, tied, cost, violations }) {
  const isPlaced = store.placement.has(store.selection[0]);
  const broken = new Set(violations.filter((each) => each.level === null).map((each) => `“${each.name}”`));
  return h(".stack",
    broken.size > 0 && h("p.notice.bad", `✕ Here it breaks ${listing([...broken])}.`),
    (origin || tied.length > 0) && h(".aside",
      origin && h("p", `Origin: ${origin}`),
      tied.length > 0 && h(".row", "Starts with", selectLinks(store, tied))),
    isPlaced && h("section",
      h(".row.apart", h("h3", "Costs here"), h("b", figure(cost.soft))),
      cost.parts.map((part) => h(".lead.small", h("span", part.name), h("span.number", figure(part.cost)))),
      cost.parts.some((part) => part.cost < 0) && h("p.aside", "Below 0, its being here saves more than it costs.")));
}

function violationsHere(store, { violations, total }) {
  if (!total) return null;
  return h("section",
    h("h3", total > violations.length ? `The worst of its ${figure(total)} violations` : "Its violations"),
    h("ul.items", violations.map((each) => violationItem(store, each, { isNamed: true }))));
}
