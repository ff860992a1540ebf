// How the topics were found, what was left out of the terms, and how far the topics agree with any labels.

import {data, NONE, rowNoun, topicNoun} from "./data.js";
import {aside, folded, html, note, table, words} from "./elements.js";
import {capital, count, counted, sum} from "./format.js";
import {choiceSection, histogramSection} from "./method.js";
import {countsOf, topicTitle} from "./topics.js";

// The passages after this many are folded away.
const OPEN_PASSAGES = 5;
// The percentage of colour in a cell that holds its whole topic. More would hide the count.
const DEEPEST_SHADE = 35;

export function aboutSections(view) {
  return [
    html("section", {id: "summary"},
      html("h2", {}, `How the ${topicNoun}s were found`),
      data.about.map(line => html("p", {}, line)),
      note("This page was made by doccluster. It is one file, and uses no network."),
    ),
    html("div", {class: "pair"}, data.histogram && histogramSection(), data.choice && choiceSection()),
    data.boilerplate && boilerplateSection(),
    data.evaluation && labelsSection(view),
  ];
}

function boilerplateSection() {
  const {passages, total, sample} = data.boilerplate;
  const line = p => html("div", {class: "passage"}, aside(`${counted(p.documents, rowNoun)}: `), words(p.text));
  const lines = passages.map(line);
  const rest = lines.slice(OPEN_PASSAGES);
  return html("section", {id: "boilerplate"},
    html("h2", {}, "Passages left out"),
    note("They recur whatever the topic, so they give no terms; --keep-boilerplate keeps them. " +
      "Names, numbers and links may differ from one document to the next."),
    sample > 0 && note(`The counts are those of a sample of ${count(sample)}.`),
    lines.slice(0, OPEN_PASSAGES),
    rest.length > 0 && folded(`${count(rest.length)} more`, () => rest),
    total > passages.length && note(`These are the commonest of ${count(total)}; --json lists them all.`),
  );
}

function labelsSection(view) {
  const {ari, nmi, accuracy, labels} = data.evaluation;
  const scores = `ARI ${ari.toFixed(3)}, NMI ${nmi.toFixed(3)}, accuracy ${accuracy.toFixed(3)}`;
  return html("section", {id: "labels"},
    html("h2", {}, "Clusters against labels"),
    html("p", {}, scores, view.edits.length > 0 && ", before any edits", ". The labels played no part in the fit."),
    labels ? labelTable(view) : note("There are too many labels to draw."),
  );
}

// A row of the counts after the last topic's is for the documents that were left out.
function labelTable(view) {
  const {labels, counts} = data.evaluation;
  const leftOut = {...view.leftOut, id: NONE, parts: [...counts.keys()].filter(part => !view.ofPart[part])};
  const rows = [...view.topics, leftOut].filter(topic => topic.parts.length > 0).map(topic => {
    const own = countsOf(topic, counts);
    return [topicTitle(topic), ...own.map(n => shadedCell(n, sum(own)))];
  });
  return table("Counts by label", [capital(topicNoun), ...labels], rows);
}

function shadedCell(n, total) {
  const shade = DEEPEST_SHADE * n / Math.max(total, 1);
  return html("td", {style: `background: color-mix(in srgb, var(--c0) ${shade}%, transparent)`}, n > 0 && count(n));
}
