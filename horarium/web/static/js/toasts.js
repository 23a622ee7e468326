// Short messages, which screen readers also speak. An error stays until it is dismissed.

import { h } from "./dom.js";

const SHOWN_FOR = 4000;
const news = h("div", { role: "status" });
const errors = h(".stack", { role: "alert" });
let timer;

export const toasts = h(".toasts", errors, news);

export function say(text) {
  news.replaceChildren(h(".toast", text));
  clearTimeout(timer);
  timer = setTimeout(() => news.replaceChildren(), SHOWN_FOR);
}

export function complain(text) {
  keep(".toast.error", text);
}

/** No error, but too important to miss. */
export function announce(text) {
  keep(".toast.kept", text);
}

/** Take back a complaint that is no longer true. */
export function withdraw(text) {
  if (errors.querySelector("span")?.textContent === text) errors.replaceChildren();
}

function keep(selector, text) {
  const toast = h(selector, h("span", text), h("button.link", { onclick: () => toast.remove() }, "Dismiss"));
  errors.replaceChildren(toast);
}
