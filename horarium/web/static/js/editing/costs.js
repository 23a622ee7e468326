// The Costs panel: what is broken, what each criterion costs, and what the last step did to it.

import { fill, h } from "../dom.js";
import { whileShown } from "../tabs.js";
import { count, counted, figure } from "../words.js";
import { freshest } from "./freshest.js";
import { delta, levelName, selectLink } from "./parts.js";
import { violationList } from "./violations.js";
import { whyNot } from "./why.js";

export function mountCosts(element, store) {
  const [overview, why] = [h(".stack.editing"), whyNot(store)];
  const detail = violationList(store, () => {
    [overview.hidden, detail.element.hidden] = [false, true];
    store.point([]);
    (overview.querySelector(`[data-key="${CSS.escape(opened)}"]`) ?? element).focus();
  });
  let opened;

  function open(criterion) {
    opened = keyOf(criterion);
    [overview.hidden, detail.element.hidden] = [true, false];
    detail.open(criterion);
  }

  const refresh = freshest(() => store.ask("/costs"), (costs) => fill(overview, summary(store, costs, why, open)));
  let wasInView = true;
  store.on("show", () => {
    if (wasInView && element.hidden && !detail.element.hidden) store.point([]);
    wasInView = !element.hidden;
  });
  detail.element.hidden = true;
  fill(element, overview, detail.element);
  whileShown(element, store, ["state"], () => Promise.all([refresh(), detail.element.hidden || detail.refresh()]));
}

function summary(store, costs, why, open) {
  if (!store.state.placements.length) {
    return [h("p.quiet", "Nothing is placed yet, so nothing costs anything."), why];
  }
  // Beside an empty timetable every cost is a rise, which says nothing.
  const isFirst = costs.before.unplaced === store.problem.activities.length;
  const criteria = costs.criteria.filter((each) => each.after !== null)
    .map((each) => isFirst ? { ...each, change: 0 } : each);
  const hard = criteria.filter((each) => each.level === null);
  const levels = [...new Set(criteria.map((each) => each.level))].filter(Boolean);
  const [{ after, before }, { unplaced }] = [costs, store.state];
  return [
    h("div",
      h(".row.apart", h("span", h("b.total", figure(after.soft)), h("span.quiet", " in all")),
        !isFirst && after.soft !== before.soft && delta(after.soft - before.soft)),
      costs.step && h("p.quiet.small", `Last step: ${costs.step}`)),
    unplaced.length > 0 && h("p.bad", `✕ ${counted(unplaced.length, store.problem)} unplaced. `,
      store.isMovable ? selectLink(store, unplaced.slice(0, 1), "Find a place") : selectLink(store, unplaced, "List them")),
    hardRules(hard, open),
    (after.hard > 0 || after.unplaced > 0) && why,
    levels.map((level) =>
      section(levelName(level, levels.length === 1), criteria.filter((each) => each.level === level), open)),
    levels.length > 1 && h("p.quiet.small", "Any cost at one level matters more than all at the levels below."),
    costs.has_wishes && h("p.quiet.small",
      "Departments' wishes are private and are held apart: they are no part of these costs. See Negotiate."),
  ];
}

function hardRules(criteria, open) {
  const shown = criteria.filter((each) => each.violations || each.change);
  const kept = criteria.filter((each) => !each.violations).length;
  return h("section", h("h3", "Hard rules"),
    h("ul.criteria", shown.map((each) => row(each, open))),
    kept > 0 && h("p.good", kept === criteria.length ? "✓ None is broken" : "✓ The rest hold"));
}

function section(heading, criteria, open) {
  const total = criteria.reduce((sum, each) => sum + each.after, 0);
  return h("section", h("h3", heading), h("ul.criteria", criteria.map((each) => row(each, open, total))));
}

function row(criterion, open, total) {
  const { name, level, after, change, violations } = criterion;
  const attributes = {
    onclick: () => open(criterion), disabled: !violations, "data-key": keyOf(criterion),
    title: count(violations, "violation"), style: { "--share": `${total ? 100 * after / total : 0}%` },
  };
  const isBroken = level === null && violations > 0;
  return h("li", h("button", attributes,
    h("span.name", { class: isBroken ? "bad" : null }, isBroken && "✕ ", name), " ",
    change !== 0 && delta(change), " ", h("b.number", figure(after))));
}

function keyOf({ name, level }) {
  return `${level} ${name}`;
}
