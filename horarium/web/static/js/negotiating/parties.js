// The departments of a problem, and the links that the office hands out.

import { field, fill, h, isConfirmed } from "../dom.js";
import { say } from "../toasts.js";
import { count } from "../words.js";
import { officeOnly } from "./wording.js";

/** Gives a function that shows a list of departments. */
export function mountParties(element, store) {
  let [departments, links, known] = [[], new Map(), ""];

  function draw() {
    fill(element, h("h2", "Departments"),
      store.problem.is_office
        ? h("p.quiet", `Send each its link, where it sees its own ${store.problem.nouns} and enters wishes in private.`)
        : officeOnly("see the departments' links"),
      h("ul.parties", departments.map(party)));
  }

  function party({ id, title, activities, wishes }) {
    const { noun, nouns } = store.problem;
    const named = (verb) => ({ "aria-label": `${verb} the link of ${title}`, "data-key": `${verb} ${id}` });
    const input = links.has(id) && h("input", {
      readonly: true, value: address(id), "aria-label": `Link of ${title}`, "data-key": `link ${id}`,
      onfocus: () => input.select(),
    });
    return h("li",
      h(".row.apart", h("b", title),
        h("span.quiet", `${count(activities, noun, nouns)}, ${count(wishes, "wish", "wishes")}`)),
      input && h(".row.handout", input,
        h("button", { ...named("Copy"), onclick: () => copy(id, input, title) }, "Copy"),
        h("a", { ...named("Open"), href: address(id), target: "_blank", rel: "noopener" }, "Open"),
        h("button.link", { ...named("Replace"), onclick: () => confirmReplacing(id, title) }, "Replace")));
  }

  function address(id) {
    return location.origin + links.get(id);
  }

  async function load() {
    if (store.problem.is_office) links = new Map((await store.ask("/links")).map((each) => [each.department, each.link]));
    draw();
  }

  async function copy(id, input, title) {
    input.select();
    // Browsers give a clipboard only to loopback and HTTPS.
    const isCopied = await navigator.clipboard?.writeText(address(id)).then(() => true, () => false);
    say(isCopied ? `Copied the link of ${title}.` : "The link is selected. Press Ctrl+C to copy it.");
  }

  async function confirmReplacing(department, title) {
    const consequence = "The present link stops working at once. The department keeps its wishes, and needs the new one.";
    if (!await isConfirmed(`Replace the link of ${title}?`, consequence, "Replace the link")) return;
    await store.ask("/links", { json: { department } });
    await load();
    say(`${title} has a new link.`);
  }

  return async (given) => {
    departments = given;
    if (JSON.stringify(given) !== known) await load();
    known = JSON.stringify(given);
  };
}

export function noDepartments(store) {
  const { noun, nouns, is_office, is_teaching } = store.problem;
  const number = h("input", { type: "number", min: 1, max: 100, value: 4, required: true });

  async function onsubmit(event) {
    event.preventDefault();
    const copy = await store.ask("/synthetic-departments", { json: { departments: +number.value } });
    location.hash = `problem=${copy.id}`;
  }

  return h(".page", h("section.card.stack.lonely",
    h("h2", "There are no departments to negotiate"),
    h("p", `No ${noun} in this problem belongs to one. Add a `, h("code", "department"),
      ` column to the table of ${is_teaching ? "courses" : nouns}, and open the tables again. `,
      "Each department then gets a private link for its wishes."),
    h("h3", "For a trial"),
    h("p", `Horarium can make up departments, by grouping ${nouns} that have students in common. `,
      "This problem stays as it is."),
    is_office
      ? h("form.row.terms", { onsubmit }, field("Departments", number),
        h("button", "Open a copy with synthetic departments"))
      : officeOnly("do that")));
}
