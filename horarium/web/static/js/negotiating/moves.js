// What moved in one round, and why. Anyone sees how many. Which ones, and for whom, only the office sees.

import { choice, fill, h, table } from "../dom.js";
import { selectLink } from "../editing/parts.js";
import { capital, count, figure } from "../words.js";
import { officeOnly, REASONS, roomsOf } from "./wording.js";

const AT_FIRST = 12;
const ORDER = Object.keys(REASONS);

/** Gives a function that shows a round. Titles are the departments', by id. */
export function mountMoves(element, store) {
  let [shown, moves, most, only] = [null, [], AT_FIRST, ""];

  function draw() {
    const { round, titles } = shown;
    const { noun, nouns, is_office } = store.problem;
    const reasons = ORDER.filter((each) => round.reasons[each]);
    const listed = moves.filter((each) => !only || store.activity.get(each.activity).department === only);
    const filter = choice([["", "All departments"], ...titles], {
      "aria-label": "Moves of", "data-key": "moves of", value: only, onchange: () => show({ only: filter.value }),
    });
    fill(element,
      h(".row.apart", h("h3", `${count(round.moved, noun, nouns)} ${round.round === 1 ? "placed" : "moved"} in this round`),
        moves.length > 0 && filter),
      reasons.length > 0 && h(".row",
        reasons.map((each) => h("span.tag", `${REASONS[each]}: ${figure(round.reasons[each])}`))),
      !is_office && round.moved > 0 && officeOnly("see which ones and for whom, as that tells of wishes"),
      listed.length > 0 && table([capital(noun), "From", "To", "Why"],
        listed.slice(0, most).map(row)),
      moves.length > 0 && !listed.length && h("p.quiet", "None of this department's."),
      listed.length > most &&
        h("button.link", { onclick: () => show({ most: Infinity }) }, `Show all ${figure(listed.length)}`));
  }

  function show(settings) {
    ({ most, only } = { most, only, ...settings });
    draw();
  }

  function row({ activity, before, after, reason, asked_by }) {
    const { title, department } = store.activity.get(activity);
    const about = [title, shown.titles.get(department)].filter(Boolean).join(" · ");
    return [
      [selectLink(store, [activity]), h(".quiet", about)],
      place(before), place(after),
      [REASONS[reason], asked_by && h(".quiet", `${reason === "trade" ? "for" : "by"} ${shown.titles.get(asked_by)}`)],
    ];
  }

  function place(spot) {
    if (!spot) return h("span.quiet", "Unplaced");
    return [store.period.get(spot.period).name, h(".quiet", roomsOf(spot, store.room))];
  }

  let wanted = "";
  return async (started, round, titles) => {
    const key = `${started} ${round.round}`;
    if (key === wanted) return;
    wanted = key;
    const found = store.problem.is_office ? await store.ask("/negotiation/moves", { query: { round: round.round } }) : [];
    if (key !== wanted) return;
    moves = found.sort((one, other) => ORDER.indexOf(one.reason) - ORDER.indexOf(other.reason));
    shown = { round, titles };
    show({ most: AT_FIRST });
  };
}
