// From answers to scenes for the picture.

import { keyOf, nameOf } from "./api.js";

const SHORT_EDGE = 50;

const steps = (path) => path.slice(1).map((vertex, index) => [path[index], vertex]);
const edgeKey = (pair) => JSON.stringify(pair.map(keyOf).sort());

function placed(vertices, place) {
  const nodes = new Map(vertices.map((vertex, index) => [keyOf(vertex), { label: nameOf(vertex), index, ...place(index) }]));
  const at = (vertex) => nodes.get(keyOf(vertex));
  return { nodes: [...nodes.values()], at, edge: ([from, to], kind) => ({ from: at(from), to: at(to), kind }) };
}

// The service's drawing, with a kind for some edges.
function drawn(drawing, kinds = new Map(), usualKind = "") {
  const { positions } = drawing;
  const scene = placed(positions.map(({ vertex }) => vertex), (index) => ({ x: positions[index].x, y: -positions[index].y }));
  const edges = drawing.edges.map((pair) => ({ ...scene.edge(pair, kinds.get(edgeKey(pair)) ?? usualKind), key: edgeKey(pair) }));
  const lengths = edges.map(({ from, to }) => Math.hypot(from.x - to.x, from.y - to.y)).filter(Boolean).sort((a, b) => a - b);
  const scale = drawing.layout === "kuratowski" ? 420 / drawing.width : SHORT_EDGE / (lengths[Math.floor(lengths.length / 5)] ?? 100);
  const [left, top] = ["x", "y"].map((axis) => scene.nodes.reduce((least, node) => Math.min(least, node[axis]), Infinity));
  const moved = (x, y) => ({ x: (x - left) * scale, y: (y - top) * scale });
  for (const node of scene.nodes) Object.assign(node, moved(node.x, node.y));
  for (const { vertex, caption } of drawing.captions ?? []) scene.at(vertex).label = caption;
  const paths = new Map((drawing.routes ?? []).map(({ edge, points }) => {
    const corners = [scene.at(edge[0]), ...points.map(([x, y]) => moved(x, -y)), scene.at(edge[1])];
    return [edgeKey(edge), `M${corners.map(({ x, y }) => `${x} ${y}`).join("L")}`];
  }));
  for (const edge of edges) edge.path = paths.get(edge.key);
  edges.sort((one, other) => (one.kind !== usualKind) - (other.kind !== usualKind));
  return { ...scene, edges };
}

const all = (pairs, kind) => new Map(pairs.map((pair) => [edgeKey(pair), kind]));

function obstacle({ type, edges, paths, branch_vertices: branches }, drawing) {
  const scene = drawn(drawing, all(edges, "strong"), "faint");
  const side = { "K3,3": 3, "K2,3": 2 }[type] ?? branches.length;
  for (const node of scene.nodes) node.kind = "faint";
  for (const vertex of paths.flat()) scene.at(vertex).kind = "";
  branches.forEach((vertex, index) => { scene.at(vertex).kind = index < side ? "branch" : "far-branch"; });
  return { ...scene, caption: `A subdivision of ${type}. Its branch vertices are filled, and the rest of the graph is faint.` };
}

function tinted({ faces, outer_faces: outer, regions, dual_edges: duals }, drawing) {
  const scene = drawn(drawing);
  if (drawing.isOfTheAnswer === false) return scene;
  const bounded = faces.map((face, hue) => ({ nodes: face.map(scene.at), hue })).filter(({ hue }) => !outer.includes(hue));
  if (!regions) return { ...scene, faces: bounded, caption: "The answer's faces are tinted, but for the outer ones." };
  const middles = regions.map(({ faces: own }, index) => {
    const corners = index ? faces[own.find((face) => !outer.includes(face))].map(scene.at) : [];
    const mean = (axis) => corners.reduce((sum, node) => sum + node[axis], 0) / corners.length;
    return { x: mean("x"), y: mean("y"), label: "", note: String(index), kind: "region" };
  });
  const across = duals.filter(({ left, right }) => left && right && left !== right).map(({ edge, left, right }) => {
    const [from, to] = edge.map(scene.at);
    const path = `M${middles[left].x} ${middles[left].y}L${(from.x + to.x) / 2} ${(from.y + to.y) / 2}L${middles[right].x} ${middles[right].y}`;
    return { kind: "dual", path };
  });
  const caption = "The regions are tinted and numbered, and the dual's edges between them are dotted. Region 0 is outside.";
  return { nodes: [...scene.nodes, ...middles.slice(1)], edges: [...scene.edges, ...across], faces: bounded, caption };
}

function parts({ blocks, cut_vertices: cuts }, drawing) {
  const scene = drawn(drawing);
  const skeletons = blocks.flatMap(({ nodes }) => nodes);
  const hues = new Map(skeletons.flatMap(({ edges }, hue) => edges.map((pair) => [edgeKey(pair), hue])));
  for (const edge of scene.edges) if (hues.has(edge.key)) Object.assign(edge, { hue: hues.get(edge.key), kind: "strong" });
  const pairs = new Map(skeletons.flatMap((node) => node.virtual_edges.map(({ ends }) => [edgeKey(ends), ends])));
  for (const vertex of [...pairs.values()].flat()) scene.at(vertex).kind = "far-branch";
  for (const vertex of cuts) scene.at(vertex).kind = "branch";
  const caption = "A colour for each node of an SPQR tree. Cut vertices are red. It can flip at the blue pairs, joined by dots.";
  return { ...scene, edges: [...[...pairs.values()].map((ends) => scene.edge(ends, "dual")), ...scene.edges], caption };
}

function circle({ cycle, inside = [], outside = [], odd_cycle: odd = [] }, isClosed = true) {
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
    ...steps(isClosed ? [...cycle, cycle[0]] : []).map((pair) => scene.edge(pair, "strong")),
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

function numbered({ numbering, s, t }, drawing) {
  const scene = drawn(drawing);
  for (const { vertex, number } of numbering) scene.at(vertex).note = String(number);
  scene.at(s).kind = "branch";
  scene.at(t).kind = "far-branch";
  return { ...scene, caption: "Each vertex shows its number, with its label above. s and t are filled." };
}

function coloured({ coloring }, drawing) {
  const scene = drawn(drawing);
  for (const { vertex, color } of coloring) scene.at(vertex).hue = color;
  return scene;
}

function kept({ removed = [] }, drawing) {
  const scene = drawn(drawing);
  const edges = [...scene.edges, ...removed.map((pair) => scene.edge(pair, "added"))];
  return { ...scene, edges, caption: removed.length ? "The removed edges are dashed." : "The edges that are kept." };
}

export function sceneOf(answer, read, drawing) {
  if (answer.outerplanar) return { ...circle({ cycle: answer.order, inside: read.edges }, false), caption: "All vertices on a circle." };
  if (!needsDrawing(answer)) return answer.cycle ? circle(answer) : book(answer);
  if (answer.numbering) return numbered(answer, drawing);
  if (answer.coloring) return coloured(answer, drawing);
  if (answer.cut_vertices) return parts(answer, drawing);
  if (answer.kept) return kept(answer, drawing);
  if (answer.crossings) return { ...drawn(drawing, all(answer.crossings.flat(), "left")), caption: "The edges that cross are blue." };
  if (answer.added) return { ...drawn(drawing, all(answer.added, "added")), caption: "The added edges are dashed." };
  if (answer.faces) return tinted(answer, drawing);
  return answer.certificate ? obstacle(answer.certificate, drawing) : drawn(drawing);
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
