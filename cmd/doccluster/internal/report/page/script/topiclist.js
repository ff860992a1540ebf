// The list of topics, largest first. With a filter it counts the matches in each, most first.

import {data, isSample, NONE, topicNoun} from "./data.js";
import {aside, bar, button, byId, fill, html, note, words} from "./elements.js";
import {capital, count, counted, highest, percent} from "./format.js";
import {link, topicPlace} from "./place.js";
import {tint, topicTitle} from "./topics.js";

// The list starts this long, so that on a phone what follows it is near.
const FIRST_TOPICS = 15;

let showsAllTopics = false;

export function drawTopics(view) {
  const all = inListOrder(view.topics, topic => view.hits?.get(topic), view.hits);
  const isCut = !showsAllTopics && all.length > FIRST_TOPICS + 1 && all.indexOf(view.topic) < FIRST_TOPICS;
  const shown = isCut ? all.slice(0, FIRST_TOPICS) : all;
  const largest = highest(view.hits ? [...view.hits.values()] : all.map(topic => topic.size));
  const hasLeftOut = view.hits ? view.hits.has(view.leftOut) : view.leftOut.size > 0;
  fill(byId("topics"),
    html("h2", {id: "topics-title"}, capital(topicNoun) + "s"),
    view.hits && note(`${count(all.length)} of the ${count(view.topics.length)} have matches`,
      isSample ? " in the sample." : "."),
    link(topicPlace(""), {class: "plain entry", "aria-current": !view.topic}, `All ${topicNoun}s`),
    html("ul", {}, [...shown, ...(hasLeftOut ? [view.leftOut] : [])].map(topic => topicEntry(view, topic, largest))),
    isCut && button(`Show all ${counted(all.length, topicNoun)}`, () => showAllTopics(view)),
  );
}

// With hits, it leaves out the items that have none.
function inListOrder(items, hitsOf, hasHits) {
  if (!hasHits) return items;
  return items.filter(hitsOf).sort((a, b) => hitsOf(b) - hitsOf(a));
}

function showAllTopics(view) {
  showsAllTopics = true;
  drawTopics(view);
  document.querySelectorAll("#topics > ul > li > a")[FIRST_TOPICS].focus();
}

// Reads as "499 · 22% · 432 clear".
export function figuresOf(topic) {
  const figures = [count(topic.size)];
  // Shares are of the documents that say something, which some of those left out do not.
  if (topic.id !== NONE) figures.push(percent(topic.size, data.withText));
  if (topic.clear !== null) figures.push(`${count(topic.clear)} clear`);
  return figures.join(" · ") + (topic.remarks ?? "");
}

function matchesIn(hits, size) {
  return isSample ? `${count(hits)} in the sample` : `${count(hits)} of ${count(size)} · ${percent(hits, size)}`;
}

function topicEntry(view, topic, largest) {
  const isChosen = topic === view.topic;
  const hits = view.hits?.get(topic);
  const attributes = {class: "plain entry", style: tint(topic), "aria-current": isChosen && !view.subtopic};
  return html("li", {},
    link(topicPlace(topic.id), attributes,
      topicTitle(topic),
      aside(view.hits ? matchesIn(hits, topic.size) : figuresOf(topic)),
      bar(Math.min((hits ?? topic.size) / largest, 1)),
    ),
    isChosen && topic.subtopics?.length > 1 && html("ul", {}, subtopicEntries(view, topic)),
  );
}

export function subtopicEntries(view, topic) {
  const hitsOf = subtopic => view.subtopicHits?.get(subtopic.id);
  return inListOrder(topic.subtopics, hitsOf, view.hits).map(subtopic => {
    const attributes = {class: "plain entry", style: tint(topic), "aria-current": subtopic === view.subtopic};
    const figures = view.hits ? matchesIn(hitsOf(subtopic), subtopic.size) : count(subtopic.size);
    const title = html("span", {}, html("span", {}, words(subtopic.name), aside(` · ${figures}`)));
    return html("li", {}, link(topicPlace(topic.id, subtopic.id), attributes, title));
  });
}
