// The box that a query is typed in, with its line numbers.

import { fill, h } from "../dom.js";

export function queryEditor({ onchange }) {
  const numbers = h(".query-lines", { "aria-hidden": true });
  const area = h("textarea", {
    "aria-label": "SPARQL query", spellcheck: "false", autocapitalize: "off", wrap: "off", rows: 10, required: true,
    oninput: changed, onscroll: follow,
  });

  function number(faulty) {
    fill(numbers, h("div", area.value.split("\n").map((_, index) =>
      index + 1 === faulty ? h("div.faulty", `▸ ${faulty}`) : h("div", index + 1))));
    follow();
  }

  function follow() {
    numbers.firstChild.style.translate = `0 ${-area.scrollTop}px`;
  }

  function changed() {
    number();
    onchange(area.value);
  }

  /** Put the caret at the end of a line, and bring it into view. */
  function goTo(line) {
    const end = area.value.split("\n").slice(0, line).join("\n").length;
    area.focus();
    area.setSelectionRange(end, end);
    area.scrollTop = (line - 3) * parseFloat(getComputedStyle(area).lineHeight);
  }

  return {
    element: h(".query-editor", numbers, area),
    get text() {
      return area.value;
    },
    set text(text) {
      Object.assign(area, { value: text, scrollTop: 0 });
      changed();
    },
    mark: number,
    goTo,
  };
}
