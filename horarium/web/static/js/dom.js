// Building the page. Text only ever becomes text nodes, so markup in a title stays text.

const SVG = "http://www.w3.org/2000/svg";

/** h("button.primary", {onclick, disabled: true}, "Solve"). Children may be lists; null and false are skipped. */
export function h(selector, ...rest) {
  return build((tag) => document.createElement(tag), selector, rest);
}

export function svg(selector, ...rest) {
  return build((tag) => document.createElementNS(SVG, tag), selector, rest);
}

function build(create, selector, rest) {
  const [tag, ...classes] = selector.split(".");
  const element = create(tag || "div");
  if (classes.length) element.classList.add(...classes);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  element.append(...nodes(rest));
  for (const [name, value] of Object.entries(attributes)) set(element, name, value);
  return element;
}

function set(element, name, value) {
  if (value == null) return;
  if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
  else if (name === "class") element.classList.add(...value.split(" ").filter(Boolean));
  else if (name === "style") for (const entry of Object.entries(value)) element.style.setProperty(...entry);
  else if (name === "value") element.value = value;
  else if (typeof value === "boolean" && !name.startsWith("aria-")) element.toggleAttribute(name, value);
  else element.setAttribute(name, value);
}

function nodes(children) {
  return children.flat(Infinity).filter((child) => child != null && child !== false);
}

/** Replace the children. The focus stays on the control with the same data-key, or else near where it was. */
export function fill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement;
  element.replaceChildren(...nodes(children));
  if (!focused || focused === document.activeElement) return;
  const key = focused.dataset.key;
  const twin = focused.isConnected ? focused : key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  (twin && !twin.disabled ? twin : element.closest("[tabindex]"))?.focus({ preventScroll: true });
}

export function field(label, control) {
  return h("label.field", label, control);
}

/** Options are [value, label] pairs. */
export function choice(options, attributes = {}) {
  return h("select", attributes, options.map(([value, label]) => h("option", { value }, label)));
}

/** A column is a heading, or {label, numeric: true}. */
export function table(columns, rows) {
  const aligned = (index) => ({ class: columns[index].numeric ? "number" : null });
  return h("table",
    h("thead", h("tr", columns.map((column, index) => h("th", aligned(index), column.label ?? column)))),
    h("tbody", rows.map((row) => h("tr", row.map((cell, index) => h("td", aligned(index), cell))))));
}

/** Opens at once, and is removed when it closes. */
export function dialog(title, ...children) {
  const element = h("dialog", { "aria-label": title, onclose: () => element.remove() },
    h(".stack", h(".row.apart", h("h2", title), h("button", { onclick: () => element.close() }, "Close")), children));
  document.body.append(element);
  element.showModal();
  return element;
}

/** Asks before something that cannot be undone, and gives whether to go ahead. Enter alone does no harm. */
export function isConfirmed(title, consequence, verb) {
  const keep = h("button", { onclick: () => box.close() }, "Keep it");
  const box = dialog(title, h("p", consequence),
    h(".row", h("button.danger", { onclick: () => box.close("yes") }, verb), keep));
  keep.focus();
  return new Promise((resolve) => box.addEventListener("close", () => resolve(box.returnValue === "yes")));
}

export function isTyping(event) {
  return Boolean(event.target.closest?.("input:not([type=checkbox], [type=radio], [type=range]), textarea, select"));
}
