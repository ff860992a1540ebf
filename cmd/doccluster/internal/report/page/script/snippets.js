// A document's text as the page shows it: whole or in part, with its hits and terms marked.

import {formsOfTerms, hasText} from "./data.js";
import {html} from "./elements.js";
import {hitsIn, needleOf} from "./search.js";

// In letters. A snippet has so many before its first hit.
const SNIPPET_LENGTH = 220;
const SNIPPET_LEAD = 70;

// A dash keeps a heading from running on into the paragraph below it.
function onOneLine(text) {
  return text.trim().replace(/(?<=[\p{L}\p{N}])\r?\n[ \r]*\n/gu, " — ").replace(/\s+/g, " ");
}

// Returns part of a text on one line, without a half of a letter at either end.
function stretchOf(text, start) {
  const end = start + SNIPPET_LENGTH;
  const part = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
  return (start > 0 ? "…" : "") + onOneLine(part) + (end < text.length ? "…" : "");
}

export function openingOf(doc) {
  if (!hasText) return doc.id;
  return stretchOf(doc.opening || doc.text.trimStart(), 0) || "(blank)";
}

// Returns the opening, or else the text round the first hit.
export function snippetOf(doc, needles) {
  const [first] = hitsIn(doc.text, needles);
  let text = openingOf(doc);
  if (first) {
    const lead = Math.max(first[0] - SNIPPET_LEAD, 0);
    const wordStart = lead > 0 ? lead + doc.text.slice(lead, first[0]).indexOf(" ") + 1 : 0;
    text = stretchOf(doc.text, wordStart);
  }
  return withMarks(text, hitsIn(text, needles), hit => html("mark", {}, hit));
}

// Returns all of a text. A hit of the search goes before a term.
export function markedText(doc, needles) {
  const terms = (formsOfTerms[doc.subtopic] ?? []).map(needleOf);
  const markTerms = text => withMarks(text, hitsIn(text, terms), term => html("mark", {class: "term"}, term));
  return withMarks(doc.text, hitsIn(doc.text, needles), hit => html("mark", {}, hit), markTerms);
}

// Cuts a text at some spans, and returns what mark makes of those, and between makes of the rest.
function withMarks(text, spans, mark, between = rest => rest) {
  const parts = [];
  let done = 0;
  for (const [start, end] of spans) {
    if (end <= done) continue;
    parts.push(between(text.slice(done, Math.max(start, done))), mark(text.slice(Math.max(start, done), end)));
    done = end;
  }
  return [...parts, between(text.slice(done))];
}
