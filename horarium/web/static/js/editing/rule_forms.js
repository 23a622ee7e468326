// The fields for changing rules and for adding one. Each form gives the change that it holds, or null.

import { choice, field, fill, h } from "../dom.js";
import { capital, count } from "../words.js";
import { selectLinks } from "./parts.js";

const STRENGTHS = [["hard", "Hard: must hold"], ["soft", "Soft: has a cost"]];

export function changingForm(store, rules) {
  const [first] = rules;
  const isUniform = rules.every((each) => each.weight === first.weight);
  const was = first.weight === null ? "hard" : isUniform && first.weight === "0" ? "off" : "soft";
  const strength = choice([...STRENGTHS, ["off", "Switched off"], ["remove", "Removed"]], { value: was });
  const weight = h("input", { value: !isUniform || was !== "soft" ? "1" : first.weight, inputmode: "decimal" });
  const level = levelInput(first.level ?? 1);
  const numbers = Object.entries(rules.length === 1 ? first.parameters : {})
    .map(([key, value]) => [key, h("input", { type: "number", min: 0, step: 1, value: value ?? "" })]);
  const name = h("input", { value: first.name, required: true, maxlength: 200 });
  const costs = h(".columns", field(isUniform ? "Weight" : "Multiply weights by", weight), field("Level", level));
  const own = h(".columns", numbers.map(([key, input]) => field(capital(key.replaceAll("_", " ")), input)));

  function arrange() {
    costs.hidden = strength.value !== "soft";
    own.hidden = strength.value === "remove" || !numbers.length;
  }

  function asked() {
    if (strength.value === "remove") return { remove: true };
    const parameters = Object.fromEntries(numbers.map(([key, { value }]) => [key, value ? Number(value) : null]));
    const title = name.value === first.name ? null : name.value;
    if (strength.value !== "soft") return { weight: strength.value, parameters, title };
    return { [isUniform ? "weight" : "times"]: weight.value, level: Number(level.value), parameters, title };
  }

  const untouched = JSON.stringify(asked());
  const scope = [...new Set(rules.flatMap((each) => each.scope))];
  strength.addEventListener("input", arrange);
  arrange();
  return {
    fields: [
      h("div", h("h2", first.name), h("p", rules.length > 1 ? `All ${count(rules.length, "rule")} listed.` : first.words),
        h(".row.small", selectLinks(store, scope))),
      h(".columns", field("Strength", strength), field("Name", name)), costs, own,
    ],
    change: () => JSON.stringify(asked()) === untouched ? null : { rules: rules.map((each) => each.number), ...asked() },
  };
}

export function addingForm(store, book) {
  const usual = book.find((each) => each.name === "closed rooms") ?? book[0];
  const sections = [...Map.groupBy(book, (each) => each.heading)].map(([label, rules]) =>
    h("optgroup", { label }, rules.map(({ name }) => h("option", { value: name }, name))));
  const kind = h("select", { value: usual.name, oninput: lay }, sections);
  const [explanation, cells] = [h("p.quiet"), h(".columns")];
  let inputs;

  function lay() {
    const rule = book.find((each) => each.name === kind.value);
    const text = (placeholder, required = false, list = null) => h("input", { placeholder, required, list });
    const offered = ({ name }) => ["rooms", "when"].includes(name) ? `rule-${name}` : null;
    inputs = [
      ...rule.columns.map((each) => [each.name, text(example(store, each), each.required, offered(each))]),
      ["weight", text(rule.has_weights ? "usual if blank" : "hard if blank")],
      ["level", levelInput("")],
      ["title", text("")],
    ];
    explanation.textContent = rule.explanation;
    const label = (name) => name === "title" ? "Name" : capital(name);
    fill(cells, inputs.map(([name, input]) => field(label(name) + (input.required ? " (needed)" : ""), input)));
  }

  function change() {
    if (inputs.some(([, input]) => input.required && !input.value.trim())) return null;
    return { add: { rule: kind.value, ...Object.fromEntries(inputs.map(([name, input]) => [name, input.value])) } };
  }

  lay();
  return { fields: [h("h2", "Add a rule"), field("Rule", kind), explanation, cells, lists(store)], change };
}

/** The rule language knows rooms by their ids, which the diagram may not show. */
function lists({ problem: { rooms, periods } }) {
  const days = new Set(periods.map((each) => each.day_name || each.id));
  return [
    h("datalist", { id: "rule-rooms" }, rooms.map((each) => h("option", { value: each.id }, each.title))),
    h("datalist", { id: "rule-when" }, [...days].map((value) => h("option", { value }))),
  ];
}

/** From this problem where it can be, as the rule book's examples name things that it does not have. */
function example(store, { name, required, example: general }) {
  const { activities, rooms, periods, is_teaching: isTeaching } = store.problem;
  if (["exams", "classes"].includes(name) && !required) return "all if blank";
  const own = {
    [isTeaching ? "classes" : "exams"]: activities.slice(0, 2).map((each) => each.id).join(", "),
    [isTeaching ? "other classes" : "other exams"]: activities[2]?.id,
    rooms: rooms[0]?.id,
    when: periods[0]?.day_name || periods[0]?.id,
  }[name] ?? (/^[\d-]+$|^all$/.test(general) ? general : "");
  return own ? `e.g. ${own}` : "";
}

function levelInput(value) {
  return h("input", { type: "number", min: 1, max: 1000, step: 1, value, placeholder: "1 matters most" });
}
