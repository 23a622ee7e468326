// The Negotiate view: the terms and the start, the rounds, and the departments with their links.

import { choice, field, fill, h } from "../dom.js";
import { say } from "../toasts.js";
import { count } from "../words.js";
import { mountParties, noDepartments } from "./parties.js";
import { mountRounds } from "./rounds.js";
import { officeOnly, PROTOCOLS } from "./wording.js";

// Departments enter wishes elsewhere, and that is no new revision.
const REFRESH_EVERY = 3000;

export function mountNegotiation(pane, store) {
  const [notices, rounds, parties] = [h(".stack"), h("section.card.stack"), h("section.card.stack")];
  const [showRounds, showParties] = [mountRounds(rounds, store), mountParties(parties, store)];
  const layout = h(".page.talks", h(".stack", h("section.card.stack", terms(store), notices), rounds), parties);
  let [known, asked, heard] = ["", 0, ""];

  async function refresh() {
    const turn = ++asked;
    const overview = await store.ask("/negotiation");
    const text = JSON.stringify([overview, stageOf(store)]);
    if (turn !== asked || text === known) return;
    known = text;
    if (!overview.departments.length) return fill(pane, noDepartments(store));
    if (!layout.isConnected) fill(pane, layout);
    fill(notices, wishNotice(overview.departments, store, refresh));
    notices.hidden = !notices.children.length;
    showRounds(overview, stageOf(store));
    await showParties(overview.departments);
  }

  store.on("job", () => {
    const { number, status, news } = store.job;
    const now = `${number} ${status} ${news.findLast((each) => each.round)?.round}`;
    if (now !== heard && !pane.hidden) refresh();
    heard = now;
  });
  pane.addEventListener("shown", refresh);
  setInterval(() => pane.hidden || document.hidden || store.trouble || refresh(), REFRESH_EVERY);
}

function isTalking(store) {
  return store.isBusy && store.job.kind === "negotiate";
}

/** Until its first round, the overview is still that of the negotiation before. */
function stageOf(store) {
  if (!isTalking(store)) return "idle";
  return store.job.news.some((each) => each.round) ? "talking" : "opening";
}

function terms(store) {
  const protocol = choice(Object.entries(PROTOCOLS).map(([id, [name]]) => [id, name]), { onchange: draw });
  const seconds = h("input", { type: "number", min: 1, max: 86400, value: 20, required: true });
  const rounds = h("input", { type: "number", min: 1, max: 200, value: 20, required: true });
  const start = h("button.primary", "Start negotiating");
  const stop = h("button", { type: "button", onclick: () => store.stop() }, "Stop");
  const [about, progress] = [h("p.quiet"), h("progress", { "aria-label": "Progress of the negotiation" })];

  function draw() {
    const { nouns, noun } = store.problem;
    const pins = store.pins.size ? ` It leaves ${count(store.pins.size, `pinned ${noun}`, `pinned ${nouns}`)} alone.` : "";
    const phase = store.job?.news.findLast((each) => each.phase);
    const focused = document.activeElement;
    about.textContent = PROTOCOLS[protocol.value][1] + pins;
    if (store.isBusy && !isTalking(store)) about.textContent = "A search is running. Stop it, or wait for it.";
    if (isTalking(store) && phase?.phase === "compiling") about.textContent = "Compiling the engine. This is done once.";
    rounds.disabled = !["mediated", "market"].includes(protocol.value);
    start.disabled = store.isBusy;
    stop.hidden = progress.hidden = !isTalking(store);
    if (phase?.phase === "negotiating") progress.value = phase.fraction;
    else progress.removeAttribute("value");
    if (focused === start && !stop.hidden) stop.focus();
    if (focused === stop && stop.hidden) start.focus();
  }

  function onsubmit(event) {
    event.preventDefault();
    store.start("/negotiate", { protocol: protocol.value, time: +seconds.value, rounds: +rounds.value || 1 });
  }

  store.on("job", draw);
  store.on("state", draw);
  draw();
  return h("form.stack", { onsubmit, "aria-label": "Terms" },
    h(".row.terms", field("Protocol", protocol), field("Seconds", seconds), field("Rounds, at most", rounds),
      start, stop, progress),
    about);
}

function wishNotice(departments, store, refresh) {
  const total = (name) => departments.reduce((sum, each) => sum + each[name], 0);
  const action = (label, options, done) => store.problem.is_office && h("button", {
    async onclick() {
      await store.ask("/synthetic-wishes", options);
      say(done);
      await refresh();
    },
  }, label);
  if (total("synthetic")) {
    return h(".notice.row.apart",
      h("span", h("b", count(total("synthetic"), "wish is synthetic", "wishes are synthetic")), ": made up, for a trial."),
      action("Remove synthetic wishes", { method: "DELETE" }, "The synthetic wishes are gone."));
  }
  if (total("wishes")) return null;
  return [
    h(".notice.row.apart", h("span", h("b", "No department has a wish yet."), " Each enters its own by its link."),
      action("Add synthetic wishes", { json: {} }, "Synthetic wishes were added.")),
    !store.problem.is_office && officeOnly("add synthetic wishes for a trial"),
  ];
}
