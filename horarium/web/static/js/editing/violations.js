// The violations of one criterion, with the people behind them.

import { fill, h } from "../dom.js";
import { count, counted, figure } from "../words.js";
import { freshest } from "./freshest.js";
import { pager, personName, selectLink, violationItem } from "./parts.js";

const PAGE = 15;
// Pointing at most of a timetable would show nothing.
const MOST_POINTED_AT = 60;

export function violationList(store, close) {
  const body = h(".stack");
  const back = h("button.link", { onclick: close }, "← All costs");
  const onkeydown = (event) => event.key === "Escape" && close();
  const element = h(".stack.editing", { onkeydown }, back, body);
  let [criterion, person, offset] = [null, null, 0];

  function load() {
    const { name, level } = criterion;
    if (!store.state.criteria.some((each) => each.name === name && each.level === level)) return null;
    return store.ask("/violations", { query: { name, level, person: person?.id, offset, limit: PAGE } });
  }

  function show(found) {
    if (element.hidden) return;
    if (!found) return close();
    if (offset && offset >= found.total) return go(0);
    const pointed = found.activities.length <= MOST_POINTED_AT ? found.activities : [];
    fill(body,
      h("div", h("h2", criterion.name), h("p.quiet", inBrief(found, criterion, person))),
      person ? h("button.link", { onclick: () => narrow(null), "data-key": "whose" }, "Show everyone's")
        : worstHit(found, criterion, narrow),
      found.total > 0 && h("section",
        h(".row.apart", h("h3", criterion.level ? "Dearest first" : "Worst first"),
          selectLink(store, found.activities, `Select ${counted(found.activities.length, store.problem)}`)),
        h("ul.items", found.violations.map((each) => violationItem(store, each, { otherwise: pointed })))),
      pager({ offset, size: PAGE, total: found.total }, go));
    store.point(pointed);
  }

  const refresh = freshest(load, show);

  async function go(to) {
    offset = to;
    await refresh();
    element.closest("[role=tabpanel]").scrollTop = 0;
  }

  function narrow(to) {
    person = to;
    back.focus();
    go(0);
  }

  function open(chosen) {
    criterion = chosen;
    fill(body, h("h2", criterion.name), h("p.quiet", "Looking…"));
    narrow(null);
  }

  return { element, open, refresh };
}

function inBrief({ total, cost, people, worst_hit: worst }, { level }, person) {
  if (!total) return "Nothing breaks this now.";
  const who = worst.some((each) => each.role === "group") ? ["group", "groups or people"] : ["person", "people"];
  const whose = person ? personName(person) : people && count(people, ...who);
  const whom = whose ? ` for ${whose}` : "";
  return `${count(total, "violation")}${whom}${level ? `, costing ${figure(cost)}` : ""}.`;
}

function worstHit({ worst_hit: worst, total }, { level }, narrow) {
  if (total < 2 || !worst.length) return null;
  const row = (person) => h("li", h("button", { onclick: () => narrow(person) },
    h("span.name", `${person.role === "staff" ? "" : `${person.role} `}${personName(person)}`), " ",
    h("span.quiet.number", count(person.violations, "time")), " ",
    level && h("b.number", { title: "Their share of the cost" }, figure(person.cost))));
  return h("section", h("h3", "Worst hit"), h("ul.criteria", worst.map(row)));
}
