// From answers to scenes for the picture.

import { keyOf } from "./api.js";

const SHORT_EDGE = 50;

const steps = (path) => path.slice(1).map((vertex, index) => [path[index], vertex]);
const edgeKey = (pair) => JSON.stringify(pair.map(keyOf).sort());

function placed(vertices, place) {
  const nodes = new Map(vertices.map((vertex, index) => [keyOf(vertex), { label: String(vertex), index, ...place(index) }]));
  const at = (vertex) => nodes.get(keyOf(vertex));
  return { nodes: [...nodes.values()], at, edge: ([from, to], kind) => ({ from: at(from), to: at(to), kind }) };
}

// The service's drawing, with a kind for some edges.
function drawn(drawing, kinds = new Map(), usualKind = "") {
  const { positions } = drawing;
  const scene = placed(positions.map(({ vertex }) => vertex), (index) => ({ x: positions[index].x, y: -positions[index].y }));
  const edges = drawing.edges.map((pair) => scene.edge(pair, kinds.get(edgeKey(pair)) ?? usualKind));
  const lengths = edges.map(({ from, to }) => Math.hypot(from.x - to.x, from.y - to.y)).sort((a, b) => a - b);
  const scale = drawing.planar ? SHORT_EDGE / (lengths[Math.floor(lengths.length / 5)] ?? 100) : 420 / drawing.width;
  for (const node of scene.nodes) Object.assign(node, { x: node.x * scale, y: node.y * scale });
  edges.sort((one, other) => (one.kind !== usualKind) - (other.kind !== usualKind));
  return { ...scene, edges };
}

function obstacle(drawing) {
  const { type, edges, paths, branch_vertices: branches } = drawing.certificate;
  const scene = drawn(drawing, new Map(edges.map((pair) => [edgeKey(pair), "strong"])), "faint");
  for (const node of scene.nodes) node.kind = "faint";
  for (const vertex of paths.flat()) scene.at(vertex).kind = "";
  branches.forEach((vertex, index) => { scene.at(vertex).kind = type === "K5" || index < 3 ? "branch" : "far-branch"; });
  return { ...scene, caption: `A subdivision of ${type}. Its branch vertices are filled, and the rest of the graph is faint.` };
}

// The faces of the drawing itself: walk with the edges at each vertex sorted by angle, and keep the bounded walks.
function boundedFaces({ nodes, edges }) {
  const around = new Map(nodes.map((node) => [node, []]));
  for (const { from, to } of edges) {
    around.get(from).push(to);
    around.get(to).push(from);
  }
  const onward = new Map();
  const dart = (from, to) => from.index * nodes.length + to.index;
  for (const [node, others] of around) {
    const angle = (other) => Math.atan2(other.y - node.y, other.x - node.x);
    others.sort((one, other) => angle(one) - angle(other));
    others.forEach((other, index) => onward.set(dart(other, node), [node, others.at(index - 1)]));
  }
  const faces = [];
  for (let [key, step] of onward) {
    const face = [];
    while (onward.delete(key)) {
      face.push(step[0]);
      key = dart(...step);
      step = onward.get(key);
    }
    const area = face.reduce((sum, node, index) => sum + face.at(index - 1).x * node.y - face.at(index - 1).y * node.x, 0);
    if (area > 1e-6) faces.push(face);
  }
  return faces;
}

function circle({ cycle, inside = [], outside = [], odd_cycle: odd = [] }) {
  const radius = Math.max(90, cycle.length * 7);
  const point = (index, distance) => {
    const angle = 2 * Math.PI * index / cycle.length;
    return { x: distance * Math.sin(angle), y: -distance * Math.cos(angle) };
  };
  // An outside chord is an ellipse in polar coordinates, so nested chords stay nested.
  const arch = (edge) => {
    const [low, high] = [edge.from.index, edge.to.index].sort((a, b) => a - b);
    const half = (high - low) / 2;
    const points = Array.from({ length: 49 }, (_, sample) => point(
      low + half * (1 - Math.cos(Math.PI * sample / 48)),
      radius * (1 + 1.6 * half / cycle.length * Math.sin(Math.PI * sample / 48)),
    ));
    return { ...edge, path: `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}` };
  };
  const scene = placed(cycle, (index) => point(index, radius));
  const edges = [
    ...steps([...cycle, cycle[0]]).map((pair) => scene.edge(pair, "strong")),
    ...inside.map((pair) => scene.edge(pair, "left")),
    ...outside.map((pair) => arch(scene.edge(pair, "right"))),
    ...odd.map((pair) => scene.edge(pair, "current")),
  ];
  const caption = odd.length
    ? `The cycle, and ${odd.length} chords of which each crosses the next: two sides are not enough.`
    : "The cycle, with its inside chords solid and its outside chords dashed.";
  return { ...scene, edges, caption };
}

function book({ order, pages = [[], []], odd_cycle: odd = [] }) {
  const scene = placed(order, (index) => ({ x: index * SHORT_EDGE, y: 0 }));
  const arcs = (pairs, kind, sweep) => pairs.map((pair) => {
    const [left, right] = pair.map((vertex) => scene.at(vertex).x).sort((a, b) => a - b);
    return { kind, path: `M${left} 0A${(right - left) / 2} ${(right - left) / 3} 0 0 ${sweep} ${right} 0` };
  });
  const edges = [...arcs(pages[0], "left", 1), ...arcs(pages[1], "right", 0), ...arcs(odd, "current", 1)];
  return { ...scene, edges, caption: odd.length ? "An odd cycle of crossings." : "One page above the spine, one below." };
}

export const needsDrawing = (answer) => !answer.cycle && !answer.order;

export function sceneOf(operation, answer, drawing) {
  if (!needsDrawing(answer)) return answer.cycle ? circle(answer) : book(answer);
  if (answer.numbering) {
    const scene = drawn(drawing);
    for (const { vertex, number } of answer.numbering) scene.at(vertex).note = String(number);
    scene.at(answer.s).kind = "branch";
    scene.at(answer.t).kind = "far-branch";
    return { ...scene, caption: "Each vertex shows its number, with its label above. s and t are filled." };
  }
  if (!drawing.planar) return obstacle(drawing);
  const scene = drawn(drawing);
  if (operation !== "embedding") return scene;
  const caption = "The faces of this drawing are tinted. A graph with several embeddings may have another in the JSON.";
  return { ...scene, faces: boundedFaces(scene), caption };
}

// The picture after one step of /explain.
export function stepScene(drawing, block, index) {
  const step = block.steps[index];
  const kinds = new Map();
  const paint = (paths, kind) => {
    for (const path of paths) for (const pair of steps(block.paths[path].vertices)) kinds.set(edgeKey(pair), kind);
  };
  paint(block.steps.slice(0, index + 1).filter(({ action }) => action === "extract").map(({ path }) => path), "");
  for (const { left, right } of step.stack) {
    paint(left, "left");
    paint(right, "right");
  }
  if (step.action === "extract" || step.action === "conflict") paint(step.paths, "current");
  const caption = "Active paths: left is solid blue, right is dashed red. The thick path is the one in hand.";
  return { ...drawn(drawing, kinds, "faint"), caption };
}
