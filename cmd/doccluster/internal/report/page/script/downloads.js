// What a reader can take away: tables as CSV, and their edits.

import {data, documents, hasFurther, hasText, isSample, NONE} from "./data.js";
import {reasonOf} from "./documents.js";
import {html} from "./elements.js";
import {openingOf} from "./snippets.js";
import {otherTopics, subtopicOf} from "./topics.js";

// Without it, Excel takes UTF-8 for a local encoding.
const BYTE_ORDER_MARK = "\ufeff";
const LONGEST_FILE_NAME = 120;
// The browser has begun to save a file long before this many milliseconds.
const SAVING_TIME = 60_000;

export function download(blob, ending) {
  const safe = text => text.replace(/[^\p{L}\p{N}\p{M}.]+/gu, "-").slice(0, LONGEST_FILE_NAME / 2);
  const [, stem, extension] = ending.match(/^(.*)(\.\w+)$/s);
  const href = URL.createObjectURL(blob);
  html("a", {href, download: `${safe(data.title)}-${safe(stem)}${extension}`}).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_TIME);
}

// As in the command's own files, a text that a spreadsheet would run gets an apostrophe in front.
function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const isFormula = /^[\t\r]|^\s*[=+\-@]/.test(value) && !/^[+-][\d.,]+%?$/.test(value);
  const text = isFormula ? `'${value}` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

// A column is its name and a function of an item, or is false.
function downloadTable(name, items, columns) {
  const wanted = columns.filter(Boolean);
  const rows = [wanted.map(([heading]) => heading), ...items.map(item => wanted.map(([, cellOf]) => cellOf(item)))];
  const lines = rows.map(cells => cells.map(csvCell).join(",") + "\r\n");
  download(new Blob([BYTE_ORDER_MARK, ...lines], {type: "text/csv"}), `${name}.csv`);
}

export function downloadDocuments(view) {
  const placed = cellOf => doc => view.topicOf(doc) === view.leftOut ? null : cellOf(doc, view.topicOf(doc));
  const furtherNames = doc => otherTopics(doc.also ?? [], view, view.topicOf(doc)).map(topic => topic.name);
  downloadTable(isSample ? "sample of documents" : "documents", view.listed, [
    ["id", doc => doc.id],
    ["cluster", doc => view.topicOf(doc).id],
    ["name", placed((_, topic) => topic.name)],
    ["subtopic_name", placed((doc, topic) => subtopicOf(doc, topic)?.name)],
    ["score", doc => doc.score],
    data.hasConfidence && ["confidence", doc => doc.confidence],
    hasFurther && ["also_names", doc => furtherNames(doc).join("; ")],
    ["left_out", doc => view.topicOf(doc) === view.leftOut ? reasonOf(doc) : null],
    data.trends && ["date", doc => doc.date],
    data.groups && ["group", doc => doc.group],
    hasText && [data.text === "excerpts" ? "opening" : "text", doc => doc.text],
  ]);
}

export function downloadTopics(view) {
  const all = view.leftOut.size > 0 ? [...view.topics, view.leftOut] : view.topics;
  const share = topic => topic.id === NONE ? null : Number((topic.size / data.withText).toFixed(4));
  downloadTable("topics", all, [
    ["cluster", topic => topic.id],
    ["name", topic => topic.name],
    ["size", topic => topic.size],
    data.hasClear && ["clear", topic => topic.clear],
    ["share", share],
    ["terms", topic => topic.terms?.map(t => t.term).join(", ")],
    ["typical", topic => topic.typical?.length > 0 ? openingOf(documents[topic.typical[0]]) : null],
  ]);
}

// The file is an editFile of editfile.go. It has what the edits come to, by the model's own numbers.
export function downloadEdits(view) {
  const idsOf = topic => topic.parts.map(part => data.topics[part].id);
  const isRenamed = topic => topic.name !== data.topics[topic.parts[0]].name || topic.parts.length > 1;
  const file = {
    doccluster_edits: 1,
    model: data.model,
    rename: Object.fromEntries(view.topics.filter(isRenamed).map(topic => [topic.id, topic.name])),
    merge: view.topics.map(idsOf).filter(ids => ids.length > 1),
    drop: view.setAside.map(part => part.id),
  };
  download(new Blob([JSON.stringify(file, null, 2), "\n"], {type: "application/json"}), "edits.json");
}
