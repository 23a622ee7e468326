// The Solve panel: what to search for and how long, the cost as it falls, and what came of it.

import { choice, field, fill, h } from "../dom.js";
import { counted, figure, signed } from "../words.js";
import { lineChart } from "./chart.js";
import { account, troubles } from "./outcome.js";
import { launch, runningJob, warmUp } from "./running.js";

const MODES = [
  ["afresh", "Start afresh", "Keep only what is pinned."],
  ["improve", "Improve", "Lower the cost of this timetable."],
  ["repair", "Repair", "Make it feasible, moving little."],
];
const TIMES = [[2, "2 seconds"], [10, "10 seconds"], [30, "30 seconds"], [60, "1 minute"], [300, "5 minutes"],
  [1800, "30 minutes"]];

export function mountSolving(pane, store) {
  const running = runningJob(store, pane);
  const form = solveForm(store);
  const result = h(".stack", { "data-testid": "search" });

  function draw() {
    form.hidden = store.isBusy;
    if (store.job?.kind === "solve") fill(result, jobView(store.job, store));
    else fill(result);
  }

  fill(pane, h(".stack", form, running, result));
  store.on("job", draw);
  draw();
  warmUp(store);
}

function solveForm(store) {
  const radios = MODES.map(([value]) => h("input", { type: "radio", name: "mode", value }));
  const size = store.problem.activities.length;
  const time = choice(TIMES, { value: size <= 20 ? 2 : size <= 200 ? 10 : 30 });
  const pins = h("p.quiet");
  const start = h("button.primary", "Start solving");
  // A choice holds for one search, so that the next does not throw away what this one found.
  let chosen = null;

  function draw() {
    const { placements, feasible } = store.state;
    const usual = placements.length ? (feasible ? "improve" : "repair") : "afresh";
    for (const radio of radios) radio.disabled = !placements.length && radio.value !== "afresh";
    radios.find((each) => each.value === (placements.length && chosen || usual)).checked = true;
    pins.hidden = !store.pins.size;
    const { size: pinned } = store.pins;
    fill(pins, `${counted(pinned, store.problem)} pinned: no search moves ${pinned > 1 ? "them" : "it"}.`);
  }

  function onsubmit(event) {
    event.preventDefault();
    chosen = null;
    launch(store, "/solve", { mode: radios.find((each) => each.checked).value, time: Number(time.value) });
  }

  store.on("solve", (mode) => {
    chosen = mode ?? chosen;
    draw();
    start.focus();
  });
  store.on("state", draw);
  draw();
  return h("form.stack", { onsubmit },
    h("fieldset.modes", { "aria-label": "What to do", onchange: (event) => { chosen = event.target.value; } },
      MODES.map(([, name, meaning], index) => h("label", radios[index], h("b", name), h("span.quiet", meaning)))),
    h(".controls", field("For up to", time), start),
    pins);
}

function jobView(job, store) {
  if (job.status === "failed") return h("p.notice", job.message);
  const costed = job.news.filter((each) => each.cost != null);
  if (job.status === "running") return costed.length > 0 && [figures(costed.at(-1)), curve(job, costed)];
  const { label, stopped, before, after } = job.outcome;
  const hadCost = before.unplaced < store.problem.activities.length;
  return [
    h(".row.apart.parted", h("h3", `Last run: ${label}`), stopped && h("span.tag", "Stopped early")),
    figures(after, hadCost && after.cost - before.cost),
    troubles(job, store),
    costed.length > 1 && curve(job, costed),
    account(job, store),
  ];
}

function figures({ cost, unplaced, levels }, change) {
  const entry = (name, ...value) => h("div", h("dt", name), h("dd", value));
  return [
    h("dl.figures",
      entry("Cost", figure(cost), Boolean(change) && h("small", { class: change < 0 ? "good" : "bad" }, signed(change))),
      entry("Unplaced", figure(unplaced))),
    levels && h("p.quiet.levels", Object.entries(levels).map(([n, own]) => `Level ${n}: ${figure(own)}`).join(" · ")),
  ];
}

/** Time runs from the first figure, so that compiling does not squeeze the curve. */
function curve(job, costed) {
  const points = costed.map((each) => [each.seconds - costed[0].seconds, each.cost]);
  const [first, last] = [costed[0], costed.at(-1)];
  const done = last.fraction - first.fraction;
  const expected = job.status === "running" && done > 0 ? points.at(-1)[0] * (1 - first.fraction) / done : 0;
  const label = `The cost over time, from ${figure(first.cost)} to ${figure(last.cost)}`;
  return h("figure",
    lineChart([{ points }], { label, xLabel: "seconds", xMax: Math.round(expected) }),
    h("figcaption.quiet", "The search’s running figure",
      last.phase === "ending" ? ", ending at the checked cost." : " for its best so far. It may stay flat at first.",
      last.levels && " It may rise while the cost at a higher level falls."));
}
