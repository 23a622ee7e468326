// Asking the server what one activity would cost everywhere.

import { measure } from "./timing.js";

/** It may be asked before a press is known to be a drag, so a failure is told only to whoever awaits the answer. */
export function askForCosts(store, activity) {
  const [asking, began] = [new AbortController(), performance.now()];
  const answer = store.ask("/targets", { query: { activity }, signal: asking.signal });
  answer.then(() => measure("costs arrived", began), () => {});
  return { answer, began, revision: store.state.revision, signal: asking.signal, abort: () => asking.abort() };
}
