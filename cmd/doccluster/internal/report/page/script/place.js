// The reader's place is all in the address, so that links, Back and reload work. So are their edits.

import {html} from "./elements.js";

// Each is a string, which is empty unless it is set.
const PLACE_FIELDS = ["view", "topic", "subtopic", "q", "period", "group", "fit", "sort", "measure", "doc", "edits"];

export const place = {};
let drawPlace;

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const field of PLACE_FIELDS) place[field] = given.get(field) ?? "";
}

function addressWith(changes) {
  const fields = Object.entries({...place, ...changes}).filter(([, value]) => value !== "");
  return "#" + new URLSearchParams(fields);
}

// Calls draw now, and whenever the place changes.
export function follow(draw) {
  drawPlace = draw;
  addEventListener("popstate", () => {
    readAddress();
    draw();
  });
  readAddress();
  draw();
}

// A change that replaces the last one, as each letter of a search does, leaves nothing for Back to return to.
export function go(changes, {replaces = false} = {}) {
  try {
    history[replaces ? "replaceState" : "pushState"](null, "", addressWith(changes));
  } catch {
    // A frame in a notebook has no address of its own.
  }
  for (const [field, value] of Object.entries(changes)) place[field] = String(value);
  drawPlace();
}

export function link(changes, attributes, ...children) {
  function onclick(event) {
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (opensElsewhere) return;
    event.preventDefault();
    go(changes);
  }
  return html("a", {href: addressWith(changes), onclick, ...attributes}, children);
}

// The changes that show a topic's documents.
export function topicPlace(id, subtopic = "") {
  return {view: "", topic: id, subtopic, doc: ""};
}

// The changes that undo every filter but the topic.
export const UNFILTERED = {q: "", period: "", group: "", fit: ""};
