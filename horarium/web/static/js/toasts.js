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
  const toast = h(".toast.error", h("span", text), h("button.link", { onclick: () => toast.remove() }, "Dismiss"));
  errors.replaceChildren(toast);
}
