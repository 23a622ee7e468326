// The search box and the filters. An activity is shown if it passes all of them.

import { choice, fill, h } from "../dom.js";
import { nameOf } from "../words.js";

const PAUSE = 150;

export class Filters {
  #tests = new Map();
  #asked = new Map();
  #store;
  #changed;
  #student;
  room = null;
  week = null;
  /** Why nothing is shown, where that is not plain. */
  note = "";

  constructor(store, changed) {
    const { departments, rooms, staff, groups, courses, weeks, students, nouns } = store.problem;
    [this.#store, this.#changed] = [store, changed];
    // A search may have put the student into other sections.
    store.on("state", () => store.problem.has_sections && this.#student?.dispatchEvent(new Event("input")));
    this.search = h("input", { type: "search", placeholder: "Search", "aria-label": `Search the ${nouns}`,
      oninput: (event) => this.#set("search", matcher(event.target.value)) });
    this.controls = [
      this.search,
      this.#menu("Course", courses, (id) => (activity) => activity.course === id),
      store.problem.has_sections && weeks > 1 && this.#weekMenu(weeks),
      this.#menu("Group", groups, (id) => this.#group(id)),
      this.#menu("Lecturer", staff, (id) => (activity) => activity.staff.includes(id)),
      this.#menu("Department", departments, (id) => (activity) => activity.department === id),
      this.#menu("Room", rooms, (id) => (activity) =>
        store.placement.get(activity.id)?.rooms.some((each) => each.room === id)),
      students > 0 && this.#studentBox(),
    ].flat().filter(Boolean);
  }

  /** The ids that pass, or null if no filter is set. */
  get shown() {
    const tests = [...this.#tests.values()];
    const passes = (activity) => tests.every((test) => test(activity));
    return tests.length ? new Set(this.#store.problem.activities.filter(passes).map((each) => each.id)) : null;
  }

  clear() {
    for (const control of this.controls) control.value = "";
    for (const each of [this.#tests, this.#asked]) each.clear();
    [this.room, this.week, this.note] = [null, null, ""];
    this.#changed();
  }

  /** A test may be a promise. Only the last one asked for under a name counts. */
  async #set(name, promised) {
    this.#asked.set(name, promised);
    const test = await promised;
    if (this.#asked.get(name) !== promised) return;
    if (test) this.#tests.set(name, test);
    else this.#tests.delete(name);
    this.#changed();
  }

  #menu(name, entities, testFor) {
    const options = entities.map((each) => [each.id, nameOf(each)]);
    options.sort(([, a], [, b]) => a.localeCompare(b, "en", { numeric: true }));
    const onchange = ({ target: { value } }) => {
      if (name === "Room") this.room = value || null;
      this.#set(name, value && testFor(value));
    };
    return entities.length > 0
      && choice([["", `All ${name.toLowerCase()}s`], ...options], { "aria-label": name, onchange });
  }

  #weekMenu(weeks) {
    const options = Array.from({ length: weeks }, (_, index) => [index + 1, `Week ${index + 1}`]);
    const onchange = ({ target: { value } }) => {
      const week = this.week = Number(value) || null;
      this.#set("Week", week && (({ id }) => {
        const own = this.#store.period.get(this.#store.placement.get(id)?.period)?.weeks;
        return own && (!own.length || own.includes(week));
      }));
    };
    return choice([["", "All weeks"], ...options], { "aria-label": "Week", onchange });
  }

  async #group(group) {
    return among(await this.#store.ask("/diagram/group", { query: { group } }));
  }

  #studentBox() {
    const list = h("datalist", { id: "dg-students" });
    const lookUp = async (text) => {
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
      if (text !== box.value.trim()) return null;
      const found = await this.#store.ask("/diagram/students", { query: { text } });
      if (text !== box.value.trim()) return null;
      fill(list, found.map((each) => h("option", { value: each.id }, each.title)));
      this.note = found.length ? `student ${nameOf(found[0])}` : `no student matches “${text}”`;
      return among(found[0] ?? { activities: [] });
    };
    const oninput = () => {
      this.note = "";
      this.#set("student", box.value.trim() && lookUp(box.value.trim()));
    };
    const box = h("input", { type: "search", list: list.id, placeholder: "Student", "aria-label": "Student", oninput });
    this.#student = box;
    return [box, list];
  }
}

function matcher(text) {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return words.length > 0 && (({ id, title }) => words.every((word) => `${id} ${title}`.toLowerCase().includes(word)));
}

function among({ activities }) {
  const ids = new Set(activities);
  return (activity) => ids.has(activity.id);
}
