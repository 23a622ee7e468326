// From files or an example to an open problem: what has to be asked, and what came of it.

import { ask, Refusal } from "../api.js";
import { choice, dialog, field, fill, h } from "../dom.js";
import { listing } from "../words.js";
import { faultReport, openedReport } from "./reports.js";
import { onDrop } from "./picking.js";

const FORMULATIONS = [
  ["UD2", "UD2, as in ITC2007: spread, isolated lectures, one room a course"],
  ["UD1", "UD1: spread and isolated lectures"],
  ["UD3", "UD3: gaps, daily load, suitable rooms"],
  ["UD4", "UD4: spread, gaps, daily load, double lectures"],
  ["UD5", "UD5: spread, isolated lectures, gaps, daily load, travel"],
];

let current;
let isListening = false;

/** On any page of the office. */
export function openOnDrop() {
  if (!isListening) onDrop("Drop to open as a new problem", openFiles);
  isListening = true;
}

export function openFiles(batch) {
  const name = batch.name ?? listing(batch.files.map((file) => file.name), 3);
  const ending = batch.files.map((file) => /\.(e?ctt)$/i.exec(file.name)?.[1].toLowerCase()).find(Boolean);
  const body = begin(name);
  if (!batch.files.length) fill(body, h("p.notice.bad", "This folder holds no files. Open the one that has the tables."));
  else if (!ending) send(body, batch, {});
  else askFormulation(body, ending, (formulation) => send(body, batch, { formulation }));
}

export function openExample({ name, title }) {
  return follow(begin(title), ask(`/api/examples/${name}`, { method: "POST" }));
}

function goTo(id) {
  location.hash = `problem=${id}`;
}

function begin(name) {
  current?.close();
  const body = h(".stack.opening", { tabindex: -1 });
  current = dialog(`Open ${name}`, body);
  return body;
}

function send(body, batch, query) {
  const form = new FormData();
  for (const file of batch.files) form.append("files", file, file.name);
  const answer = ask("/api/problems", { method: "POST", body: form, query: { name: batch.name, ...query } });
  return follow(body, answer, (periods) => send(body, batch, { ...query, periods }));
}

async function follow(body, answer, again) {
  show(body, h("p.row", { role: "status" }, h("progress", { "aria-hidden": true }), "Reading…"));
  try {
    const opened = await answer;
    dispatchEvent(new Event("problems"));
    if (!body.isConnected) return;
    if (opened.notes.length || opened.reasons.length) show(body, openedReport(opened, () => goTo(opened.id)));
    else goTo(opened.id);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.body.needs === "periods") askPeriods(body, again);
    else show(body, error.body.faults ? faultReport(error.body) : h("p.notice.bad", { role: "alert" }, error.message));
  }
}

function show(body, content) {
  fill(body, content);
  (body.querySelector("input, select, button.primary") ?? body).focus({ preventScroll: true });
}

function askPeriods(body, then) {
  const input = h("input", { type: "number", min: 1, max: 1000, required: true });
  question(body, "These files do not say when anything can be held. How many periods are there to fill?",
    "Number of periods", input, then);
}

function askFormulation(body, ending, then) {
  const options = ending === "ctt" ? FORMULATIONS.slice(0, 2) : FORMULATIONS;
  question(body, "This file does not say how a timetable is scored. Which rules are to count?",
    "Formulation", choice(options), then);
}

function question(body, sentence, label, control, then) {
  const onsubmit = (event) => {
    event.preventDefault();
    then(control.value);
  };
  show(body, h("form.stack", { onsubmit },
    h("p", sentence), h(".row.answer", field(label, control), h("button.primary", "Open"))));
}
