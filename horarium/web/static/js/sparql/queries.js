// The Query view: saved queries on the left, and on the right an editor above its results.

import { fill, h } from "../dom.js";
import { say } from "../toasts.js";
import { capital } from "../words.js";
import { queryEditor } from "./editor.js";
import { parameterFields } from "./parameters.js";
import { resultsCard } from "./results.js";

const OWN = "your own query";

export function mountQueries(element, store) {
  const [list, heading] = [h("ul.query-list"), h("h2")];
  const parameters = parameterFields(store);
  const results = resultsCard(store, (line) => editor.goTo(line));
  const editor = queryEditor({ onchange });
  let queries = [{ name: OWN, summary: "Ask anything in SPARQL, or choose a saved query.", text: firstQuery(store) }];

  /** Whatever is not a saved query is the user's own, and is kept while they look at the saved ones. */
  function onchange(text) {
    const chosen = queries.find((each) => each.text === text) ?? queries[0];
    chosen.text = text;
    parameters.follow(text);
    fill(heading, chosen.summary);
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

  const form = queryForm(heading, editor, parameters, run);
  fill(element, h(".queries",
    h("nav", { "aria-label": "Queries" }, list, endpoint(store)),
    h(".query-work", form, results.element)));
  choose(queries[0]);
  store.ask("/queries").then((saved) => {
    queries = [queries[0], ...saved.filter((each) => each.applies)];
    onchange(editor.text);
  });
}

/** Classes are mostly attended by groups, so a count of their named students would mislead. */
function firstQuery({ problem }) {
  if (problem.has_sections) return `# Each class, with its course and how many are enrolled.
SELECT ?id ?course ?period ?rooms ?enrolled
WHERE {
  ?activity a ht:Section ; ht:id ?id ; ht:position ?order ; view:enrolled ?enrolled .
  OPTIONAL { ?activity view:course ?course }
  OPTIONAL { ?activity view:startsIn/ht:id ?period }
  OPTIONAL { ?activity view:rooms ?rooms }
}
ORDER BY ?order`;
  if (problem.is_teaching) return `# Each of the ${problem.nouns}, with who attends and who teaches it.
SELECT ?id ?title ?kind ?groups ?lecturers
WHERE {
  ?activity a ht:Activity ; ht:id ?id .
  OPTIONAL { ?activity view:title ?title }
  OPTIONAL { ?activity view:kind ?kind }
  OPTIONAL { ?activity view:groups ?groups }
  OPTIONAL { ?activity view:lecturers ?lecturers }
}
ORDER BY ?id`;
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
  const name = capital(query.name.replaceAll("-", " "));
  return h("button", { "data-key": query.name, "aria-current": isChosen, onclick: () => choose(query) }, name);
}

function queryForm(heading, editor, parameters, run) {
  function onsubmit(event) {
    event.preventDefault();
    run();
  }

  function onkeydown(event) {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.currentTarget.requestSubmit();
  }

  return h("form.card.stack", { onsubmit, onkeydown }, heading, editor.element,
    h(".row.query-actions", parameters.element,
      h("button.primary", { "aria-keyshortcuts": "Control+Enter" }, "Run"),
      h("span.quiet", h("kbd", "Ctrl"), " ", h("kbd", "Enter")),
      h("span.quiet.query-hint", "ht:, view:, rdf:, rdfs: and xsd: need no PREFIX line.")));
}

function endpoint(store) {
  const address = `${location.origin}${store.path}/sparql`;
  const copy = () => navigator.clipboard.writeText(address).then(() => say("The address is copied."));
  return h(".stack.query-endpoint",
    h(".row.apart", h("h3", "SPARQL endpoint"), navigator.clipboard && h("button.link", { onclick: copy }, "Copy")),
    h("code", address.split(/(?<=\/)/).map((part) => [part, h("wbr")])),
    h("p.quiet", "For other programs. It only reads, and never sees a department's wishes."));
}
