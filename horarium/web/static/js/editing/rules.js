// The Rules view: every rule in words, grouped by name, beside the form that changes one.

import { choice, fill, h } from "../dom.js";
import { whileShown } from "../tabs.js";
import { count, figure } from "../words.js";
import { freshest } from "./freshest.js";
import { ruleDesk } from "./rule_desk.js";

const FILTERS = {
  "All rules": () => true,
  Hard: (rule) => rule.weight === null,
  Soft: (rule) => rule.weight !== null && rule.weight !== "0",
  Broken: (rule) => rule.violations > 0 && rule.weight !== "0",
  "Switched off": (rule) => rule.weight === "0",
};
const FIRST_SHOWN = 50;
const OPEN_UP_TO = 30;

export function mountRules(element, store) {
  const [body, tally, desk] = [h("tbody"), h("h2"), ruleDesk(store, draw)];
  const search = h("input", {
    type: "search", placeholder: `Search rules, ${store.problem.nouns}, rooms`, "aria-label": "Search rules",
    oninput: draw,
  });
  const filter = choice(Object.keys(FILTERS).map((name) => [name, name]), { "aria-label": "Show", onchange: draw });
  const shown = new Map();  // For a group that was opened or closed, how many of its rules are.
  let rules = [];

  function draw() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const found = rules.filter((rule) => FILTERS[filter.value](rule) && words.every((each) => rule.text.includes(each)));
    const usual = words.length && found.length <= OPEN_UP_TO ? OPEN_UP_TO : 0;
    tally.textContent = (found.length < rules.length ? `${figure(found.length)} of ` : "") + count(rules.length, "rule");
    fill(body, groups(found).map(([key, group]) => groupRows(group, shown.get(key) ?? usual, desk, (number) => {
      shown.set(key, number);
      draw();
    })), !found.length && h("tr", h("td.quiet", { colspan: 5 }, "No rule matches.")));
  }

  const refresh = freshest(() => store.ask("/rules"), (answer) => {
    rules = answer.rules.map((rule) => ({ ...rule, text: searchable(store, rule) }));
    desk.update(rules, answer.revision);
    draw();
  });

  fill(element, h(".page.editing.rules",
    h("section.card.stack",
      h(".row", tally, search, filter, store.isMovable && h("button.primary", { onclick: desk.add }, "Add a rule")),
      h("table", h("thead", h("tr", h("th", "Rule"), h("th", "Strength"), h("th.number", "Violations"),
        h("th.number", "Cost"), h("th", h("span.unseen", "Change")))), body)),
    desk.element));
  whileShown(element, store, ["state"], refresh);
}

function searchable(store, { name, words, stated_in: row, imposed_by: imposer, scope }) {
  const named = scope.flatMap((id) => [id, store.activity.get(id).title]);
  return [name, words, row, imposer, ...named].join(" ").toLowerCase();
}

/** As the costs are added up: by name and level. The soft come first, as weights are what most often change. */
function groups(rules) {
  const grouped = Map.groupBy(rules, (rule) => `${rule.level} ${rule.name}`);
  const rank = ([, [{ level }]]) => level ?? Number.MAX_SAFE_INTEGER;
  return [...grouped].sort((first, second) => rank(first) - rank(second));
}

function groupRows(group, shown, desk, show) {
  const [{ name, level }] = group;
  if (group.length === 1) return row(group, [h("b", name), inWords(group[0])], name, desk);
  const toggle = h("button.link.toggle",
    { onclick: () => show(shown ? 0 : FIRST_SHOWN), "aria-expanded": shown > 0, "data-key": `${level} ${name}` },
    h("b", name), h("span.quiet", ` ${count(group.length, "rule")}`));
  const more = h("button.link", { onclick: () => show(Infinity) }, `Show all ${figure(group.length)}`);
  return [
    row(group, toggle, `all ${group.length} of ${name}`, desk),
    group.slice(0, shown).map((rule) => row([rule], inWords(rule), rule.words, desk, "member")),
    shown > 0 && group.length > shown && h("tr.member", h("td", { colspan: 5 }, more)),
  ];
}

function inWords({ words, stated_in: row, imposed_by: imposer }) {
  const source = [imposer && `imposed by ${imposer}`, row].filter(Boolean).join(" · ");
  return h("p", words, source && h("span.quiet.small", ` ${source}`));
}

function row(rules, description, label, desk, kind = "") {
  const sum = (name) => rules.reduce((total, rule) => total + (rule.weight === "0" ? 0 : rule[name]), 0);
  const [isHard, violations] = [rules[0].level === null, sum("violations")];
  const key = `change ${rules.map((each) => each.number)}`;
  return h("tr", { class: `${kind} ${desk.holds(rules) ? "chosen" : ""}` },
    h("td", description),
    h("td.strength", strength(rules)),
    h("td.number", isHard && violations ? h("b.bad", `✕ ${figure(violations)}`) : nought(violations)),
    h("td.number", !isHard && nought(sum("cost"))),
    h("td.number", h("button.link", { onclick: () => desk.edit(rules), "aria-label": `Change ${label}`, "data-key": key },
      rules.length > 1 ? "Change all" : "Change")));
}

function nought(number) {
  return number ? figure(number) : h("span.quiet", "0");
}

function strength(rules) {
  const [{ level }] = rules;
  const weights = [...new Set(rules.map((each) => each.weight))];
  if (level === null) return h("span.tag", "hard");
  if (weights.length === 1 && weights[0] === "0") return h("span.quiet", "off");
  const weight = weights.length > 1 ? "various weights" : `weight ${weights[0]}`;
  return [weight, level > 1 && h("span.quiet", `, level ${level}`)];
}
