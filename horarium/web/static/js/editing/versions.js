// The Versions view: named states, the steps taken, and a comparison of any two.

import { fill, h, isConfirmed } from "../dom.js";
import { whileShown } from "../tabs.js";
import { say } from "../toasts.js";
import { figure, when } from "../words.js";
import { comparison } from "./differences.js";
import { freshest } from "./freshest.js";
import { standing } from "./parts.js";

const MOST_STEPS = 200;

export function mountVersions(element, store) {
  const [named, steps, compared] = [h("ul.items", { "aria-label": "Named versions" }), h("div"), comparison(store)];

  const refresh = freshest(() => store.ask("/versions"), (answer) => {
    fill(named, answer.versions.toReversed().map((each) => version(store, each, answer.revision, compared)),
      !answer.versions.length && h("li.quiet", "None yet. Name the timetable before you try something bold."));
    fill(steps, stepList(store, answer, compared));
    return compared.offer(answer);
  });

  fill(element, h(".page.editing.versions",
    h(".stack",
      h("section.card.stack", h("h2", "Versions"), namingForm(store), named),
      h("section.card.stack", h("h2", "Steps"), steps)),
    compared.element));
  whileShown(element, store, ["state", "versions"], refresh);
}

function namingForm(store) {
  const name = h("input", {
    required: true, maxlength: 100, placeholder: "Name this version", "aria-label": "Name for this version",
  });

  async function onsubmit(event) {
    event.preventDefault();
    await store.ask("/versions", { json: { revision: store.state.revision, name: name.value } });
    say(`Kept as “${name.value.trim()}”`);
    name.value = "";
    await store.poll();
  }

  return h("form.lead", { onsubmit }, name, h("button.primary", "Keep version"));
}

function version(store, { name, time, is_present: isPresent, ...totals }, revision, compared) {
  const state = `version:${name}`;
  return h("li",
    h(".lead", h("b", name), isPresent && h("span.tag", "same as now")),
    h("p", standing(totals), ` cost ${figure(totals.soft)}`),
    h(".row.apart.small", h("span.quiet", when(time)), h(".row",
      link("Compare", name, () => compared.withNow(state)),
      !isPresent && link("Restore", name, () => store.edit("/restore", { revision, state })),
      link("Delete", name, () => confirmDeletion(store, name)))));
}

async function confirmDeletion(store, name) {
  const consequence = `“${name}” will be gone for good. The present timetable stays as it is.`;
  if (!await isConfirmed("Delete this version?", consequence, "Delete for good")) return;
  await store.ask("/versions", { method: "DELETE", query: { name } });
  await store.poll();
}

function stepList(store, { steps, undone, revision }, compared) {
  const done = steps.map((label, number) => {
    const [state, isLast] = [`step:${number}`, number === steps.length - 1];
    return h("li.lead", h("span", h("span.quiet", `${number}. `), label),
      isLast ? h("span.tag", "now") : h(".row.small",
        link("Compare", `step ${number}`, () => compared.withNow(state)),
        link("Restore", `step ${number}`, () => store.edit("/restore", { revision, state }))));
  });
  const redoable = undone.map((label) => h("li.lead.quiet", h("s", label), h("span.tag", "undone")));
  return [
    h("ol.items", { "aria-label": "Steps" }, redoable.slice(0, MOST_STEPS).reverse(), done.slice(-MOST_STEPS).reverse()),
    steps.length > MOST_STEPS && h("p.quiet", "Earlier steps can be chosen in the comparison."),
  ];
}

function link(verb, what, onclick) {
  return h("button.link", { onclick, "aria-label": `${verb} ${what}`, "data-key": `${verb} ${what}` }, verb);
}
