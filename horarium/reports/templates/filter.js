const groups = [...document.querySelectorAll("[data-group]")];
const rows = [...document.querySelectorAll("[data-row]")].map((row) => {
  const day = row.closest("[data-group]")?.querySelector("h2").textContent ?? "";
  const cells = [...row.querySelectorAll("td:not(.links, .number)")].map((cell) => cell.textContent);
  return { row, text: plain([day, ...cells].join(" ")) };
});

onSearch((words) => {
  for (const { row, text } of rows) row.hidden = !matches(text, words);
  for (const group of groups) group.hidden = !group.querySelector("[data-row]:not([hidden])");
  found.textContent = words.length ? tally(rows.filter(({ row }) => !row.hidden).length) : "";
});
