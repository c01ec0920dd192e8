// An answer in a few words.

import { nameOf } from "./api.js";

const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

// Return whether the answer is yes, and a sentence. Return null if it has no member that gives a verdict.
export function verdictOf(answer, read) {
  const named = (vertex) => read?.captions?.find((row) => nameOf(row.vertex) === nameOf(vertex))?.caption ?? nameOf(vertex);
  if ("valid" in answer) return [answer.valid, answer.valid ? "The proof is valid" : `Not valid. ${answer.reason}`];
  if ("embeddable" in answer) return [answer.embeddable, `${answer.embeddable ? "Fits" : "Does not fit"} on two pages in this order`];
  if ("numbering" in answer) return [true, `Numbered from ${named(answer.s)} to ${named(answer.t)}`];
  if ("format" in answer) return [true, "This is what was read"];
  if ("coloring" in answer) return [true, `Coloured with ${counted(answer.color_count, "colour")}`];
  const reason = answer.certificate ? `: it contains a subdivision of ${answer.certificate.type}` : "";
  if ("outerplanar" in answer) return [answer.outerplanar, answer.outerplanar ? "Outerplanar" : `Not outerplanar${reason}`];
  if (!("planar" in answer)) return null;
  const bound = answer.optimal ? ", the fewest possible" : `; no fewer than ${answer.lower_bound} can do`;
  const proved = "lower_bound" in answer ? bound : "";
  if (answer.removed_count) return [false, `Not planar: ${counted(answer.removed_count, "edge")} removed${proved}`];
  if (answer.crossing_count) {
    return [answer.planar, `${answer.planar ? "Planar, and" : "Not planar:"} drawn with ${counted(answer.crossing_count, "crossing")}${proved}`];
  }
  if (!answer.planar) return [false, `Not planar${reason}`];
  if (answer.cut_vertices) {
    const count = answer.embeddings?.length < 16 ? Number(answer.embeddings) : null;
    return [true, `Planar, with ${count ? counted(count, "embedding") : `about 10^${Math.round(answer.embeddings_log10)} embeddings`}`];
  }
  if (answer.regions) return [true, `Planar, with ${counted(answer.regions.length - 1, "region")} and the outside`];
  if (answer.cycle) return [true, "Planar, with a cycle through every vertex"];
  if (answer.added) return [true, `Planar, and triangulated with ${counted(answer.added.length, "more edge")}`];
  return [true, "Planar"];
}

export function summaryOf(answer, read) {
  const { vertices, edges, components, loops, parallel_edges: repeats } = answer.graph;
  const counts = [
    counted(vertices, "vertex", "vertices"),
    counted(edges, "edge"),
    components > 1 && counted(components, "component"),
    loops && counted(loops, "loop"),
    repeats && counted(repeats, "repeated edge"),
    answer.face_count && counted(answer.face_count, "face"),
  ];
  return `${read ? `Read as ${read.format}: ` : ""}${counts.filter(Boolean).join(", ")}`;
}
