// Getting files from the user: by a drop, or through the browser's own chooser.
// A batch is {files, name}, where the name is that of their folder, if they came as one.

import { h } from "../dom.js";

/** Anywhere on the page. A browser left to itself would leave the page for the file. */
export function onDrop(invitation, take) {
  const veil = h(".drop-veil", { hidden: true }, h("p", invitation));
  let depth = 0;
  const listen = (name, listener) => addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    listener(event);
    veil.hidden = depth <= 0;
  });
  document.body.append(veil);
  listen("dragenter", () => depth++);
  listen("dragleave", () => depth--);
  listen("dragover", () => {});
  listen("drop", (event) => {
    depth = 0;
    dropped(event.dataTransfer).then(take);
  });
}

async function dropped(transfer) {
  // The transfer is emptied as soon as the event has passed.
  const files = [...transfer.files];
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  if (!entries.some((entry) => entry.isDirectory)) return { files };
  const inner = await Promise.all(entries.map((entry) => (entry.isDirectory ? children(entry) : entry)));
  const found = inner.flat().filter((entry) => entry.isFile && isShown(entry));
  return {
    files: await Promise.all(found.map((entry) => new Promise((resolve, reject) => entry.file(resolve, reject)))),
    name: entries.find((entry) => entry.isDirectory).name,
  };
}

async function children(folder) {
  const [reader, found] = [folder.createReader(), []];
  for (;;) {
    const more = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!more.length) return found;
    found.push(...more);
  }
}

function isShown({ name }) {
  return !name.startsWith(".") && !name.startsWith("~$");
}

/** A button, and the hidden input that it opens. */
export function chooser(selector, label, take, { folder = false } = {}) {
  const input = h("input", { type: "file", multiple: true, webkitdirectory: folder, hidden: true, onchange });
  function onchange() {
    const files = [...input.files];
    input.value = ""; // So that the same file, once mended, can be chosen again.
    if (files.length) take(folder ? topOfFolder(files) : { files });
  }
  return [h(selector, { type: "button", onclick: () => input.click() }, label), input];
}

function topOfFolder(files) {
  return {
    files: files.filter((file) => file.webkitRelativePath.split("/").length === 2 && isShown(file)),
    name: files[0].webkitRelativePath.split("/")[0],
  };
}
