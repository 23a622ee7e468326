// What a search changed, and why anything is left unplaced.

import { h, table } from "../dom.js";
import { count, figure, listing, signed } from "../words.js";

const CHANGES = {
  added: "placed", moved: "moved", "re-roomed": "given other rooms", "seats changed": "reseated", unplaced: "taken out",
};
const MOST_REASONS = 3;

export function account(job, store) {
  const { before, after, criteria, lost_pins: lostPins, diagnosis } = job.outcome;
  return [
    job.message && h("p.notice", job.message),
    h("p", changesInWords(job.outcome, store)),
    lostPins.length > 0 && h("p.notice.bad", `The hard rules left no way to keep the pin of ${listing(lostPins)}.`),
    after.unplaced > 0 && unplaced(job.outcome.unplaced, store),
    diagnosis && reasons(diagnosis, store),
    before.unplaced < store.problem.activities.length && criteria.length > 0 && table(
      ["Criterion", { label: "Now", numeric: true }, { label: "Change", numeric: true }],
      criteria.map((each) => [each.name, figure(each.after), signed(each.after - each.before)])),
  ];
}

export function changesInWords({ changes, changed }, store) {
  if (!changed.length) return "Nothing has changed.";
  const parts = Object.keys(CHANGES).filter((kind) => changes[kind]).map((kind, index) =>
    `${index ? figure(changes[kind]) : counted(changes[kind], store)} ${CHANGES[kind]}`);
  const isPart = changed.length < store.problem.activities.length;
  return [`${listing(parts)}. `, isPart && pointer(changed, store)];
}

export function counted(number, store) {
  return count(number, store.problem.noun, store.problem.nouns);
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
  return h(".notice.bad.stack",
    h("b", "Proven impossible"),
    reasons.length ? first.map(reason) : h("p", "The hard rules cannot all hold."),
    others.length > 0 && h("details", h("summary", count(others.length, "more reason")), h(".stack", others.map(reason))));
}

function reason({ sentence, rules, remedies }) {
  const remedy = (each) => h("li", each.sentence,
    each.verified_on !== "problem" && h("span.quiet", " (Mends this reason; there may be others.)"));
  return h(".reason",
    h("p", sentence),
    rules.length > 0 && h("p.quiet", `Rules: ${listing(rules)}.`),
    remedies.length > 0 && h("ul", { "aria-label": "Remedies" }, remedies.map(remedy)));
}
