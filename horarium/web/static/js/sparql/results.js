// What a query answered, or why it did not.

import { Refusal, request, saveAs } from "../api.js";
import { fill, h, table } from "../dom.js";
import { count, figure } from "../words.js";

export function resultsCard(store, goTo) {
  const [summary, body] = [h("span", { role: "status" }), h(".query-answer")];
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
  const top = h(".row.apart", h(".row", h("h2", summary), stale), download);
  return { element: h("section.card.query-results", top, body), show, waitFor };
}

async function downloadCsv(store, json) {
  await saveAs("query.csv", await request(`${store.path}/query`, { json, headers: { accept: "text/csv" } }));
}

function summaryOf({ rows, total, truth }) {
  if (truth !== null) return truth ? "Yes" : "No";
  if (!total) return "No rows";
  return count(total, "row") + (rows.length < total ? `, of which the first ${figure(rows.length)} are shown` : "");
}

/** Leaves out the columns that no row fills, such as dates where periods have none. */
function tableOf({ columns, rows, truth }) {
  if (truth !== null || !rows.length) return null;
  const kept = columns.map((_, index) => index).filter((index) => rows.some((row) => row[index] !== null));
  const isNumeric = (index) => rows.every((row) => row[index] === null || typeof row[index] === "number");
  return h(".query-table", { tabindex: 0, role: "region", "aria-label": "Results" }, table(
    kept.map((index) => ({ label: columns[index], numeric: isNumeric(index) })),
    rows.map((row) => kept.map((index) => cell(row[index])))));
}

function cell(value) {
  return typeof value === "number" ? value.toLocaleString("en", { maximumFractionDigits: 6 }) : String(value ?? "");
}

function faultOf({ message, body: { line } }, goTo) {
  return h("p.notice.bad", { role: "alert" }, message, " ",
    line && h("button.link", { type: "button", onclick: () => goTo(line) }, `Go to line ${line}`));
}
