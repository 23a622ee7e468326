// Asking whether the hard rules can hold at all, when something is unplaced or broken.

import { fill, h } from "../dom.js";
import { proofItem, repairButton } from "./parts.js";

const LONG_LOOK = 10;
const MOST_PROOFS = 10;

export function whyNot(store) {
  const element = h(".stack.why", { tabindex: -1, "aria-live": "polite" });
  const button = (label, seconds) => h("button", { onclick: () => look(seconds) }, label);
  const offer = () => fill(element, h(".row", button("Why? Check whether it can be done", 0)));

  async function look(seconds) {
    fill(element, h("p.quiet", seconds ? `Looking for about ${seconds} s…` : "Checking…"));
    const answer = await store.ask("/why", { query: { seconds } }).finally(offer);
    if (answer.revision === store.state.revision) fill(element, finding(answer, seconds));
  }

  function finding({ verdict, proofs }, seconds) {
    if (verdict === "impossible") {
      return [
        h("p.notice.bad", h("b", "Proven impossible. "), "No timetable keeps every hard rule."),
        h("ul.items", proofs.slice(0, MOST_PROOFS).map((each) => proofItem(store, each))),
        proofs.length > MOST_PROOFS && h("p.quiet", `There are ${proofs.length - MOST_PROOFS} more reasons.`),
        !seconds && h(".row", button(`Look for remedies (${LONG_LOOK} s)`, LONG_LOOK)),
      ];
    }
    const words = verdict === "possible"
      ? [h("b", "A timetable exists. "), "The hard rules can all hold, though pins may be in the way."]
      : [h("b", "No reason found. "), `${seconds ? "The search" : "The quick checks"} proved nothing either way.`];
    return [h("p.notice", words),
      h(".row", repairButton(store), !seconds && button(`Look harder (${LONG_LOOK} s)`, LONG_LOOK))];
  }

  store.on("state", offer);
  offer();
  return element;
}
