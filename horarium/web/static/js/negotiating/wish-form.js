// The form with which a department adds a wish.

import { choice, field, fill, h } from "../dom.js";
import { count, nameOf } from "../words.js";

const FILTER_FROM = 9;

export function importances(present) {
  const levels = Array.from({ length: 10 }, (_, index) => index + 1);
  // One from a file may have any weight.
  return [...new Set([...levels, present])].sort((a, b) => a - b).map((each) => [each, +each.toFixed(2)]);
}

/** The view is the department's. Adding posts a wish, and throws if it is refused. */
export function wishForm(view, add) {
  const kind = choice(kindsFor(view), { onchange: draw });
  const [own, later] = [`Your ${view.nouns}`, `The ${view.nouns} that come later`].map((label) =>
    picker(label, view.activities.map((each) => [each.id, each.title ? `${each.title} (${each.id})` : each.id])));
  const rooms = picker("Rooms", view.rooms.map((each) => [each.id, `${nameOf(each)}, ${count(each.capacity, "seat")}`]));
  const periods = periodPicker(view.periods);
  const days = h("input", { type: "number", min: 1, max: 365, value: 2, required: true });
  const importance = choice(importances(5), { value: 5 });
  const title = h("input", { maxlength: 120 });
  const [detail, fault] = [h("div"), h("p.notice.bad", { role: "alert", hidden: true })];
  const parts = { periods, rooms, before: later, apart: field("Days apart, at least", days) };

  function draw() {
    fill(detail, parts[kind.value.split("-").at(-1)]);
    fault.hidden = true;
  }

  async function onsubmit(event) {
    event.preventDefault();
    const chosen = (part) => [...part.querySelectorAll("input[value]:checked")].map((each) => each.value);
    try {
      await add({
        kind: kind.value, activities: chosen(own), periods: chosen(periods), rooms: chosen(rooms),
        successors: chosen(later), days: days.isConnected ? +days.value : 1, importance: +importance.value,
        title: title.value,
      });
      [own, later, rooms, periods].forEach((each) => each.dispatchEvent(new Event("clear")));
      title.value = "";
      fault.hidden = true;
    } catch (error) {
      Object.assign(fault, { hidden: false, textContent: error.message });
    }
  }

  draw();
  return h("form.stack", { onsubmit, "aria-label": "Add a wish" },
    own, field("Should be", kind), detail,
    h(".wish-extras", field("Importance, 1 to 10", importance), field("Note, if you like", title)),
    fault, h(".row", h("button.primary", "Add the wish")));
}

function kindsFor({ rooms, activities }) {
  return [
    ["only-periods", "only in these periods or days"], ["avoid-periods", "not in these periods or days"],
    ...rooms.length > 1 ? [["only-rooms", "only in these rooms"], ["avoid-rooms", "not in these rooms"]] : [],
    ...activities.length > 1 ? [["before", "before others"], ["days-apart", "some days apart"]] : [],
  ];
}

function tick(label, attributes) {
  return h("label", h("input", { type: "checkbox", ...attributes }), label);
}

/** A group of boxes whose legend counts those that are ticked, as some may be out of sight. */
function group(label, ...children) {
  const legend = h("legend", label);
  const element = h("fieldset.picker", legend, children);
  const tally = () => {
    const ticked = element.querySelectorAll("input[value]:checked").length;
    fill(legend, label, ticked > 0 && h("b", ` · ${ticked} chosen`));
  };
  element.addEventListener("change", tally);
  element.addEventListener("clear", () => {
    for (const box of element.querySelectorAll("[type=checkbox]")) box.checked = box.indeterminate = false;
    tally();
  });
  return element;
}

function picker(label, options) {
  const ticks = options.map(([value, text]) => tick(text, { value }));
  return group(label, options.length >= FILTER_FROM && finder(label, ticks), h(".choices", ticks));
}

function finder(label, ticks) {
  const input = h("input", {
    type: "search", placeholder: "Search", "aria-label": `Search among: ${label}`,
    onkeydown: (event) => event.key === "Enter" && event.preventDefault(),
    oninput() {
      for (const each of ticks) each.hidden = !each.textContent.toLowerCase().includes(input.value.toLowerCase());
    },
  });

  function onclick() {
    const boxes = ticks.filter((each) => !each.hidden).map((each) => each.firstChild);
    const wanted = boxes.some((each) => !each.checked);
    for (const box of boxes) box.checked = wanted;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  return h(".row.finder", input, h("button", { type: "button", onclick }, "All or none"));
}

function periodPicker(periods) {
  const days = [...Map.groupBy(periods, (each) => each.day).values()];
  if (!periods.some((each) => each.day_name)) return picker("Periods", periods.map((each) => [each.id, each.name]));
  return group("Periods", h(".choices", days.map(dayRow)));
}

function dayRow(periods) {
  const ticks = periods.map((each) =>
    tick(each.start?.slice(0, 5) ?? each.name, { value: each.id, "aria-label": each.name }));
  const boxes = ticks.map((each) => each.firstChild);
  const whole = tick(h("b", periods[0].day_name), { "aria-label": `All of ${periods[0].day_name}` });
  const all = whole.firstChild;

  function onchange({ target }) {
    if (target === all) boxes.forEach((each) => each.checked = all.checked);
    all.checked = boxes.every((each) => each.checked);
    all.indeterminate = !all.checked && boxes.some((each) => each.checked);
  }

  return h(".day-row", { onchange }, whole, h(".row", ticks));
}
