// The tray of what has no place. Dropping something on it unplaces that.

import { fill, h } from "../dom.js";
import { count, figure } from "../words.js";

const DRAG_AFTER = 5;
const SEARCHED_FROM = 12;
const HINT = "Drag one into the diagram, or press Space on it.";

export function mountTray(element, store) {
  const [title, hint] = [h("h3"), h("span.quiet.small")];
  const list = h(".chips", { role: "listbox", "aria-label": "Unplaced", tabindex: -1, onkeydown });
  const search = h("input", { type: "search", placeholder: "Search", "aria-label": "Search the tray", oninput: draw });
  let drawn;

  function draw() {
    const { unplaced } = store.state;
    search.hidden = unplaced.length < SEARCHED_FROM;
    const words = search.hidden ? "" : search.value.trim().toLowerCase();
    const shown = unplaced.map((id) => store.activity.get(id))
      .filter((each) => `${each.id} ${each.title}`.toLowerCase().includes(words))
      .sort((first, second) => second.size - first.size);
    title.textContent = unplaced.length ? `${figure(unplaced.length)} unplaced` : "All placed";
    hint.textContent = shown.length ? `Largest first, with their students. ${HINT}`
      : unplaced.length ? "None of them matches." : `Drop one of the ${store.problem.nouns} here to unplace it.`;
    list.hidden = !shown.length;
    const ids = JSON.stringify(shown.map((each) => each.id));
    if (ids !== drawn) fill(list, shown.map((each) => chip(store, each)));
    drawn = ids;
    mark();
  }

  // The list is one stop for the Tab key, however long it is.
  function mark() {
    const [chips, selected] = [[...list.children], new Set(store.selection)];
    const stop = chips.find((each) => each === document.activeElement)
      ?? chips.find((each) => selected.has(each.dataset.key)) ?? chips[0];
    for (const each of chips) {
      each.ariaSelected = selected.has(each.dataset.key);
      each.tabIndex = each === stop ? 0 : -1;
    }
  }

  function onkeydown(event) {
    const next = neighbour([...list.children], event.target, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
    mark();
  }

  element.classList.add("tray");
  element.toggleAttribute("data-unplace", true);
  fill(element, h(".row", title, hint, search), list);
  store.on("state", draw);
  store.on("selection", mark);
  draw();
}

function neighbour(chips, chip, key) {
  const at = chips.indexOf(chip);
  const inOtherRow = (each) => each.offsetTop !== chip.offsetTop;
  return {
    ArrowRight: () => chips[at + 1],
    ArrowLeft: () => chips[at - 1],
    ArrowDown: () => chips.slice(at + 1).find((each) => inOtherRow(each) && each.offsetLeft >= chip.offsetLeft),
    ArrowUp: () => chips.slice(0, at).findLast((each) => inOtherRow(each) && each.offsetLeft <= chip.offsetLeft),
    Home: () => chips[0],
    End: () => chips.at(-1),
  }[key]?.() ?? (at < 0 && key.startsWith("Arrow") ? chips[0] : null);
}

function chip(store, { id, title, size }) {
  let wasDragged = false;

  function choose(event) {
    const others = store.selection.filter((each) => each !== id);
    const isAdding = event.shiftKey || event.ctrlKey || event.metaKey;
    store.select(!isAdding ? [id] : others.length < store.selection.length ? others : [...others, id]);
  }

  function onkeydown(event) {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Enter") choose(event);
    else store.emit("carry", { activity: id });
  }

  function onpointerdown(down) {
    wasDragged = false;
    if (down.button) return;
    const watch = new AbortController();
    addEventListener("pointermove", (pointerEvent) => {
      if (Math.hypot(pointerEvent.clientX - down.clientX, pointerEvent.clientY - down.clientY) < DRAG_AFTER) return;
      watch.abort();
      wasDragged = true;
      store.emit("carry", { activity: id, pointerEvent });
    }, watch);
    for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => watch.abort(), watch);
  }

  const label = [id, title, count(size, "student")].filter(Boolean).join(", ");
  const onclick = (event) => wasDragged || choose(event);
  const attributes = { role: "option", "data-key": id, title: label, "aria-label": label };
  return h(".chip", { ...attributes, onclick, onkeydown, onpointerdown },
    h("b", id), h("span.quiet", `(${figure(size)})`));
}
