// Which drawing an answer is shown on.

import { keyOf, stringify } from "./api.js";

const MOST_CROSSED_EDGES = 1500;

function rotationOf(faces) {
  const after = new Map();
  for (const face of faces) {
    face.forEach((vertex, index) => {
      if (!after.has(keyOf(vertex))) after.set(keyOf(vertex), { vertex, next: new Map() });
      if (face.length > 1) after.get(keyOf(vertex)).next.set(keyOf(face.at(index - 1)), face[(index + 1) % face.length]);
    });
  }
  return [...after.values()].map(({ vertex, next }) => {
    const neighbors = [...next.values()].slice(0, 1);
    while (neighbors.length < next.size) neighbors.push(next.get(keyOf(neighbors.at(-1))));
    return { vertex, neighbors };
  });
}

// A dense graph is better shown by its obstruction than by thousands of crossings.
export function layoutFor({ vertices, edges }) {
  return edges <= Math.min(MOST_CROSSED_EDGES, 4 * vertices + 30) ? "planarized" : "auto";
}

// `read` is the answer of /read, and `draw` posts to /drawing.
export async function drawingFor(operation, query, answer, read, draw) {
  const pairs = (edges) => edges.map((edge) => edge.slice(0, 2));
  const graph = { vertices: read.vertices, edges: pairs(answer.kept ?? [...read.edges, ...answer.added ?? []]) };
  const isOwn = answer.faces && ["true", "1", "yes"].includes(query.get("coordinates"));
  if (operation === "drawing") return { ...answer, edges: graph.edges };
  if (isOwn) return { planar: true, positions: read.positions, edges: graph.edges };
  if (answer.added) graph.rotation = answer.rotation;
  if (answer.faces && !answer.rotation?.[0]?.edges) {
    graph.rotation = answer.rotation ?? rotationOf(answer.faces);
    graph.outer = [...new Map(answer.outer_faces.flatMap((face) => answer.faces[face]).map((v) => [keyOf(v), v])).values()];
  }
  const options = new URLSearchParams([...query].filter(([name]) => ["effort", "seed"].includes(name)));
  options.set("layout", answer.crossings ? "planarized" : layoutFor(answer.graph));
  options.set("with_edges", true);
  return { ...await draw(options, stringify(graph)), isOfTheAnswer: "outer" in graph };
}
