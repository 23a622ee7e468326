// What reading found: faults by cell, notes, and reasons why there can be no timetable.

import { h, table } from "../dom.js";
import { count, figure } from "../words.js";

const CELLS_SHOWN = 6;

export function faultReport({ faults, fault_count: total, notes }) {
  const hasPlaces = faults.some((each) => each.file || each.sheet || each.line || each.cells.length);
  const wanted = (cells) => cells.slice(hasPlaces ? 0 : 2);
  const rows = faults.map((each) => wanted([file(each), place(each), sentence(each.cause), each.fix]));
  const more = total > faults.length ? ` The first ${figure(faults.length)} are listed.` : "";
  return [
    h("p.notice.bad", { role: "alert" },
      h("b", `✕ Not opened: ${count(total, "fault")} to mend.`), `${more} Then open the files again.`),
    h(".faults", { tabindex: 0, role: "region", "aria-label": "Faults" },
      table(wanted(["File or sheet", "Where", "Cause", "Fix"]), rows)),
    noteList(notes),
  ];
}

export function openedReport({ title, summary, notes, reasons }, onclick) {
  return [
    h("p", h("b", title || "Untitled"), ` was read: ${summary}.`),
    reasons.length > 0 && [
      h("p.notice.bad", h("b", "✕ As the rules stand, not everything can be placed."),
        " Mend the data and open it again, or go on and change the rules."),
      h("h3", count(reasons.length, "reason")),
      h("ul.sentences", { tabindex: 0, "aria-label": "Reasons" }, reasons.map(reason)),
    ],
    noteList(notes),
    h(".row", h("button.primary", { onclick }, "Go to the problem")),
  ];
}

function reason({ sentence, rows }) {
  return h("li", sentence, rows.length > 0 && h("span.quiet", ` See ${rows.join("; ")}.`));
}

function noteList(notes) {
  return notes.length > 0 && h(".notice.stack", h("b", `${count(notes.length, "note")} to check`),
    h("ul.sentences", { tabindex: 0, "aria-label": "Notes" }, notes.map((note) => h("li", note))));
}

function file({ file, sheet }) {
  return sheet ? [h("b", sheet), h(".quiet", file)] : h("b", file);
}

function place({ cells, cell_count: total, line }) {
  if (!cells.length) return line ? `Line ${line}` : "";
  const codes = (names) => names.map((cell) => [h("code", cell), " "]);
  const unlisted = total > cells.length && `and ${figure(total - cells.length)} others`;
  return [codes(cells.slice(0, CELLS_SHOWN)), total > CELLS_SHOWN &&
    h("details", h("summary", `${figure(total - CELLS_SHOWN)} more`), codes(cells.slice(CELLS_SHOWN)), unlisted)];
}

/** Only a common first word takes a capital: any other may be an id. */
function sentence(cause) {
  const opening = /^(the|this|there|these|no|an?|it|more|expected|two)\b(?= )/;
  return `${cause.replace(opening, (word) => word[0].toUpperCase() + word.slice(1)).replace(/\.$/, "")}.`;
}
