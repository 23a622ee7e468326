// A department's own page, reached by its link: its activities, its wishes and what came of them.

import { ask } from "../api.js";
import { choice, fill, h, table } from "../dom.js";
import { onDrop } from "../files/picking.js";
import { brand } from "../shell.js";
import { say } from "../toasts.js";
import { capital, count, figure, when } from "../words.js";
import { importances, wishForm } from "./wish-form.js";
import { amount, change, PROTOCOLS, REASONS, roomsOf, statistic } from "./wording.js";

const PATH = "/api/department";
const POLL_EVERY = 1500;
const NO_FILES = "This page takes no files. Add wishes with the form, or send the file to the office.";
const STATUS = {
  met: ["good", "✓ Met"], unmet: ["bad", "✕ Not met"],
  unplaced: ["quiet", "Not placed yet"], refused: ["bad", "! Cannot be used"],
};

export function mountDepartment(page) {
  const [summary, activities] = [h("section.card.stack"), h("section.card.stack", { "aria-label": "Timetable" })];
  const wishes = h("section.card.stack", { "aria-label": "Wishes", tabindex: -1 });
  const trouble = h("p.notice.bad", { role: "alert", hidden: true });
  let [known, changes] = ["", 0];

  function show(view) {
    const text = JSON.stringify(view);
    if (!known) frame(view);
    if (text === known) return;
    known = text;
    fill(summary, standing(view));
    fill(wishes, h("h2", "Your wishes"), wishTable(view, send));
    fill(activities, h("h2", `Your ${view.nouns}`), activityTable(view));
  }

  function frame(view) {
    const add = (json) => send({ json }, "The wish was added. It counts from the next negotiation or search.");
    document.title = `${view.title} – Horarium`;
    fill(page, top(view.problem), h("main.page.talks.own",
      h(".stack", trouble, summary, wishes, activities),
      h("section.card.stack", h("h2", "Add a wish"), wishForm(view, add))));
  }

  async function send(options, done) {
    const view = await ask(`${PATH}/wishes`, options);
    changes += 1;
    show(view);
    say(done);
  }

  async function poll() {
    const before = changes;
    try {
      const view = await ask(PATH);
      // An answer that set out before a change would take it back.
      if (before === changes) show(view);
      trouble.hidden = true;
    } catch (error) {
      Object.assign(trouble, { hidden: false, textContent: error.message });
      if (error.status === 403 || !known) fill(page, top(""), h("main.page", trouble));
      if (error.status === 403) return;
    }
    setTimeout(poll, POLL_EVERY);
  }

  onDrop("This page takes no files", () => say(NO_FILES));
  poll();
}

function top(title) {
  // The list of problems that the brand leads to is not a department's.
  return h("header.top", h("span.brand", [...brand().childNodes]), title && h("span.subject", title));
}

function standing({ title, wishes, activities, talks, noun, nouns }) {
  const met = wishes.filter((each) => each.status === "met").length;
  const placed = activities.filter((each) => each.place).length;
  return [
    h("h1", title),
    h("dl.statistics",
      statistic("Wishes met", wishes.length ? `${met} of ${wishes.length}` : "None made"),
      statistic("Placed", `${figure(placed)} of ${count(activities.length, noun, nouns)}`),
      talks && [
        statistic("Cost of unmet wishes", amount(talks.last.cost),
          [change(talks.last.cost, talks.first.cost), " since round 1"]),
        statistic("Credits", amount(talks.last.credits),
          `paid ${amount(talks.last.paid)}, received ${amount(talks.last.received)}`),
      ]),
    talks && h("p.quiet", `Cost and credits are from the last negotiation: ${PROTOCOLS[talks.protocol][0].toLowerCase()}, `,
      `${count(talks.rounds, "round")}, ${when(talks.started)}.`),
  ];
}

function wishTable(view, send) {
  const about = h("p.quiet", "Only you and the timetabling office can read them. In a negotiation your say is fixed, ",
    "and importance only shares it out: making every wish a 10 gains nothing.");
  if (!view.wishes.length) {
    return [h("p", `You have no wishes yet. Say when or where your ${view.nouns} should be.`), about];
  }
  const columns = ["Wish", "What you got", "Importance", { label: "Share", numeric: true }, h("span.unseen", "Remove")];
  return [about, h(".wishes", table(columns, view.wishes.map((each) => wishRow(each, send))))];
}

function wishRow({ id, title, asked, importance, synthetic, status, got, share }, send) {
  const [tone, verdict] = STATUS[status];
  const weigh = choice(importances(importance), {
    value: importance, "aria-label": `Importance of: ${asked}`, "data-key": `weigh ${id}`,
    onchange: () => send({ method: "PATCH", json: { id, importance: +weigh.value } }, "The importance was changed."),
  });
  for (const option of weigh.options) option.disabled = !/^([1-9]|10)$/.test(option.value);
  return [
    [asked, synthetic && [" ", h("span.tag", "synthetic")], title && h(".quiet", title)],
    [h(`span.tag.${tone}`, verdict), status !== "unplaced" && h(".quiet", got)],
    weigh,
    share > 0 && share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`,
    h("button.link", {
      "aria-label": `Remove: ${asked}`, "data-key": `remove ${id}`,
      onclick: () => send({ method: "DELETE", query: { id } }, "The wish was removed."),
    }, "Remove"),
  ];
}

function activityTable({ activities, periods, rooms, talks, noun }) {
  const position = new Map(periods.map((each, index) => [each.id, index]));
  const room = new Map(rooms.map((each) => [each.id, each]));
  const lastMove = new Map(talks?.moves.map((each) => [each.activity, each]));
  const order = (activity) => position.get(activity.place?.period) ?? -1;

  function why({ id, place, pinned }) {
    const move = lastMove.get(id);
    if (pinned) return "Pinned by the office";
    if (!move) return "";
    const isStill = JSON.stringify(move.after) === JSON.stringify(place);
    return isStill ? `${REASONS[move.reason]}, round ${move.round}` : "Changed since the negotiation";
  }

  const hasReasons = talks || activities.some((each) => each.pinned);
  const columns = [capital(noun), { label: "Students", numeric: true }, "When", "Where", "Why"];
  const wanted = (cells) => cells.filter((_, index) => [true, true, true, rooms.length, hasReasons][index]);
  return table(wanted(columns), activities.toSorted((one, other) => order(one) - order(other)).map((each) => wanted([
    [each.title || each.id, each.title && h(".quiet", each.id)],
    figure(each.size),
    each.place ? periods[order(each)].name : h("span.quiet", "Not placed yet"),
    each.place && roomsOf(each.place, room),
    h("span.quiet", why(each)),
  ])));
}
