// The first page: open files or an example, or go back to a problem.

import { ask } from "../api.js";
import { fill, h, isConfirmed, table } from "../dom.js";
import { brand } from "../shell.js";
import { say } from "../toasts.js";
import { figure, when } from "../words.js";
import { save } from "./downloads.js";
import { openExample, openFiles, openOnDrop } from "./opening.js";
import { chooser } from "./picking.js";
import { mountReference } from "./reference.js";

export function mountStart(element) {
  const main = h("main.page.start");
  const isReference = location.hash === "#api";
  const link = isReference ? h("a", { href: "/" }, "Problems") : h("a", { href: "#api" }, "HTTP API");
  fill(element, h("header.top.outer", brand(), h("nav.row", link)), main);
  openOnDrop();
  if (isReference) return mountReference(main);
  const [examples, problems] = [h(".stack"), h("section.card.stack", { tabindex: -1, "aria-label": "Problems" })];
  fill(main,
    h("div", h("h1", "Make an exam or teaching timetable"),
      h("p.quiet", "Open your data, solve it, and finish it by hand. Your files are copied, and never changed.")),
    h(".ways", dropZone(), h("section.card.stack", h("h2", "Or try an example"), examples)),
    problems);
  ask("/api/examples").then((found) => fill(examples, found.map(example)));
  addEventListener("problems", () => drawProblems(problems));
  addEventListener("pageshow", (event) => event.persisted && drawProblems(problems));
  return drawProblems(problems);
}

function dropZone() {
  const template = (kind, label) => h("button.link", { onclick: () => save(`/api/templates/${kind}`) }, label);
  return h("section.drop-zone",
    h("h2", "Drop your files here"),
    h("div", h("p", "A workbook, CSV tables, a folder or zip of them, or RDF."),
      h("p", "Add a timetable to carry on from it.")),
    h(".row", chooser("button.primary", "Choose files…", openFiles),
      chooser("button", "Choose a folder…", openFiles, { folder: true })),
    h(".quiet",
      h("p", "Nothing to open yet? Fill in a workbook ", template("exams", "for exams"), " or ",
        template("courses", "for teaching"), "."),
      h("p", "Benchmark files open too: .crs with .stu, .exam, .ctt, .ectt, .tim and ITC2019’s .xml.")));
}

function example(each) {
  return h("button.example", { onclick: () => openExample(each) },
    h("span.row.apart", h("b", each.title), h("span.tag", "Synthetic")), h("span.quiet", each.description));
}

async function drawProblems(section) {
  const heading = h("h2", "In this workbench");
  const problems = await ask("/api/problems").catch((error) => {
    fill(section, heading, h("p.notice.bad", error.message));
  });
  if (!problems) return;
  const columns = ["Problem", "From", { label: "Activities", numeric: true }, "Opened", h("span.unseen", "Remove")];
  fill(section, heading, problems.length
    ? h(".problems", table(columns, problems.map((each) => row(each, () => drawProblems(section)))))
    : h("p.quiet", "Nothing yet. What you open is kept here with every edit, also after the server stops."));
}

function row(problem, redraw) {
  const title = problem.title || "Untitled";
  const onclick = () => confirmRemoval(problem, title, redraw);
  return [
    problem.fault ? [title, h(".bad", `✕ ${problem.fault}`)] : h("a", { href: `#problem=${problem.id}` }, title),
    h("span.quiet", problem.source),
    figure(problem.activities),
    when(problem.opened),
    h("button.link", { "aria-label": `Remove ${title}`, onclick }, "Remove"),
  ];
}

async function confirmRemoval(problem, title, redraw) {
  const consequence = "Its timetable, edits, versions and wishes are deleted for good. Your own files are not touched.";
  if (!await isConfirmed(`Remove ${title}?`, consequence, "Remove for good")) return;
  await ask(`/api/problems/${problem.id}`, { method: "DELETE" });
  say(`Removed ${title}`);
  await redraw();
}
