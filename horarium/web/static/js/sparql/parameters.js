// A field for each line "# $name kind: meaning" of the query. Values are bound, and never put into its text.

import { field, fill, h } from "../dom.js";
import { capital } from "../words.js";

const DECLARATION = /^# *\$(\w+) +(\w+)(?:=(\S+))?: *(.*)/gm;
const INPUT_TYPES = { integer: "number", week: "number", date: "date", time: "time" };

export function parameterFields(store) {
  const element = h(".row.query-parameters");
  const typed = new Map();
  let shown;

  function follow(text) {
    const declarations = [...text.matchAll(DECLARATION)];
    const key = declarations.map(([line]) => line).join("\n");
    if (key !== shown) fill(element, declarations.map(fieldFor));
    shown = key;
  }

  function fieldFor([, name, kind, usual, meaning]) {
    const list = h("datalist", { id: `query-values-${name}` });
    const input = h("input", {
      name, list: list.id, type: INPUT_TYPES[kind] ?? "text", required: !usual, autocomplete: "off",
      placeholder: usual ? "" : meaning, title: meaning, value: typed.get(`${name} ${kind}`) ?? usual ?? "",
      oninput: () => {
        typed.set(`${name} ${kind}`, input.value);
        suggest();
      },
    });
    let asking;

    async function suggest() {
      asking?.abort();
      asking = new AbortController();
      const values = await valuesOf(store, kind, input.value, asking.signal);
      fill(list, values.map(({ id, title }) => h("option", { value: id }, title)));
    }

    suggest();
    return [field(capital(name), input), list];
  }

  const inputs = () => [...element.querySelectorAll("input")];
  return {
    element,
    follow,
    firstMissing: () => inputs().find((each) => each.required && !each.value),
    values: () => Object.fromEntries(inputs().filter((each) => each.value).map((each) => [each.name, each.value])),
  };
}

function valuesOf(store, kind, text, signal) {
  if (/^[A-Z]/.test(kind)) return store.ask("/queries/ids", { query: { kind, text }, signal });
  const of = { day: (period) => period.day_name, moment: (period) => period.start?.slice(0, 5) }[kind];
  return of ? [...new Set(store.problem.periods.map(of))].filter(Boolean).map((id) => ({ id })) : [];
}
