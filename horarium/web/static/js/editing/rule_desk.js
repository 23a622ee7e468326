// Where a rule is changed or added: the form, its effect before it is applied, and what came of it.

import { fill, h } from "../dom.js";
import { costTable } from "./cost_table.js";
import { freshest } from "./freshest.js";
import { repairButton } from "./parts.js";
import { addingForm, changingForm } from "./rule_forms.js";

const TYPING_PAUSE = 450;

export function ruleDesk(store, onchoose) {
  const element = h("section.card.stack.desk", { "aria-label": "Rule form", tabindex: -1 });
  const effect = h(".stack", { "aria-live": "polite", "data-testid": "effect" });
  // A change names rules by their positions, so it goes with the revision of the list that they came from.
  let [revision, listed, held] = [null, null, []];
  let [form, timer, appliedAt, isApplying] = [null, null, null, false];

  const refuse = (error) => fill(effect, h("p.notice.bad.lines", error.message));
  const preview = freshest(
    () => form?.change() && store.ask("/rules/preview", { json: { revision, ...form.change() } }),
    (answer) => fill(effect, answer ? foreseen(answer) : h("p.quiet", "Its effect on this timetable will show here.")),
    refuse);

  function show(rules, newForm, ...children) {
    clearTimeout(timer);
    [held, form, appliedAt] = [rules, newForm, null];
    fill(element, children);
    onchoose();
  }

  function rest(...notice) {
    show([], null, h("h2", "Change a rule"), notice, h("p.quiet",
      "Choose a rule to alter its weight, level or numbers"
      + (store.isMovable ? ", or add one, such as a room closed for a day" : "")
      + ". You see what it does to this timetable before you apply it, and you can undo it."));
  }

  function open(rules, newForm) {
    const oninput = () => {
      clearTimeout(timer);
      timer = setTimeout(preview, TYPING_PAUSE);
    };
    show(rules, newForm, h("form.stack", { onsubmit: apply, oninput }, newForm.fields, effect,
      h(".row", h("button.primary", "Apply"), h("button", { type: "button", onclick: () => rest() }, "Cancel"))));
    element.querySelector("select").focus();
    preview();
  }

  async function apply(event) {
    event.preventDefault();
    clearTimeout(timer);
    if (isApplying) return;
    if (!form.change()) return refuse(new Error("Nothing is changed yet."));
    isApplying = true;
    try {
      await store.edit("/rules", { revision, ...form.change() });
      const costs = await store.ask("/costs");
      if (costs.revision === revision + 1) show([], null, applied(store, costs));
      else rest();
      appliedAt = costs.revision;
    } catch (error) {
      if (error.status === 409) throw error;  // The next preview would wipe it from the form.
      refuse(error);
    } finally {
      isApplying = false;
      update(...listed);
    }
  }

  function update(rules, now) {
    listed = [rules, now];
    if (isApplying || revision === now) return;
    revision = now;
    if (held.some((each) => definition(each) !== definition(rules[each.number]))) {
      rest(h("p.notice", "The rules changed while the form was open, so yours was not applied. Choose it again."));
    } else if (form) preview();
    else if (appliedAt !== now) rest();
  }

  return {
    element,
    update,
    holds: (rules) => rules.length === held.length && rules.every((each, index) => each.number === held[index].number),
    edit: (rules) => open(rules, changingForm(store, rules)),
    add: async () => open([], addingForm(store, await store.ask("/rules/book"))),
  };
}

function definition(rule) {
  return rule && JSON.stringify([rule.name, rule.words, rule.scope, rule.weight, rule.level, rule.parameters]);
}

function foreseen(answer) {
  const [first, ...others] = answer.rules;
  return [
    h("h3", "If you apply it"),
    first && h("p", first, others.length > 0 && ` And ${others.length} more.`),
    answer.notes.map((note) => h("p.notice", note)),
    costTable(answer, ["Now", "Then"]),
  ];
}

function applied(store, costs) {
  const isBroken = costs.after.hard > 0 || costs.after.unplaced > 0;
  const button = isBroken ? repairButton(store)
    : h("button.primary", { onclick: () => store.offerSolving("improve") }, "Improve…");
  return [
    h("h2", "Applied"), h("p", `${costs.step}.`), h("div", { "data-testid": "effect" }, costTable(costs)),
    isBroken ? h("p.notice.bad", "The timetable is not feasible. A repair moves as little as it can.")
      : h("p.quiet", "Nothing was moved. A new search may now find a better timetable."),
    h(".row", button, h("button", { onclick: () => store.edit("/undo", { revision: costs.revision }) }, "Undo this")),
  ];
}
