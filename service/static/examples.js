// Each is in another format, to show that none has to be named.
const grid = (side) =>
  Array.from({ length: side * side }, (_, at) => [
    ...(at % side < side - 1 ? [`${at} ${at + 1}`] : []),
    ...(at < side * (side - 1) ? [`${at} ${at + side}`] : []),
  ]).flat().join("\n");

export const EXAMPLES = {
  "Cube (DOT)": "graph cube {\n  a -- b -- c -- d -- a\n  e -- f -- g -- h -- e\n  a -- e; b -- f; c -- g; d -- h\n}",
  "Three utilities (CSV)": ["source,target", ...["gas", "water", "power"].flatMap(
    (utility) => [1, 2, 3].map((house) => `${utility},house ${house}`))].join("\n"),
  "K5 (JSON)": '{"edges": [\n  [1, 2], [1, 3], [1, 4], [1, 5], [2, 3],\n  [2, 4], [2, 5], [3, 4], [3, 5], [4, 5]\n]}',
  "Octahedron (adjacency map)": '{\n  "N": ["a", "b", "c", "d"],\n  "S": ["a", "b", "c", "d"],\n  "a": ["b", "d"],\n  "c": ["b", "d"]\n}',
  "Petersen graph (graph6)": "IheA@GUAo",
  "Grid (edge list)": grid(6),
  "Services (Mermaid)": "flowchart LR\n  web[Web shop] --> gw[API gateway]\n  gw --> auth & orders & billing\n  auth & orders & billing --> db[(Database)] & log[Audit log]",
  "Correlations, for Edges to remove (matrix)": ",a,b,c,d,e\na,1,.9,.8,.7,.6\nb,.9,1,.5,.4,.3\nc,.8,.5,1,.2,.1\nd,.7,.4,.2,1,.25\ne,.6,.3,.1,.25,1",
  "A wrong rotation, for Verify": '{"edges": [[1, 2], [2, 3]],\n "rotation": [\n  {"vertex": 1, "neighbors": [2]},\n  {"vertex": 2, "neighbors": [1]},\n  {"vertex": 3, "neighbors": [2]}]}',
};
