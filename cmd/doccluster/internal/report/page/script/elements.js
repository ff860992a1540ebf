// Users' text enters the page only as text nodes, never as markup.

function byId(id) {
  return document.getElementById(id);
}

// An attribute such as onclick takes a function.
function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      node.addEventListener(name.slice("on".length), value);
    } else {
      node.setAttribute(name, value);
    }
  }
}

// Children are nodes, strings, or lists of them. Null and "" are left out.
function fill(node, attributes, children) {
  setAttributes(node, attributes);
  for (const child of children.flat(Infinity)) {
    if (child) node.append(child);
  }
  return node;
}

function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function tooltip(text) {
  return svg("title", {}, text);
}

function picture(width, height, label, ...children) {
  const attributes = {viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label};
  return svg("svg", attributes, children);
}

function note(text) {
  return html("p", {class: "note"}, text);
}

function aside(text) {
  return html("span", {class: "note"}, text);
}

function bar(share) {
  return html("span", {class: "bar", style: `width: ${100 * share}%`});
}

function cell(content) {
  return html("td", {}, content);
}

function table(headings, rows, attributes = {}) {
  const headingCells = headings.map(heading => html("th", {scope: "col"}, heading));
  const head = html("thead", {}, html("tr", {}, headingCells));
  const body = html("tbody", {}, rows);
  // The tab stop lets a keyboard scroll it.
  return html("div", {class: "scroll", tabindex: 0}, html("table", attributes, head, body));
}

// The style that gives an element the colour of cluster c.
function tint(c) {
  return `--color: var(--c${data.clusters[c].color})`;
}

function clusterTitle(c) {
  const badge = html("span", {class: "badge"}, String(data.numbers[c]));
  const name = html("span", {class: "name", dir: "auto"}, data.clusters[c].name);
  return html("span", {style: tint(c)}, badge, name);
}

function subtopicLink(c, subtopic) {
  const name = html("span", {dir: "auto"}, subtopic.name);
  return html("button", {onclick: () => goToSubtopic(c, subtopic)}, clusterTitle(c), aside(" › "), name);
}

function clusterLink(c) {
  return html("button", {onclick: () => goTo(c)}, clusterTitle(c));
}

// Draws the first items, and a button that draws a step more each time.
function growingList(items, first, step, draw) {
  const lines = html("div", {});
  const more = html("button", {class: "more", onclick: () => grow(step)});
  function grow(n) {
    const drawn = lines.children.length;
    lines.append(...items.slice(drawn, drawn + n).map(draw));
    const rest = items.length - lines.children.length;
    more.textContent = rest > step ? `Show ${step} more of ${count(rest)}` : `Show ${rest} more`;
    more.hidden = rest === 0;
  }
  grow(first);
  return [lines, more];
}
