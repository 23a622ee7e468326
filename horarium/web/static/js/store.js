// One open problem as the page knows it. Views listen to it, and never to each other.
//
// Events: "state" (the timetable or the rules changed), "selection", "highlight", "job", "versions",
// "show" (a view or panel is wanted, by name), "solve" (the Solve panel is wanted, perhaps in a mode),
// "carry" (an activity is to be picked up from outside the diagram) and "lifted" (one has been picked up).

import { ask, Refusal } from "./api.js";
import { announce, complain, say, withdraw } from "./toasts.js";

const POLL_WHEN_IDLE = 1000;
const POLL_IN_A_JOB = 250;
const LOST = "The server was restarted, so the search was lost. The timetable is as it was.";

export class Store {
  #events = new EventTarget();
  #edits = Promise.resolve();
  #timer;
  #stopped = null;
  #polling = Promise.resolve();
  selection = [];
  highlight = [];
  versions = [];
  job = null;
  /** Why the page cannot keep up with the server, for as long as that lasts. */
  trouble = null;

  static async open(id) {
    const path = `/api/problems/${encodeURIComponent(id)}`;
    return new Store(path, ...await Promise.all([ask(path), ask(`${path}/state`)]));
  }

  constructor(path, problem, state) {
    this.path = path;
    this.problem = problem;
    this.activity = byId(problem.activities);
    this.period = byId(problem.periods);
    this.room = byId(problem.rooms);
    this.course = byId(problem.courses);
    /** Sections are placed by searches alone: no move of one can be costed without the others. */
    this.isMovable = !problem.has_sections;
    this.#take(state);
    this.poll();
    addEventListener("focus", () => this.poll());
  }

  on(name, listener) {
    this.#events.addEventListener(name, (event) => listener(event.detail));
  }

  emit(name, detail) {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** The first of the selected activities is the one that the side panel tells of. */
  select(ids) {
    this.selection = ids;
    this.emit("selection");
  }

  /** Activities to point at in the diagram, such as those behind a cost. */
  point(ids) {
    this.highlight = ids;
    this.emit("highlight");
  }

  offerSolving(mode) {
    for (const name of ["Timetable", "Solve"]) this.emit("show", name);
    this.emit("solve", mode);
  }

  ask(route, options) {
    return ask(this.path + route, options);
  }

  /** Post a change for the revision in view, to a route that answers with the new state. Edits go in turn. */
  async edit(route, body = {}, options = {}) {
    const done = this.#edits.then(async () => {
      const undone = this.state.undo;
      this.#take(await this.#post(route, body, options));
      say(route === "/undo" ? `Undone: ${undone}` : `Done: ${this.state.undo}`);
    });
    this.#edits = done.catch(() => {});
    // The catch above marks `done` as handled. This promise is not, so a refusal that nobody awaits is still shown.
    await done;
  }

  /** Post to a route that starts a job. */
  async start(route, body = {}) {
    await this.#edits;
    this.job = await this.#post(route, body);
    this.#stopped = null;
    this.emit("job");
    this.poll();
  }

  async stop() {
    this.#stopped = this.job.number;
    this.emit("job");
    await this.ask("/stop", { method: "POST" });
    await this.poll();
  }

  get isStopping() {
    return this.isBusy && this.#stopped === this.job.number;
  }

  get isBusy() {
    return this.job?.status === "running";
  }

  /** Catch up with other tabs and with the job, now and from then on. */
  poll() {
    this.#polling = this.#polling.then(async () => {
      clearTimeout(this.#timer);
      await this.#catchUp().then(
        () => this.#report(null),
        (error) => error instanceof Refusal ? this.#report(error.message) : reportError(error));
      this.#timer = setTimeout(() => this.poll(), this.isBusy ? POLL_IN_A_JOB : POLL_WHEN_IDLE);
    });
    return this.#polling;
  }

  /** A trouble is told once, and taken back when it is over. */
  #report(trouble) {
    if (trouble === this.trouble) return;
    if (trouble) complain(trouble);
    else withdraw(this.trouble);
    this.trouble = trouble;
  }

  async #post(route, body, options) {
    try {
      return await this.ask(route, { json: { revision: this.state.revision, ...body }, ...options });
    } catch (error) {
      if (error.status === 409) this.poll();
      throw error;
    }
  }

  async #catchUp() {
    const known = this.job;
    const status = await this.ask("/status", { query: { job: known?.number, news: known?.news.length } });
    await this.#edits;
    if (status.revision > this.state.revision) this.#take(await this.ask("/state"));
    if (JSON.stringify(status.versions) !== JSON.stringify(this.versions)) {
      this.versions = status.versions;
      this.emit("versions");
    }
    if (this.job !== known) return;
    if (status.job) this.#follow(status.job);
    else if (this.isBusy) this.#follow({ ...known, status: "failed", message: LOST, news: [] });
  }

  #follow(job) {
    const known = this.job?.number === job.number ? this.job : null;
    if (known?.status === job.status && !job.news.length) return;
    this.job = { ...job, news: [...known?.news ?? [], ...job.news] };
    const tell = job.status === "done" ? announce : this.#stopped === job.number ? say : complain;
    if (known?.status === "running" && job.message) tell(job.message);
    this.emit("job");
  }

  #take(state) {
    if (state.revision < this.state?.revision) return;
    this.state = state;
    this.placement = new Map(state.placements.map((each) => [each.activity, each]));
    this.pins = new Set(state.pins);
    this.fixed = new Set(state.fixed);
    this.emit("state");
  }
}

function byId(entities) {
  return new Map(entities.map((each) => [each.id, each]));
}
