"use strict";

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const nodeHeight = 28;

// placeNodes puts the ends of the edges round an ellipse in order of first mention, which makes a
// cycle a ring. It returns the nodes, and a pair of them for each edge.
function placeNodes(edges) {
  const byKey = new Map();
  const node = (label, isResource) => {
    const key = isResource + label;
    if (!byKey.has(key)) byKey.set(key, { label, isResource, width: 24 + 7.5 * label.length });
    return byKey.get(key);
  };
  const pairs = edges.map((edge) => {
    const pair = [node(edge.goroutines, false), node(edge.resource, true)];
    return edge.held ? pair.reverse() : pair;
  });
  const nodes = [...byKey.values()];
  const widest = Math.max(...nodes.map((n) => n.width));
  const radiusY = nodes.length > 2 ? Math.max(60, 13 * nodes.length) : 0;
  const radiusX = Math.max(1.5 * radiusY, widest / 2 + 50, (widest * nodes.length) / 5.5);
  nodes.forEach((n, i) => {
    const angle = Math.PI + (2 * Math.PI * i) / nodes.length;
    n.x = radiusX * Math.cos(angle);
    n.y = radiusY * Math.sin(angle);
  });
  return { nodes, pairs, width: 2 * radiusX + widest + 8, height: 2 * radiusY + nodeHeight + 24 };
}

// drawArrow joins the rims of two nodes. It is shifted sideways by side, to let an opposite arrow by.
function drawArrow(from, to, edge, side) {
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / distance, (to.y - from.y) / distance];
  const rim = (n) => 4 + Math.min(n.width / 2 / Math.abs(dx), nodeHeight / 2 / Math.abs(dy));
  const point = (along, aside = 0) => `${from.x + dx * along + dy * (side + aside)},${from.y + dy * along - dx * (side + aside)}`;
  const tip = distance - rim(to);
  return shape("g", { class: (edge.held ? "holds" : "waits") + (edge.in_cycle ? " cycle" : "") },
    shape("path", { class: "arrow", d: `M${point(rim(from))} L${point(tip - 9)}` }),
    shape("polygon", { class: "head", points: `${point(tip)} ${point(tip - 11, 5)} ${point(tip - 11, -5)}` }));
}

function drawNode(n) {
  const box = { x: n.x - n.width / 2, y: n.y - nodeHeight / 2, width: n.width, height: nodeHeight };
  return shape("g", {},
    shape("rect", { ...box, rx: n.isResource ? 0 : nodeHeight / 2 }),
    shape("text", { x: n.x, y: n.y }, n.label));
}

// drawGraph draws the resource-allocation graph of a deadlock.
function drawGraph(edges) {
  const { nodes, pairs, width, height } = placeNodes(edges);
  const picture = shape("svg",
    { viewBox: `${-width / 2} ${-height / 2} ${width} ${height}`, width, role: "img", "aria-label": "Who waits for what" },
    ...pairs.map(([from, to], i) => drawArrow(from, to, edges[i], pairs.some(([a, b]) => a === to && b === from) ? 6 : 0)),
    ...nodes.map(drawNode));
  let legend = "A dashed arrow leads from a goroutine to what it waits for";
  if (edges.some((edge) => edge.held)) legend += ", and a solid one from there to its holder";
  if (edges.some((edge) => edge.in_cycle)) legend += ". The thick arrows are the cycle";
  return element("figure", "graph", picture, element("figcaption", "", legend + "."));
}

