// The Query view: saved queries on the left, and on the right an editor above its results.

import { Refusal, request } from "../api.js";
import { fill, h } from "../dom.js";
import { say } from "../toasts.js";
import { queryEditor } from "./editor.js";
import { parameterFields } from "./parameters.js";
import { faultOf, summaryOf, tableOf } from "./results.js";

const OWN = "your own query";

export function mountQueries(element, store) {
  const list = h("ul.query-list");
  const parameters = parameterFields(store);
  const results = resultsCard(store, (line) => editor.goTo(line));
  const editor = queryEditor({ onchange });
  let queries = [{ name: OWN, summary: "Any SELECT, ASK, CONSTRUCT or DESCRIBE.", text: firstQuery(store) }];

  /** Whatever is not a saved query is the user's own, and is kept while they look at the saved ones. */
  function onchange(text) {
    const chosen = queries.find((each) => each.text === text) ?? queries[0];
    chosen.text = text;
    parameters.follow(text);
    fill(list, queries.map((query) => h("li", entry(query, query === chosen, choose))));
  }

  function choose(query) {
    editor.text = query.text;
    const missing = parameters.firstMissing();
    if (!missing) return run();
    results.waitFor(missing.name);
    missing.focus();
  }

  async function run() {
    const json = { sparql: editor.text, parameters: parameters.values() };
    const line = await results.show(json);
    if (json.sparql === editor.text) editor.mark(line);
  }

  const form = queryForm(editor, parameters, run);
  fill(element, h(".queries",
    h("nav", { "aria-label": "Saved queries" }, list, endpoint(store)),
    h(".query-work", form, results.element)));
  choose(queries[0]);
  store.ask("/queries").then((saved) => {
    queries = [queries[0], ...saved.filter((each) => each.applies)];
    onchange(editor.text);
  });
}

function firstQuery({ problem }) {
  return `# The ${problem.nouns} that have the most students.
SELECT ?id ?title (COUNT(?student) AS ?students)
WHERE {
  ?activity a ht:Activity ; ht:id ?id .
  OPTIONAL { ?activity ht:title ?title }
  OPTIONAL { ?activity ht:attendee ?student }
}
GROUP BY ?id ?title
ORDER BY DESC(?students) ?id
LIMIT 20`;
}

function entry(query, isChosen, choose) {
  const name = query.name[0].toUpperCase() + query.name.slice(1).replaceAll("-", " ");
  return h("button", { "data-key": query.name, "aria-current": isChosen, onclick: () => choose(query) },
    h("b", name), isChosen && h("span.quiet", query.summary));
}

function queryForm(editor, parameters, run) {
  function onsubmit(event) {
    event.preventDefault();
    run();
  }

  function onkeydown(event) {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.currentTarget.requestSubmit();
  }

  return h("form.card.stack", { onsubmit, onkeydown }, editor.element,
    h(".row.query-actions", parameters.element,
      h("button.primary", { "aria-keyshortcuts": "Control+Enter" }, "Run"),
      h("span.quiet", h("kbd", "Ctrl"), " ", h("kbd", "Enter")),
      h("span.quiet.query-hint", "ht:, view:, rdf:, rdfs: and xsd: need no PREFIX line.")));
}

function resultsCard(store, goTo) {
  const [summary, body] = [h("h2", { role: "status" }), h(".query-answer")];
  const stale = h("span.tag", { hidden: true }, "The timetable has changed since");
  const download = h("button", { hidden: true, onclick: () => downloadCsv(store, answered.json) }, "Download CSV");
  let answered;
  let asking;

  function draw(title, content, answer) {
    answered = answer;
    fill(summary, title);
    fill(body, content);
    download.hidden = !answered;
    markStale();
  }

  function markStale() {
    stale.hidden = !answered || answered.revision === store.state.revision;
  }

  /** Gives the line of a fault, if there is one. A query that is overtaken shows nothing. */
  async function show(json) {
    asking?.abort();
    asking = new AbortController();
    const { revision } = store.state;
    draw("Running…");
    try {
      const answer = await store.ask("/query", { json, signal: asking.signal });
      draw(summaryOf(answer), tableOf(answer), { json, revision });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      draw("No answer", faultOf(error, goTo));
      return error.body.line;
    }
  }

  function waitFor(name) {
    asking?.abort();
    draw("Results", h("p.quiet", `Give the ${name} above, then press Enter.`));
  }

  store.on("state", markStale);
  return { element: h("section.card.query-results", h(".row.apart", h(".row", summary, stale), download), body), show, waitFor };
}

async function downloadCsv(store, json) {
  const response = await request(`${store.path}/query`, { json, headers: { accept: "text/csv" } });
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: "query.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function endpoint(store) {
  const address = `${location.origin}${store.path}/sparql`;
  const copy = () => navigator.clipboard.writeText(address).then(() => say("The address is copied."));
  return h(".stack.query-endpoint",
    h(".row.apart", h("h3", "SPARQL endpoint"), navigator.clipboard && h("button.link", { onclick: copy }, "Copy")),
    h("code", address),
    h("p.quiet", "For other programs. It only reads, and never sees a department's wishes."));
}
