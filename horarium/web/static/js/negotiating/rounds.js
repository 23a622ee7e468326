// A negotiation round by round: it follows the latest round until the user steps back.

import { fill, h, table } from "../dom.js";
import { lineChart } from "../searching/chart.js";
import { count, figure, when } from "../words.js";
import { mountMoves } from "./moves.js";
import { amount, change, PROTOCOLS, statistic } from "./wording.js";

const COLUMNS = ["Wishes met", "Cost", "Since last round", "Since round 1", "Credits", "Paid", "Received"];

/** Gives a function that shows an overview, at a stage: "opening", "talking" or "idle". */
export function mountRounds(element, store) {
  const [heading, about, figures, chart] = [h("h2"), h("p.quiet"), h("dl.statistics"), h("figure")];
  const [accounts, moves] = [h(".accounts", { tabindex: 0, role: "group", "aria-label": "Gains and losses" }), h(".stack")];
  const slider = h("input", { type: "range", min: 1, "aria-label": "Round", oninput: () => go(slider.value - 1) });
  const [previous, next] = [["Previous", -1], ["Next", 1]].map(([label, step]) =>
    h("button", { onclick: () => go(index() + step), "aria-label": `${label} round` }, label));
  const [stepper, caption] = [h(".row.stepper", heading, previous, slider, next), h("h3")];
  const parts = [stepper, about, h(".round-head", figures, chart), caption, accounts, moves];
  const showMoves = mountMoves(moves, store);
  let [talks, titles, chosen] = [null, new Map(), null];

  function index() {
    return chosen ?? talks.rounds.length - 1;
  }

  function go(wanted) {
    chosen = wanted >= talks.rounds.length - 1 ? null : Math.max(0, wanted);
    draw();
  }

  function draw() {
    const { rounds } = talks;
    const [first, before, now] = [rounds[0], rounds[index() - 1], rounds[index()]];
    const focused = document.activeElement;
    heading.textContent = `Round ${now.round} of ${rounds.length}`;
    Object.assign(slider, { max: rounds.length, value: now.round });
    previous.disabled = !before;
    next.disabled = now === rounds.at(-1);
    if ([previous, next].includes(focused) && focused.disabled) slider.focus();
    fill(figures, totals(now, first));
    fill(chart, curves(rounds, now));
    caption.textContent = `Gains and losses of ${count(now.departments.length, "department")}`;
    fill(accounts, accountTable(now, before, first, titles));
    showMoves(talks.started, now, titles);
  }

  return (overview, stage) => {
    if (overview.talks?.started !== talks?.started) chosen = null;
    talks = overview.talks;
    titles = new Map(overview.departments.map((each) => [each.id, each.title]));
    if (!talks || stage === "opening") return fill(element, nothingYet(stage));
    if (!slider.isConnected) fill(element, parts);
    about.textContent = description(talks, stage === "talking");
    draw();
  };
}

function nothingYet(stage) {
  if (stage !== "idle") return h("h2", "Waiting for the first round…");
  return [
    h("h2", "No negotiation yet"),
    h("p.quiet", "Departments, rooms and the solver settle a new timetable between them. Each round will show here: ",
      "what moved and why, and what each department gained or lost. Undo brings back the timetable that you have now."),
  ];
}

function description({ protocol, started, synthetic, finished, stopped, rounds }, isRunning) {
  const ending = finished
    ? `${stopped ? "Stopped" : "Ended"} after ${count(rounds.length, "round")}.`
    : isRunning ? "Still talking." : "It was cut off, and changed nothing.";
  return `${PROTOCOLS[protocol][0]}, ${when(started)}${synthetic ? ", with synthetic wishes" : ""}. ${ending}`;
}

function sum(round, name) {
  return round.departments.reduce((total, each) => total + each[name], 0);
}

function totals(now, first) {
  const note = (...words) => now === first ? "\u00a0" : words;
  const cost = (label, of) => statistic(label, amount(of(now)), note(change(of(now), of(first)), " since round 1"));
  const metAtFirst = note(`${figure(sum(first, "met"))} in round 1`);
  return [
    cost("Total cost", (round) => round.total),
    statistic("Wishes met", `${figure(sum(now, "met"))} of ${figure(sum(now, "wishes"))}`,
      now.unplaced ? h("span.bad", `with ${figure(now.unplaced)} unplaced`) : metAtFirst),
    cost("Shared cost", (round) => round.shared),
    cost("Cost of unmet wishes", (round) => round.total - round.shared),
  ];
}

/** All rounds faintly, and those up to this one in full. */
function curves(rounds, now) {
  const series = [rounds, rounds.slice(0, now.round)].flatMap((some) => ["total", "shared"].map((name) =>
    ({ points: some.map((each) => [each.round, each[name]]), dashed: name === "shared" })));
  const label = `Total cost by round, from ${figure(rounds[0].total)} to ${figure(rounds.at(-1).total)}`;
  const xLabel = "Round. Solid: total cost. Dashed: shared cost.";
  return lineChart(series, { label, xLabel, xMin: 1, wholeX: true, width: 520, height: 150 });
}

function accountTable(now, before, first, titles) {
  // By their say, which no round changes, so that a row stays where it is.
  const inOrder = [...now.departments.entries()].sort(([, one], [, other]) =>
    Boolean(other.wishes) - Boolean(one.wishes) || other.credits - one.credits);
  const rows = inOrder.map(([index, each]) => [
    titles.get(each.department),
    each.wishes ? `${each.met} of ${each.wishes}` : h("span.quiet", "none made"),
    amount(each.cost),
    ...[before, first].map((round) => before ? change(each.cost, round.departments[index].cost) : h("span.quiet", "–")),
    ...[each.credits, each.paid, each.received].map(amount),
  ]);
  return table(["Department", ...COLUMNS.map((label) => ({ label, numeric: true }))], rows);
}
