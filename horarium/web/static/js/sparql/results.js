// What a query answered, or why it did not.

import { h, table } from "../dom.js";
import { count, figure } from "../words.js";

export function summaryOf({ rows, total, truth }) {
  if (truth !== null) return truth ? "Yes" : "No";
  if (!total) return "No rows";
  return count(total, "row") + (rows.length < total ? `, of which the first ${figure(rows.length)} are shown` : "");
}

/** Leaves out the columns that no row fills, such as dates where periods have none. */
export function tableOf({ columns, rows, truth }) {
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

export function faultOf({ message, body: { line } }, goTo) {
  return h("p.notice.bad", { role: "alert" }, message, " ",
    line && h("button.link", { type: "button", onclick: () => goTo(line) }, `Go to line ${line}`));
}
