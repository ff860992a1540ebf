// The page is drawn from the reader's place, and drawn again whenever that changes:
//
//   place.js (the address) → selection.js (topics after edits, documents after filters) → the parts below
//
// A control changes nothing but the place. pagescript.go joins the modules into one script, so no two
// may have the same name at their top level.

import {aboutSections} from "./about.js";
import {data, documents, isSample, rowNoun, topicNoun} from "./data.js";
import {drawDetail} from "./detail.js";
import {drawDocuments} from "./documents.js";
import {downloadTopics} from "./downloads.js";
import {editsNotice} from "./editing.js";
import {button, byId, fill, html, row, words} from "./elements.js";
import {capital, count, counted} from "./format.js";
import {groupsSection} from "./groups.js";
import {drawMap, startMap} from "./map.js";
import {newsSection} from "./news.js";
import {follow, go, link, place, topicPlace} from "./place.js";
import {drawReport} from "./print.js";
import {drawReader, startReader} from "./reader.js";
import {searchedText, select} from "./selection.js";
import {drawTopics} from "./topiclist.js";
import {trendsSection} from "./trends.js";

// Texts are folded for the search so many at a time, while the page is idle.
const FOLDING_STEP = 2000;

const TABS = [
  {view: "", title: capital(rowNoun) + "s"},
  data.news && {view: "new", title: "What is new", draw: newsSection},
  data.trends && {view: "time", title: "Over time", draw: trendsSection},
  data.groups && {view: "groups", title: ["By ", words(data.groups.column || "group")], draw: groupsSection},
  {view: "about", title: "About", draw: aboutSections},
].filter(Boolean);

const narrowScreen = matchMedia("(max-width: 48rem)");

let currentView;
// The place that was last drawn.
let drawnPlace = null;

function headlineOf(view) {
  return `${counted(data.documents, rowNoun)} in ${counted(view.topics.length, topicNoun)}.`;
}

function warningsNotice() {
  if (data.warnings.length === 0) return null;
  return html("details", {class: "warnings", open: !narrowScreen.matches},
    html("summary", {}, counted(data.warnings.length, "warning")),
    data.warnings.map(warning => html("p", {class: "warning"}, warning)),
  );
}

function newsNotice() {
  if (!data.news?.topics.length) return null;
  const subjects = counted(data.news.topics.length, "new subject");
  return html("p", {}, link({view: "new"}, {}, subjects), " came in this update.");
}

function drawTabs(view, chosen) {
  const tabLink = tab =>
    link({view: tab.view}, {class: "plain", "data-key": `tab ${tab.view}`, "aria-current": tab === chosen}, tab.title);
  fill(byId("tabs"),
    link(topicPlace(""), {id: "all-topics"}, `← All ${topicNoun}s`),
    html("div", {class: "row ends"},
      html("nav", {class: "tabs", "aria-label": "Views"}, TABS.map(tabLink)),
      row(button(`Download ${topicNoun}s as CSV`, () => downloadTopics(view)), button("Print", () => print())),
    ),
  );
}

function drawPage() {
  const view = select();
  const tab = TABS.find(tab => tab.view === place.view) ?? TABS[0];
  currentView = view;
  fill(byId("headline"), headlineOf(view), isSample && ` The page holds a sample of ${count(documents.length)}.`);
  if (byId("search").value !== place.q) byId("search").value = place.q;
  byId("work").classList.toggle("is-chosen", Boolean(view.topic || tab.draw));
  fill(byId("notices"), warningsNotice(), newsNotice(), editsNotice(view));
  drawTopics(view);
  drawTabs(view, tab);
  byId("documents-view").hidden = Boolean(tab.draw);
  fill(byId("other-view"), tab.draw?.(view));
  if (tab.draw) return;
  drawDetail(view);
  drawDocuments(view);
  drawMap(view);
}

// Opening a document leaves the page under it as it is, with all the rows that have been shown.
function draw() {
  const changed = Object.keys(place).filter(field => place[field] !== drawnPlace?.[field]);
  const focusKey = document.activeElement?.dataset.key;
  const isFirst = drawnPlace === null;
  drawnPlace = {...place};
  if (changed.some(field => field !== "doc")) drawPage();
  drawReader(currentView);
  document.title = [currentView.subtopic?.name ?? currentView.topic?.name, data.title].filter(Boolean).join(" · ");
  if (!isFirst) moveFocus(focusKey, changed);
}

// The focus goes to a topic that has just been chosen. Otherwise it stays on its control, if that is still there.
function moveFocus(key, changed) {
  const scope = byId("reader").open ? byId("reader") : byId("work");
  const hasMoved = changed.includes("topic") || changed.includes("subtopic");
  const isLost = document.activeElement === document.body || !document.activeElement.checkVisibility();
  if (!hasMoved && !isLost) return;
  const same = !hasMoved && [...scope.querySelectorAll("[data-key]:not(:disabled)")].find(e => e.dataset.key === key);
  const start = byId("documents-view").hidden ? byId("tabs").querySelector("[aria-current]") : byId("detail-title");
  const heading = byId("reader").open ? byId("reader-title") : start;
  (same || heading)?.focus({preventScroll: true});
  if (hasMoved && (narrowScreen.matches || byId("pane").getBoundingClientRect().top < 0)) scrollTo(0, 0);
}

function startSearch() {
  byId("search").addEventListener("input", ({target}) => {
    go({q: target.value, view: ""}, {replaces: place.q !== "" && target.value !== ""});
  });
  function foldFrom(start) {
    documents.slice(start, start + FOLDING_STEP).forEach(searchedText);
    if (start + FOLDING_STEP < documents.length) setTimeout(foldFrom, 0, start + FOLDING_STEP);
  }
  setTimeout(foldFrom, 0, 0);
}

function startPrinting() {
  const prepare = () => drawReport(currentView, headlineOf(currentView));
  addEventListener("beforeprint", prepare);
  addEventListener("afterprint", () => fill(byId("report")));
  matchMedia("print").addEventListener("change", ({matches}) => matches && prepare());
}

startMap();
startReader();
startSearch();
startPrinting();
follow(draw);
