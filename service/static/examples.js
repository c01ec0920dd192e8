// Each example sets the question and the options that it needs. They are in many formats, and none has to be named.

const grid = (side) =>
  Array.from({ length: side * side }, (_, at) => [
    ...(at % side < side - 1 ? [`${at} ${at + 1}`] : []),
    ...(at < side * (side - 1) ? [`${at} ${at + side}`] : []),
  ]).flat().join("\n");

const utilities = ["gas", "water", "power"].flatMap((utility) => [1, 2, 3].map((house) => `${utility},house ${house}`));

const province = (name, ...corners) => JSON.stringify({
  type: "Feature", id: name, geometry: { type: "Polygon", coordinates: [[...corners, corners[0]]] },
});
const provinces = [
  province("Midland", [3, 2], [6, 2], [7, 4], [5, 6], [2, 4]),
  province("Southport", [3, 2], [1, 0], [5, -1], [8, 0], [6, 2]),
  province("Eastmoor", [6, 2], [8, 0], [10, 2], [10, 5], [7, 4]),
  province("Highfell", [7, 4], [10, 5], [8, 8], [5, 8], [5, 6]),
  province("Northwood", [5, 6], [5, 8], [1, 8], [-1, 5], [2, 4]),
  province("Westmarsh", [2, 4], [-1, 5], [-1, 2], [1, 0], [3, 2]),
];

export const EXAMPLES = {
  "Cube (DOT)": {
    operation: "embedding",
    text: "graph cube {\n  a -- b -- c -- d -- a\n  e -- f -- g -- h -- e\n  a -- e; b -- f; c -- g; d -- h\n}",
  },
  "Three utilities (CSV)": { operation: "planarity", text: ["source,target", ...utilities].join("\n") },
  "K5 (JSON)": {
    operation: "explain",
    text: '{"edges": [\n  [1, 2], [1, 3], [1, 4], [1, 5], [2, 3],\n  [2, 4], [2, 5], [3, 4], [3, 5], [4, 5]\n]}',
  },
  "Octahedron (adjacency map)": {
    operation: "hamiltonian-embed",
    text: '{\n  "N": ["a", "b", "c", "d"],\n  "S": ["a", "b", "c", "d"],\n  "a": ["b", "d"],\n  "c": ["b", "d"]\n}',
  },
  "Petersen graph (graph6)": { operation: "planarity", text: "IheA@GUAo" },
  "Grid (edge list)": { operation: "st-numbering", options: "s=0&t=24", text: grid(5) },
  "Services (Mermaid)": {
    operation: "diagram",
    text: "flowchart LR\n  web[Web shop] --> gw[API gateway]\n  gw --> auth & orders & billing\n  auth & orders & billing --> db[(Database)] & log[Audit log]",
  },
  "Provinces (GeoJSON)": {
    operation: "coloring",
    options: "polygons=regions",
    text: `{"type": "FeatureCollection", "features": [\n${provinces.join(",\n")}\n]}`,
  },
  "Floor plan (GeoJSON)": {
    operation: "dual",
    options: "coordinates=true&split=true",
    text: '{"type": "MultiLineString", "coordinates": [\n  [[0, 0], [900, 0], [900, 600], [0, 600], [0, 0]],\n  [[200, 600], [200, 150], [900, 150]],\n  [[500, 150], [500, 600]],\n  [[620, 300], [780, 300], [780, 450], [620, 450], [620, 300]]\n]}',
  },
  "Correlations (matrix)": {
    operation: "planar-subgraph",
    options: "by_weight=largest",
    text: ",a,b,c,d,e\na,1,.9,.8,.7,.6\nb,.9,1,.5,.4,.3\nc,.8,.5,1,.2,.1\nd,.7,.4,.2,1,.25\ne,.6,.3,.1,.25,1",
  },
  "A wrong rotation (JSON)": {
    operation: "verify",
    text: '{"edges": [[1, 2], [2, 3]],\n "rotation": [\n  {"vertex": 1, "neighbors": [2]},\n  {"vertex": 2, "neighbors": [1]},\n  {"vertex": 3, "neighbors": [2]}]}',
  },
};
