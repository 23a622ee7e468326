// What differs between two states: costs, rules, pins, and each change with whom it affects.

import { choice, field, fill, h, table } from "../dom.js";
import { save } from "../files/downloads.js";
import { CHANGES, roomsInWords } from "../places.js";
import { capital, count, figure, listing } from "../words.js";
import { costTable } from "./cost_table.js";
import { freshest } from "./freshest.js";
import { headcount, pager, people, selectLink } from "./parts.js";

const PAGE = 25;

export function comparison(store) {
  const [pickers, body] = [h(".row.pickers"), h(".stack")];
  const element = h("section.card.stack", { "aria-label": "Comparison", tabindex: -1 },
    h("h2", "Compare"), pickers, body);
  const chosen = { old: "opened", new: "now" };
  let options = [];

  const refresh = freshest(
    () => store.ask("/differences", { query: chosen }),
    (answer) => fill(body, differences(store, answer, { ...chosen })),
    (error) => fill(body, h("p.notice.bad", error.message)));

  function draw() {
    const picker = (label, side) => field(label, choice(options, {
      value: chosen[side], "data-key": side, onchange: (event) => { chosen[side] = event.target.value; refresh(); },
    }));
    fill(pickers, picker("From", "old"), picker("To", "new"));
    return refresh();
  }

  return {
    element,
    offer({ versions, steps }) {
      options = [
        ["now", "Now"], ["opened", "As opened"],
        ...versions.map(({ name }) => [`version:${name}`, name]),
        ...steps.map((label, number) => [`step:${number}`, `Step ${number}: ${label}`]),
      ];
      for (const [side, usual] of [["old", "opened"], ["new", "now"]]) {
        if (!options.some(([value]) => value === chosen[side])) chosen[side] = usual;
      }
      return draw();
    },
    withNow(state) {
      Object.assign(chosen, { old: state, new: "now" });
      element.focus();
      return draw();
    },
  };
}

function differences(store, { costs, rules, pinned, unpinned, changes, affected }, query) {
  if (![rules, pinned, unpinned, changes].some((each) => each.length)) return h("p.quiet", "They are the same.");
  const download = (format, label) =>
    h("button", { onclick: () => save(`${store.path}/differences/list`, { ...query, format }) }, label);
  return [
    h("p.headline", inBrief(changes, affected)),
    costTable(costs, ["From", "To"]),
    rules.length > 0 && h("section", h("h3", "Rules that differ"),
      h("p.quiet.small", "Each side is costed under its own rules."),
      table(["Rule", "From", "To"], rules.map((each) => [each.name, each.before ?? "absent", each.after ?? "absent"]))),
    pinned.length > 0 && h("p", h("b", "Pinned: "), listing(pinned, 20)),
    unpinned.length > 0 && h("p", h("b", "Unpinned: "), listing(unpinned, 20)),
    changes.length > 0 && [
      h(".row.apart", h("h3", "Changes"),
        h(".row", h("span.quiet", "Whom to tell:"), download("csv", "CSV"), download("xlsx", "Excel"))),
      changeTable(store, changes),
    ],
  ];
}

function inBrief(changes, { students, groups, staff }) {
  if (!changes.length) return "Nothing has moved.";
  const kinds = [...Map.groupBy(changes, (each) => each.kind)]
    .map(([kind, all]) => `${figure(all.length)} ${CHANGES[kind]}`);
  const whom = headcount({ student: students, group: groups, staff });
  return `${count(changes.length, "change")}: ${listing(kinds, 6)}${whom ? `, affecting ${whom}` : ""}.`;
}

function changeTable(store, changes) {
  const element = h(".stack.changes");
  const { noun } = store.problem;
  const place = (placement) => placement
    ? [store.period.get(placement.period).name, h("p.aside", roomsInWords(store, placement))] : "–";
  const row = (each) => [
    [selectLink(store, [each.activity]), h("p.aside", store.activity.get(each.activity).title)],
    CHANGES[each.kind], place(each.before), place(each.after),
    people({ student: each.students, group: each.groups, staff: each.staff }),
  ];

  function go(offset) {
    fill(element,
      table([capital(noun), "Change", "From", "To", "Affects"],
        changes.slice(offset, offset + PAGE).map(row)),
      pager({ offset, size: PAGE, total: changes.length }, go));
  }

  go(0);
  return element;
}
