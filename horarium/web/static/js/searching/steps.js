// The steering steps that were tried in this tab, the latest first, with the cost after each.

import { fill, h, table } from "../dom.js";
import { figure } from "../words.js";
import { changesInWords } from "./outcome.js";

const MOST_STEPS = 12;
const COLUMNS = ["Step", { label: "Unplaced", numeric: true }, { label: "Cost", numeric: true }];
const INTRODUCTION = "Unplace a part, place it again, and undo both if the cost has not fallen. "
  + "What is pinned or fixed never moves.";

export function stepsTried(store) {
  const [latest, list] = [h("p", { role: "status" }), h("div", h("p.quiet", INTRODUCTION))];
  const steps = [];
  let lastJob = null;

  function note() {
    const { job } = store;
    if (job?.kind !== "steer" || job.status === "running" || job.number === lastJob) return;
    lastJob = job.number;
    fill(latest, job.message || changesInWords(job.outcome, store, selector));
    if (job.status === "failed") return;
    const { label, before, after } = job.outcome;
    if (!isSame(steps[0], before)) steps.unshift({ label: steps.length ? "Undone or edited" : "At first", ...before });
    steps.unshift({ label, ...after });
    fill(list, table(COLUMNS, rows(steps)));
  }

  store.on("job", note);
  note();
  return h("section.stack", { "aria-label": "Steps tried" }, h("h3", "Steps tried"), latest, list);
}

/** So that those just placed can be annealed next. */
function selector(ids, store) {
  return h("button.link", { onclick: () => store.select(ids) }, ids.length > 1 ? "Select them" : "Select it");
}

function isSame(one, other) {
  return ["cost", "hard", "unplaced"].every((name) => one?.[name] === other[name]);
}

/** Costs compare only between whole timetables, as what is unplaced costs nothing. */
function rows(steps) {
  const whole = steps.filter((each) => !each.unplaced && !each.hard);
  const least = Math.min(...whole.map((each) => each.cost));
  const best = whole.length > 1 && whole.findLast((each) => each.cost === least);
  return steps.slice(0, MOST_STEPS).map((each) => [
    [each.label, each === best && [" ", h("span.tag.good", "best")]],
    figure(each.unplaced),
    h(whole.includes(each) ? "b" : "span.quiet", figure(each.cost)),
  ]);
}
