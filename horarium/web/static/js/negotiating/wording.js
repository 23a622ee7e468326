// What the office's view and a department's page both say.

import { h } from "../dom.js";
import { roomName } from "../places.js";
import { figure, signed } from "../words.js";

export const PROTOCOLS = {
  mediated: ["Mediated", "The solver offers drafts. Departments object to what costs them, and it tries again."],
  market: ["Market", "From a draft made without wishes, departments bid credits for moves, and pay those they displace."],
  "first-come": ["First come", "Departments take turns by lot, each placing its own around what is taken."],
  central: ["Central", "A yardstick: the solver is told every wish, and searches once."],
  blind: ["Blind", "A yardstick: the solver is told no wish, and searches once."],
};

export const REASONS = {
  objection: "After an objection",
  wish: "For a disclosed wish",
  bid: "Won by a bid",
  trade: "Made way in a trade",
  turn: "In its department's turn",
  repair: "To fit others in",
  search: "The solver's own search",
  draft: "First draft",
};

/** Hundredths of a credit matter only in small sums. */
function rounded(credits) {
  return Math.abs(credits) < 100 ? Math.round(credits * 100) / 100 : Math.round(credits);
}

export function amount(credits) {
  return figure(rounded(credits));
}

/** A change of cost: the arrow and the sign say which way, and the colour only repeats it. */
export function change(now, before) {
  const difference = rounded(now - before);
  if (!difference) return h("span.quiet", "0");
  return h(difference < 0 ? "span.good" : "span.bad", signed(difference), difference < 0 ? " ▼" : " ▲");
}

export function roomsOf(spot, rooms) {
  return spot.rooms.map((id) => roomName(rooms.get(id))).join(" + ");
}

export function statistic(label, value, note) {
  return h("div", h("dt", label), h("dd", h("b", value), note && h("span.quiet", note)));
}

export function officeOnly(what) {
  return h("p.notice", `Only the office can ${what}. To be the office, open the address that `,
    h("code", "horarium serve"), " printed: it ends in a token.");
}
