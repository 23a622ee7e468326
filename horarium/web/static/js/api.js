// The page's only way to the server.

import { h } from "./dom.js";
import { complain } from "./toasts.js";

/** What the server would not do. One that nobody catches is shown to the user. */
export class Refusal extends Error {
  constructor(status, body) {
    super(body.message ?? body.detail?.[0]?.msg ?? `The server answered with status ${status}.`);
    Object.assign(this, { status, body });
  }
}

addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof Refusal) complain(event.reason.message);
  if (event.reason instanceof Refusal || event.reason?.name === "AbortError") event.preventDefault();
});

let token = localStorage.getItem("token");

/** The token comes after the # of an address, so it is in no log. Unlike a cookie, no other port is sent it. */
export function useToken(given, { remember }) {
  token = given;
  if (remember) localStorage.setItem("token", given);
}

/** Options: method, query (an object), json or body, headers, signal. Gives the Response. */
export async function request(path, { query = {}, json, headers = {}, ...options } = {}) {
  const pairs = Object.entries(query).flatMap(([name, value]) => [value ?? []].flat().map((each) => [name, each]));
  if (token) headers = { authorization: `Bearer ${token}`, ...headers };
  if (json !== undefined) {
    options = { method: "POST", body: JSON.stringify(json), ...options };
    headers = { "content-type": "application/json", ...headers };
  }
  const address = pairs.length ? `${path}?${new URLSearchParams(pairs)}` : path;
  const response = await fetch(address, { headers, ...options }).catch(unreachable);
  if (!response.ok) throw new Refusal(response.status, await response.json().catch(() => ({})));
  return response;
}

export async function ask(path, options) {
  const response = await request(path, options);
  return response.status === 204 ? null : response.json();
}

/** Hand a response to the browser as a download. A plain link would not carry the token. */
export async function saveAs(name, response) {
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function unreachable(error) {
  if (error.name === "AbortError") throw error;
  throw new Refusal(0, { message: "The server cannot be reached. Is `horarium serve` still running?" });
}
