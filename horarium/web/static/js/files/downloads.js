// Any output of the present state, or of a named version.

import { Refusal, request, saveAs } from "../api.js";
import { choice, dialog, field, fill, h } from "../dom.js";
import { complain } from "../toasts.js";
import { count, counted } from "../words.js";

/** Under the name that the server gives it, which is returned. */
export async function save(path, query) {
  const response = await request(path, { query });
  const name = decodeURIComponent(/filename\*=UTF-8''(.+)/.exec(response.headers.get("content-disposition"))[1]);
  await saveAs(name, response);
  return name;
}

export function openDownloads(store) {
  const asked = { version: "", pins: true, wishes: true };
  const body = h(".stack.downloads", { tabindex: -1 }, h("p.quiet", "Finding the formats that suit…"));
  const status = h("p", { role: "status", tabindex: -1 });
  let turn = 0;

  async function change(changes) {
    const mine = ++turn;
    const offer = await store.ask("/downloads", { query: Object.assign(asked, changes) }).catch(refused);
    if (!offer || mine !== turn) return;
    const files = (of) => offer.files.filter((each) => each.of === of).map((each) => fileButton(each, fetchFile));
    fill(body,
      store.versions.length > 0 && versionChoice(store, asked, change),
      h(".halves",
        h("section.stack", h("h3", "The timetable"), timetableFiles(store, offer, files("timetable"))),
        h("section.stack", h("h3", "The problem alone"), files("problem"))),
      inclusions(store, offer, asked, change));
  }

  async function fetchFile(file, button, more = {}) {
    if (button.ariaBusy) return;
    const isSlow = file.format === "publication";
    const timezone = isSlow ? Intl.DateTimeFormat().resolvedOptions().timeZone : null;
    button.ariaBusy = true;
    tell("preparing", preparing(file, isSlow));
    await save(`${store.path}/${file.of}`, { ...asked, format: file.format, timezone, ...more }).then(
      (name) => tell("good", `✓ Saved ${name}`),
      (error) => refused(error, () => fetchFile(file, button, { drop_names: true })));
    button.ariaBusy = null;
  }

  function tell(className, ...content) {
    status.className = className;
    fill(status, content);
    status.scrollIntoView({ block: "nearest" });
  }

  function refused(error, onclick) {
    if (!(error instanceof Refusal)) throw error;
    if (!status.isConnected) complain(error.message);
    else if (error.body.needs !== "drop_names") tell("notice bad", `✕ ${error.message}`);
    else tell("notice", error.message, " ", h("button.link", { onclick }, "Download without them"));
  }

  dialog("Download", body, status);
  change({});
}

/** The server cannot say how far it has got, so the seconds are counted, for the eye only. */
function preparing({ title }, isSlow) {
  const [clock, began] = [h("span.number", { "aria-hidden": true }), Date.now()];
  const timer = setInterval(() => {
    if (!clock.isConnected) clearInterval(timer);
    clock.textContent = `${Math.round((Date.now() - began) / 1000)} s`;
  }, 1000);
  const patience = isSlow && " A large one takes a minute or so. You can close this and work on.";
  return [h("span", h("b", `${title}: preparing…`), patience), clock, h("progress", { "aria-hidden": true })];
}

function versionChoice(store, asked, change) {
  const options = [["", "As it now stands"], ...store.versions.map((name) => [name, name])];
  const onchange = (event) => change({ version: event.target.value });
  return h(".row", field("Version", choice(options, { value: asked.version, "data-key": "version", onchange })));
}

function timetableFiles({ problem }, { placed, unplaced }, buttons) {
  if (!placed) return h("p.quiet", `No ${problem.noun} has a place yet. Solve first, and the timetable will be here.`);
  const missing = `${counted(unplaced, problem)} ${unplaced === 1 ? "has" : "have"} no place yet.`;
  return [unplaced > 0 && h("p.notice", missing), buttons];
}

function fileButton(file, fetchFile) {
  const label = `${file.title} of the ${file.of}`;
  return h("button.file", { "aria-label": label, onclick: (event) => fetchFile(file, event.currentTarget) },
    h("code", file.ending), h("b", file.title), h("span.quiet", file.description));
}

function inclusions({ problem }, { pins, wishes }, asked, change) {
  const tick = (name, label, why) => h("label.tick",
    h("input", {
      type: "checkbox", checked: asked[name], "data-key": name,
      onchange: (event) => change({ [name]: event.target.checked }),
    }),
    h("span", label, " ", h("span.quiet", why)));
  return [
    pins > 0 && tick("pins", `Include ${count(pins, "pin")} in RDF and the problem's files.`,
      "As hard rules, “pinned in the workbench”."),
    wishes > 0 && tick("wishes", `Include ${count(wishes, "wish", "wishes")} in RDF and the problem's files.`,
      "Only the office gets them. They are each department's own: leave them out of a file that you pass on."),
    wishes === null && problem.departments.length > 0 &&
      h("p.quiet", "Wishes are left out. Only the office gets them, at the address that the server printed."),
  ];
}
