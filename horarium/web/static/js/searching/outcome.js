// What a search changed, and why anything is left unplaced.

import { h, table } from "../dom.js";
import { CHANGES } from "../places.js";
import { count, counted, figure, listing, signed } from "../words.js";

const MOST_REASONS = 2;

/** What the user has to act on. */
export function troubles(job, store) {
  const { lost_pins: lostPins, diagnosis } = job.outcome;
  return [
    job.message && h("p.notice", job.message),
    Object.entries(lostPins).map(([id, why]) =>
      h("p.notice.bad", `${id} could not stay where it was pinned, and is now unplaced. ${why[0]}`)),
    diagnosis && reasons(diagnosis, store),
  ];
}

export function account(job, store) {
  const { before, after, criteria } = job.outcome;
  return [
    h("p", changesInWords(job.outcome, store)),
    !job.message && !before.unplaced && !before.hard && after.cost > before.cost
      && h("p.quiet", "The earlier timetable cost less. Undo brings it back."),
    after.unplaced > 0 && unplaced(job.outcome.unplaced, store),
    before.unplaced < store.problem.activities.length && criteria.length > 0 && table(
      ["Criterion", { label: "Now", numeric: true }, { label: "Change", numeric: true }],
      criteria.map((each) => [each.name, figure(each.after), signed(each.after - each.before)])),
  ];
}

export function changesInWords({ changes, changed }, store, link = pointer) {
  if (!changed.length) return "Nothing has changed.";
  const parts = Object.keys(CHANGES).filter((kind) => changes[kind]).map((kind, index) =>
    `${index ? figure(changes[kind]) : counted(changes[kind], store.problem)} ${CHANGES[kind]}`);
  const isPart = changed.length < store.problem.activities.length / 2 || changed.length < 10;
  return [`${listing(parts)}. `, isPart && link(changed, store)];
}

function pointer(ids, store) {
  const onclick = () => store.point(store.highlight === ids ? [] : ids);
  return h("button.link", { onclick }, ids.length > 1 ? "Show them" : "Show it");
}

function unplaced(ids, store) {
  return h("p", h("b", "Unplaced: "), `${listing(ids, 6)}. `,
    h("button.link", { onclick: () => store.select(ids.slice(0, 1)) }, `Look at ${ids[0]}`));
}

function reasons({ verdict, reasons }, store) {
  const pins = store.pins.size ? ", or unpin some" : "";
  if (verdict === "possible") return h("p.notice", `The hard rules can all hold. Search for longer${pins}.`);
  if (verdict === "unknown") {
    return h("p.notice", `No reason was found, so a whole timetable may exist. Search for longer${pins}.`);
  }
  const [first, others] = [reasons.slice(0, MOST_REASONS), reasons.slice(MOST_REASONS)];
  return h(".notice.bad.stack.proof",
    h("b.bad", "Proven impossible"),
    reasons.length ? first.map(reason) : h("p", "The hard rules cannot all hold."),
    others.length > 0 && h("details",
      h("summary", count(others.length, "more reason")), h(".stack", others.map(reason))));
}

function reason({ sentence, rules, remedies }) {
  const remedy = (each) => h("li", each.sentence,
    each.verified_on !== "problem" && h("span.quiet", " (Mends this reason; there may be others.)"));
  return h(".reason",
    h("p", sentence),
    rules.length > 0 && h("p.quiet", `Rules: ${listing(rules)}.`),
    remedies.length > 0 && h("ul", { "aria-label": "Remedies" }, remedies.map(remedy)));
}
