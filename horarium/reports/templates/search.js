"use strict";
const box = document.getElementById("search");
const found = document.getElementById("found");

const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const wordsOf = (query) => plain(query).split(/\s+/).filter(Boolean);
const matches = (text, words) => words.every((word) => text.includes(word));
const tally = (number) => (number === 1 ? "1 match" : `${number ? number.toLocaleString("en") : "No"} matches`);

// A link that ends in ?q=words opens with that search.
function onSearch(show) {
  box.value = new URLSearchParams(location.search).get("q") ?? box.value;
  box.addEventListener("input", () => show(wordsOf(box.value)));
  show(wordsOf(box.value));
}

