// What the other scripts share. They are joined in the order of their names, and start.js is last.
"use strict";

const report = JSON.parse(document.getElementById("data").textContent);
const SVG = document.getElementById("blank").namespaceURI;

// Children that are strings become text, never markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name, value);
    } else {
      node.setAttribute(name, value);
    }
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(SVG, tag), attributes, children);
}

function drawing(kind, width, height, description, ...children) {
  const box = `0 0 ${width} ${height}`;
  return svg("svg", { class: kind, viewBox: box, role: "img", "aria-label": description }, children);
}

function line(kind, x1, y1, x2, y2) {
  return svg("line", { class: kind, x1, y1, x2, y2 });
}

function box(kind, left, right, y, height) {
  const [x, width] = [Math.min(left, right), Math.abs(right - left)];
  return svg("rect", { class: kind, x, y, width, height });
}

function label(kind, x, y, text, anchor = "middle") {
  return svg("text", { class: kind, x, y, "text-anchor": anchor }, text);
}

function section(id, title, ...children) {
  return html("section", { id }, html("h2", {}, title), children);
}

function table(headings, rows) {
  const head = html("tr", {}, headings.map((heading) => html("th", {}, heading)));
  const body = rows.map((cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell))));
  return html("div", { class: "card scroll" },
    html("table", {}, html("thead", {}, head), html("tbody", {}, body)));
}

function badge(status) {
  return html("span", { class: `badge ${status}` }, status.replace("_", " "));
}

// A row of buttons of which one is pressed; the first is chosen at once.
function tabs(names, choose) {
  const buttons = names.map((name, index) => html("button", { click: () => press(index) }, name));
  function press(chosen) {
    buttons.forEach((button, index) => button.setAttribute("aria-pressed", index === chosen));
    choose(chosen);
  }
  press(0);
  return Object.assign(html("div", { class: "tabs" }, buttons), { press });
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

function digits(value, count = 4) {
  return String(Number(value.toPrecision(count)));
}

const PS_IN = { s: 1e12, ms: 1e9, us: 1e6, ns: 1e3, ps: 1 };

function timeText(ps, count = 4) {
  const [name, scale] = Object.entries(PS_IN).find(([, size]) => Math.abs(ps) >= size) ?? ["ps", 1];
  return ps === 0 ? "0" : `${digits(ps / scale, count)} ${name.replace("u", "\u00b5")}`;
}

function findRule(id) {
  return report.rules.find((rule) => rule.id === id);
}

// Of a rule's ranges, the one that a value is in or nearest to.
function nearestLimit(rule, value) {
  const outside = (limit) => Math.max((limit.min ?? -Infinity) - value, value - (limit.max ?? Infinity));
  return [...rule.limits].sort((a, b) => outside(a) - outside(b))[0];
}
