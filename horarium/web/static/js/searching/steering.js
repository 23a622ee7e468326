// The Steer panel: unplace a part, place it again by rules of one's choice, or anneal a selection.

import { choice, fill, h } from "../dom.js";
import { counted } from "../words.js";
import { launch, runningJob, warmUp } from "./running.js";
import { stepsTried } from "./steps.js";

const CHOICES = [["costliest", "The costliest"], ["least flexible", "The least flexible"], ["random", "At random"],
  ["selection", "The selection"]];
const ORDERINGS = [["fewest periods", "Fewest open periods first"], ["most conflicts", "Most conflicts first"],
  ["largest", "Largest first"], ["dearest", "Dearest first"], ["random", "In random order"]];
const ROOMS = [["cheapest", "In the cheapest room"], ["best fit", "In the best-fitting room"],
  ["largest", "In the largest room"], ["random", "In a room at random"]];
const WEIGHTS = [[0, "Ignore"], [0.25, "× ¼"], [1, "As ruled"], [4, "× 4"], [20, "× 20"]];
const TIMES = [[1, "For 1 second"], [5, "For 5 seconds"], [30, "For 30 seconds"]];

export function mountSteering(pane, store) {
  const running = runningJob(store, pane);
  const steps = [unplacing(store), placing(store), annealing(store)];
  fill(pane, h(".stack.steering", steps, running, stepsTried(store)));
  warmUp(store);
}

/** A form with one button. `hindrance` gives the reason why it cannot be pressed, if there is one. */
function step(store, { title, verb, controls, more, hindrance, submit }) {
  const [button, note] = [h("button", verb), h("span.quiet")];

  function draw() {
    const reason = hindrance();
    button.disabled = store.isBusy || Boolean(reason);
    fill(note, reason);
  }

  function onsubmit(event) {
    event.preventDefault();
    submit();
  }

  for (const name of ["state", "selection", "job"]) store.on(name, draw);
  draw();
  return h("form.step", { "aria-label": verb, onsubmit, onchange: draw },
    h(".row.apart", h("h3", title), note), h(".controls", controls, button), more);
}

function unplacing(store) {
  const which = choice(CHOICES, { "aria-label": "Which to unplace" });
  const value = Math.ceil(store.problem.activities.length / 20);
  const amount = h("input", { type: "number", min: 1, required: true, value, "aria-label": "How much" });
  const unit = choice([["count", store.problem.nouns], ["share", "% of cost"]], { "aria-label": "Measured in" });
  const isSelection = () => which.value === "selection";

  function hindrance() {
    amount.disabled = unit.disabled = isSelection();
    amount.max = unit.value === "share" ? 100 : "";
    if (!store.state.placements.length) return "Nothing is placed";
    return isSelection() && !store.selection.some((id) => store.placement.has(id)) && "Select some first";
  }

  function submit() {
    const limit = { [unit.value]: amount.valueAsNumber / (unit.value === "share" ? 100 : 1) };
    launch(store, "/steer/unplace", isSelection() ? { activities: store.selection } : { choice: which.value, ...limit });
  }

  const controls = [h(".wide", which), amount, unit];
  return step(store, { title: "Unplace a part", verb: "Unplace", controls, hindrance, submit });
}

function placing(store) {
  const ordering = choice(ORDERINGS, { "aria-label": "Ordering" });
  const rooms = choice(ROOMS, { "aria-label": "Room rule" });
  const [more, chosenWeights] = weights(store);
  return step(store, {
    title: "Place the unplaced",
    verb: "Place",
    controls: store.problem.rooms.length ? [h(".wide", ordering), rooms] : ordering,
    more,
    hindrance: () => !store.state.unplaced.length && "Everything is placed",
    submit: () => launch(store, "/steer/place", {
      ordering: ordering.value, rooms: rooms.value, weights: chosenWeights(),
    }),
  });
}

/** Gives the controls, and a function for the factors that are not 1. */
function weights(store) {
  const [factors, list, summary] = [new Map(), h(".weights"), h("summary")];
  const element = h("details", summary, list);
  const names = () => [...new Set(store.state.criteria.filter((each) => each.level != null).map((each) => each.name))];
  const chosen = () => names().map((name) => [name, factors.get(name) ?? 1]).filter(([, factor]) => factor !== 1);

  function control(name) {
    const onchange = (event) => {
      factors.set(name, Number(event.target.value));
      draw();
    };
    return h("label", h("span", name), choice(WEIGHTS, { value: factors.get(name) ?? 1, onchange, "data-key": name }));
  }

  function draw() {
    element.hidden = !names().length;
    fill(summary, "Weights for choosing periods", chosen().length > 0 && ` (${chosen().length} changed)`);
    fill(list, names().map(control));
  }

  store.on("state", draw);
  draw();
  return [element, () => Object.fromEntries(chosen())];
}

function annealing(store) {
  const time = choice(TIMES, { "aria-label": "Time to anneal" });
  const more = h("p.quiet");

  function hindrance() {
    const number = store.selection.length;
    fill(more, number ? `${counted(number, store.problem)} selected. All else is held.` : "Only the selection moves.");
    return !number && "Select some first";
  }

  const submit = () => launch(store, "/steer/anneal", { activities: store.selection, time: Number(time.value) });
  return step(store, { title: "Anneal the selection", verb: "Anneal", controls: time, more, hindrance, submit });
}
