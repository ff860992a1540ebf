// The controls that rename, merge and set aside topics, and undo that.

import {data, topicNoun} from "./data.js";
import {downloadEdits} from "./downloads.js";
import {announce, aside, button, fill, html, row, words} from "./elements.js";
import {clipped, counted, isolated} from "./format.js";
import {go, topicPlace} from "./place.js";
import {faultOfName} from "./topics.js";

const LONGEST_CHOICE = 60;

function setEdits(edits, changes = {}) {
  go({edits: edits.length > 0 ? JSON.stringify(edits) : "", ...changes});
}

function addEdit(view, edit, changes) {
  setEdits([...view.edits, edit], changes);
  announce(describeEdit(edit));
}

export function describeEdit([kind, id, argument]) {
  if (kind === "rename") return `Renamed ${id} to “${isolated(argument)}”.`;
  if (kind === "merge") return `Merged ${id} and ${argument}.`;
  return `Set ${id} aside.`;
}

export function editControls(view) {
  const holder = html("div", {});
  const isAlone = view.topics.length === 1;
  function open(form) {
    fill(holder, form);
    holder.querySelector("input, select").focus();
  }
  return [
    row(
      button("Rename", () => open(renameForm(view))),
      button("Merge", () => open(mergeForm(view)), {disabled: isAlone}),
      button("Set aside", () => addEdit(view, ["drop", view.topic.id], topicPlace("")), {disabled: isAlone}),
    ),
    holder,
  ];
}

function editForm(label, field, action, submit) {
  function onsubmit(event) {
    event.preventDefault();
    submit();
  }
  function cancel() {
    form.parentNode.previousSibling.firstChild.focus();
    form.remove();
  }
  const form = html("form", {class: "row", onsubmit, onkeydown: event => event.key === "Escape" && cancel()},
    html("label", {}, label, field), html("button", {}, action), button("Cancel", cancel));
  return form;
}

function renameForm(view) {
  const field = html("input", {value: view.topic.name, dir: "auto", onfocus: () => field.select()});
  const fault = html("p", {class: "note", role: "alert"});
  const form = editForm("New name", field, "Save", () => {
    const name = field.value.trim();
    fault.textContent = faultOfName(name, view.topic, view.topics);
    if (!fault.textContent) addEdit(view, ["rename", view.topic.id, name]);
  });
  form.append(fault);
  return form;
}

function mergeForm(view) {
  const option = other => html("option", {value: other.id}, `${other.id} ${clipped(other.name, LONGEST_CHOICE)}`);
  const field = html("select", {}, view.topics.filter(other => other !== view.topic).map(option));
  return editForm(`Merge with ${topicNoun}`, field, "Merge them", () => {
    const other = Number(field.value);
    addEdit(view, ["merge", view.topic.id, other], topicPlace(Math.min(view.topic.id, other)));
  });
}

// A line that says what the reader has changed, if anything.
export function editsNotice(view) {
  if (view.edits.length === 0) return null;
  const hasMerged = view.topics.some(topic => topic.parts.length > 1);
  function undo() {
    setEdits(view.edits.slice(0, -1));
    announce("Undone.");
  }
  return row(
    html("strong", {}, counted(view.edits.length, "edit")),
    words(describeEdit(view.edits.at(-1))),
    button("Undo", undo),
    data.model && button("Download edits", () => downloadEdits(view)),
    aside("They are kept in this page's address, and not in its file.",
      data.model && " doccluster edit --apply makes them in the model.",
      data.model && data.hasClear && hasMerged && " That works out confidences anew, so clear counts will differ."),
  );
}
