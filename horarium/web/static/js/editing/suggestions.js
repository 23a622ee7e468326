// Ranked places for the selected activity, with the chains of moves that make way for it.

import { fill, h } from "../dom.js";
import { placeInWords, roomsInWords } from "../places.js";
import { count, listing, signed } from "../words.js";
import { freshest } from "./freshest.js";
import { delta, pointing, proofItem } from "./parts.js";

const FIRST_SHOWN = 4;

export function suggestionList(store) {
  const element = h("section", { "aria-label": "Suggestions", tabindex: -1 });
  const heading = h("h3", "Suggestions");
  let activity = null;

  function show(answer, most = FIRST_SHOWN) {
    if (!answer || activity === null || answer.revision !== store.state.revision) return;
    const { suggestions, bars, proofs } = answer;
    const all = h("button.link", { onclick: () => show(answer, Infinity) }, `Show all ${suggestions.length}`);
    fill(element, heading,
      h("p.quiet.small", advice(store, activity, suggestions, proofs)),
      h("ol.items", suggestions.slice(0, most).map((each) => item(store, activity, each, answer.revision))),
      suggestions.length > most && all,
      !suggestions.length && h("ul.items", proofs.map((each) => proofItem(store, each)), barred(store, bars)));
  }

  const load = () => activity !== null && store.ask("/suggestions", { query: { activity } });
  const refresh = freshest(load, show, (error) => fill(element, heading, h("p.bad", error.message)));

  return {
    element,
    /** Whatever is shown or on its way is out of date. */
    reset(id) {
      if (element.matches(":hover, :focus-within")) store.point([]);
      activity = null;
      const words = store.pins.has(id) ? "It is pinned. Unpin it to see where else it could go." : "Looking…";
      fill(element, id !== null && [heading, h("p.quiet", words)]);
    },
    ask(id) {
      if (store.pins.has(id)) return;
      activity = id;
      refresh();
    },
  };
}

function advice(store, activity, [best], proofs) {
  const isPlaced = store.placement.has(activity);
  if (proofs.length) return "No timetable can place everything:";
  if (!best) return `No ${isPlaced ? "other " : ""}place was found, even by moving others. One may still exist.`;
  const isBetter = !isPlaced || best.hard < 0 || byLevel(best.change)[0]?.[1] < 0;
  return isBetter ? "Best first. None adds a hard violation." : "Nothing better was found. Next best:";
}

function barred(store, bars) {
  const periods = count(store.problem.periods.length, "period");
  return Object.entries(bars).map(([name, number]) => h("li", h("b", name), ` bars ${number} of ${periods}.`));
}

function item(store, activity, { placements, is_chain: isChain, change, hard }, revision) {
  const [first, ...others] = placements;
  const whose = first.activity === activity ? "" : `${first.activity} to `;
  const label = `Apply: ${whose}${placeInWords(store, first)}`;
  const apply = () => store.edit("/moves", { revision, placements });
  const parts = change.parts.map((each) => `${each.name} ${signed(each.cost)}`);
  return h("li", { class: isChain ? "chain" : null, ...pointing(store, placements.map((each) => each.activity)) },
    h(".lead",
      h("p", whose, h("b", store.period.get(first.period).name), " ", h("span.rooms", roomsInWords(store, first))),
      h("button.slim", { onclick: apply, "aria-label": label }, "Apply")),
    h("p", effect(store, change), hard < 0 && h("span.good", ` · mends ${count(-hard, "hard violation")}`),
      isChain && [" ", h("span.tag", `chain of ${placements.length}`)]),
    others.map((each) => h("p.small", "↳ ", h("b", each.activity), ` to ${placeInWords(store, each)}`)),
    parts.length > 0 && h("p.aside", listing(parts, 3)));
}

function effect(store, change) {
  const costs = byLevel(change);
  if (!costs.length) return "Costs nothing more";
  const hasLevels = store.state.criteria.some((each) => each.level > 1);
  if (!hasLevels) return ["Cost ", delta(change.soft)];
  return costs.map(([level, cost], index) => [index > 0 && ", ", delta(cost), ` at level ${level}`]);
}

function byLevel({ parts }) {
  const costs = new Map();
  for (const { level, cost } of parts) costs.set(level, (costs.get(level) ?? 0) + cost);
  return [...costs].filter(([, cost]) => Math.abs(cost) > 1e-9);
}
