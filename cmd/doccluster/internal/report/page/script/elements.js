// Users' text enters the page only as text nodes and attributes, never as markup.

export function byId(id) {
  return document.getElementById(id);
}

// An attribute such as onclick takes a function, and one that is false or undefined is left out.
function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      node.addEventListener(name.slice("on".length), value);
    } else if (value !== false && value !== undefined) {
      node.setAttribute(name, value);
    }
  }
  return node;
}

// Children are nodes, strings, or lists of them. Null, false and "" are left out.
export function fill(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child) node.append(child);
  }
  return node;
}

export function html(tag, attributes, ...children) {
  return fill(setAttributes(document.createElement(tag), attributes), children);
}

export function svg(tag, attributes, ...children) {
  return fill(setAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), children);
}

// A user's words keep their own direction.
export function words(...children) {
  return html("bdi", {}, children);
}

export function note(...children) {
  return html("p", {class: "note"}, children);
}

export function aside(...children) {
  return html("span", {class: "note"}, children);
}

export function row(...children) {
  return html("div", {class: "row"}, children);
}

export function bar(share) {
  return html("span", {class: "bar", style: `width: ${100 * share}%`});
}

// A control with a key has the focus again once it has been drawn anew.
export function button(label, onclick, attributes = {}) {
  return html("button", {type: "button", onclick, "data-key": label, ...attributes}, label);
}

export function joined(items, separator) {
  return items.filter(Boolean).flatMap((item, at) => at === 0 ? [item] : [separator, item]);
}

// The tab stop lets a keyboard scroll it.
export function scrolling(label, child) {
  return html("div", {class: "scroll", tabindex: 0, role: "group", "aria-label": label}, child);
}

// The first cell of each row is its heading. A cell may be a td already.
export function table(label, headings, rows) {
  const head = html("tr", {}, headings.map(heading => html("th", {scope: "col"}, words(heading))));
  const cell = content => content?.localName === "td" ? content : html("td", {}, content);
  const body = rows.map(([first, ...rest]) => html("tr", {}, html("th", {scope: "row"}, first), rest.map(cell)));
  return scrolling(label, html("table", {}, html("thead", {}, head), html("tbody", {}, body)));
}

// What is folded away is drawn only when it is opened.
export function folded(summary, draw) {
  const content = html("div", {});
  return html("details", {ontoggle: () => fill(content, draw())}, html("summary", {}, summary), content);
}

// The options are pairs of a value and its label.
export function menu(label, options, chosen, onchoose) {
  const entries = options.map(([value, text]) => html("option", {value, selected: value === chosen}, text));
  const select = html("select", {"data-key": label, onchange: () => onchoose(select.value)}, entries);
  return html("label", {}, label, select);
}

// Tells a screen reader what has just happened.
export function announce(text) {
  byId("status").textContent = text;
}
