// The one list of documents, and its filters.

import {data, documents, hasFurther, isSample, NONE, rowNoun, topicNoun} from "./data.js";
import {downloadDocuments} from "./downloads.js";
import {announce, aside, button, byId, fill, html, joined, menu, note, row, words} from "./elements.js";
import {clipped, count, counted, hundredths} from "./format.js";
import {go, link, place, UNFILTERED} from "./place.js";
import {fitOf} from "./selection.js";
import {snippetOf} from "./snippets.js";
import {topicTitle} from "./topics.js";

const FIRST_DOCUMENTS = 25;
const MORE_DOCUMENTS = 100;
const LONGEST_OPTION = 40;
const LONGEST_ID = 80;

const REASONS = {
  blank: "It is blank",
  says_nothing: "It says nothing, or is all boilerplate",
  no_known_word: `It has no word in common with any ${topicNoun}`,
  weak_fit: "It is a weak fit",
  dropped: `Its ${topicNoun} was dropped`,
};

// Says why a document is in no topic.
export function reasonOf(doc) {
  if (doc.part !== NONE) return `Its ${topicNoun} was set aside on this page`;
  return REASONS[doc.reason] ?? "It has no label";
}

export const FIT_NOUN = data.hasConfidence ? "confidence" : "score";

const naturalOrder = new Intl.Collator("en", {numeric: true}).compare;
const groupValues = [...new Set(documents.map(doc => doc.group))].sort(naturalOrder);

export function drawDocuments(view) {
  const heading = counted(view.listed.length, rowNoun) + (isSample ? " in the sample" : "");
  const download = button("Download these as CSV", () => downloadDocuments(view), {disabled: view.listed.length === 0});
  fill(byId("documents"),
    html("div", {class: "row ends"}, html("h2", {id: "documents-title"}, heading), download),
    whatIsHeld(),
    filterMenus(view),
    view.listed.length === 0 && view.needles.length > 0 &&
      html("p", {}, "None has all of those words. Search is for whole words, unless one ends in a star."),
    growingList(view),
  );
  announce(heading);
}

export function whatIsHeld() {
  return [
    isSample && note(`This page holds a sample of ${count(documents.length)} of the ${count(data.documents)} ` +
      `${rowNoun}s. The list, the search and the map are of that sample. Sizes and charts count them all.`),
    data.text === "excerpts" && note("This page holds only the opening of each document, and search covers only that."),
  ];
}

function filterMenus(view) {
  const set = field => value => go({[field]: value});
  const options = values => [["", "All"], ...values.map(value => [value, clipped(value, LONGEST_OPTION)])];
  const fits = [["", "All"], ["clear", "Clear"], ["weak", "Weak"]];
  if (hasFurther) fits.push(["further", "All that mention it"]);
  const orders = [["", `Highest ${FIT_NOUN}`], ["weakest", `Lowest ${FIT_NOUN}`]];
  if (data.trends) orders.push(["newest", "Newest"], ["oldest", "Oldest"]);
  orders.push(["input", "As in the input"]);
  return row(
    data.trends && menu("Period", options(data.trends.periods), place.period, set("period")),
    data.groups && menu(data.groups.column || "Group", options(groupValues), place.group, set("group")),
    data.hasConfidence && menu("Fit", fits, place.fit, set("fit")),
    menu("Order", orders, place.sort, set("sort")),
    view.hits && button("Clear search and filters", () => go(UNFILTERED)),
  );
}

function growingList(view) {
  const list = html("ol", {});
  const more = button("Show more", () => grow(MORE_DOCUMENTS).firstChild.focus());
  // It returns the first new row.
  function grow(step) {
    const drawn = list.children.length;
    list.append(...view.listed.slice(drawn, drawn + step).map(doc => html("li", {}, documentLink(view, doc))));
    const rest = view.listed.length - list.children.length;
    more.textContent = `Show more (${count(rest)} left)`;
    more.hidden = rest === 0;
    return list.children[drawn];
  }
  grow(FIRST_DOCUMENTS);
  return [list, more];
}

function documentLink(view, doc) {
  const topic = view.topicOf(doc);
  const facts = [
    words(clipped(doc.id, LONGEST_ID)),
    topic === view.leftOut ? reasonOf(doc) : `${FIT_NOUN} ${hundredths(fitOf(doc))}`,
    doc.date && words(doc.date),
    data.groups && words(doc.group),
    view.topic !== topic && topicTitle(topic),
  ];
  return link({doc: doc.index}, {class: "plain document", "data-key": `document ${doc.index}`},
    html("span", {dir: "auto"}, snippetOf(doc, view.needles)),
    aside(joined(facts, " · ")),
  );
}
