// Reads a JSON list of graphs in ELK's JSON. Each is laid out by elkjs, unless it has its positions already, and drawn.
// The drawing knows nothing of who made the layout. It prints the shapes in the root's coordinates, and an SVG of them.
const { readFileSync } = require("node:fs");
const ELK = require("elkjs");

function shapesOf(graph) {
  const boxes = {};
  const labels = [];
  const edges = [];
  const moved = (shape, origin) => ({ ...shape, x: origin.x + shape.x, y: origin.y + shape.y });
  (function visit(node, origin) {
    const { x, y, width, height } = moved(node, origin);
    const box = (boxes[node.id] = { x, y, width, height });
    labels.push(...(node.labels ?? []).map((label) => moved(label, box)));
    edges.push(...(node.edges ?? []));
    for (const inner of [...(node.children ?? []), ...(node.ports ?? [])]) visit(inner, box);
  })(graph, { x: 0, y: 0 });
  const lines = {};
  for (const edge of edges) {
    const [{ startPoint, bendPoints = [], endPoint }] = edge.sections;
    lines[edge.id] = [startPoint, ...bendPoints, endPoint].map((point) => moved(point, boxes[edge.container]));
    labels.push(...(edge.labels ?? []).map((label) => moved(label, boxes[edge.container])));
  }
  return { boxes, lines, labels };
}

function svgOf(graph, { boxes, lines, labels }) {
  const rect = (box) => `<rect x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}"/>`;
  const line = (points) => `<polyline points="${points.map(({ x, y }) => `${x},${y}`).join(" ")}"/>`;
  const text = (label) => `<text x="${label.x + label.width / 2}" y="${label.y + label.height - 3}">${label.text}</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${graph.width}" height="${graph.height}">
    <g fill="#36c" fill-opacity=".1" stroke="#36c">${Object.values(boxes).map(rect).join("")}</g>
    <g fill="none" stroke="black">${Object.values(lines).map(line).join("")}</g>
    <g font-size="11" text-anchor="middle">${labels.map(text).join("")}</g></svg>`;
}

async function main() {
  const drawings = [];
  for (const given of JSON.parse(readFileSync(0, "utf8"))) {
    const graph = "width" in given ? given : await new ELK().layout(given);
    const shapes = shapesOf(graph);
    drawings.push({ graph, ...shapes, svg: svgOf(graph, shapes) });
  }
  process.stdout.write(JSON.stringify(drawings));
}

main();
