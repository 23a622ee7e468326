// Asking whether the hard rules can hold at all, when something is unplaced or broken.

import { fill, h } from "../dom.js";
import { count } from "../words.js";
import { proofItem, repairButton } from "./parts.js";

const LONG_LOOK = 10;
const FIRST_SHOWN = 2;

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
      const list = (these) => h("ul.items", these.map((each) => proofItem(store, each)));
      const more = proofs.slice(FIRST_SHOWN);
      return [
        h("p.notice.bad", h("b", "Proven impossible. "), "No timetable keeps every hard rule."),
        !seconds && store.isMovable && h(".row", button(`Look for remedies (${LONG_LOOK} s)`, LONG_LOOK)),
        list(proofs.slice(0, FIRST_SHOWN)),
        more.length > 0 && h("details", h("summary", count(more.length, "more reason")), list(more)),
      ];
    }
    const words = verdict === "possible"
      ? [h("b", "A timetable exists. "), "The hard rules can all hold, though pins may be in the way."]
      : [h("b", "No reason found. "), `${seconds ? "The search" : "The quick checks"} proved nothing either way.`];
    return [h("p.notice", words),
      h(".row", repairButton(store), !seconds && store.isMovable && button(`Look harder (${LONG_LOOK} s)`, LONG_LOOK))];
  }

  store.on("state", offer);
  offer();
  return element;
}
