// What an update has found that is new.

import {data} from "./data.js";
import {typicalDocuments} from "./detail.js";
import {aside, html, joined, note, table, words} from "./elements.js";
import {count} from "./format.js";
import {link, topicPlace, UNFILTERED} from "./place.js";

export function newsSection() {
  const {topics, rising} = data.news;
  return html("section", {id: "news"},
    html("h2", {}, "What is new"),
    topics.length > 0 ? topics.map(newTopic) : html("p", {}, "No new subject was found."),
    html("h3", {}, "Rising terms"),
    rising.length > 0 ? risingTable(rising) : html("p", {}, "No term is rising."),
  );
}

function newTopic({title, name, size, terms, typical}) {
  return [
    html("h3", {}, title, words(name), aside(` · ${size}`)),
    html("p", {}, joined(terms.map(term => words(term)), ", ")),
    typicalDocuments(typical),
  ];
}

function risingTable(rising) {
  const searchFor = term => link({...topicPlace(""), ...UNFILTERED, q: `"${term}"`}, {}, words(term));
  const cells = r => [searchFor(r.term), count(r.documents), r.expected.toFixed(1), count(r.before)];
  const headings = ["Term", "New documents with it", "Expected", "Earlier documents with it"];
  return [
    table("Rising terms", headings, rising.map(cells)),
    note("The counts are of all the forms of a word. A search finds only the form that you give it."),
  ];
}
