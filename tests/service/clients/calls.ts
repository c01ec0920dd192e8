// Calls every operation through the generated types, and prints one typed member of each answer.
import createClient from "openapi-fetch";
import type { paths } from "./planarium.js";

declare const process: { argv: string[] };

const client = createClient<paths, "application/json">({ baseUrl: process.argv[2] });
const textClient = createClient<paths, "text/plain">({ baseUrl: process.argv[2] });
const body = { edges: [["a", "b"], ["b", "c"], ["c", "a"]] };

function of<Answer>({ data }: { data?: Answer }): Answer {
  if (data === undefined) throw new Error("refused");
  return data;
}

const embedding = of(await client.POST("/embedding", { body, params: { query: { algorithm: "vertices" } } }));
const drawing = of(await client.POST("/drawing", { body }));
const subgraph = of(await client.POST("/planar-subgraph", { body }));
const lines = await textClient.POST("/batch/{operation}", {
  params: { path: { operation: "planarity" } }, body: "C~\nD~{\n", bodySerializer: String, parseAs: "text",
});
const records = { edges: [{ source: "a", target: "b", id: "one" }] };
const named = of(await client.POST("/planar-subgraph", { body: records, params: { query: { edge_ids: "id" } } }));
const keptIds: (string | number)[] | undefined = named.kept_ids;
if (keptIds?.[0] !== "one") throw new Error("the id is lost");
const found: Record<string, number | boolean | string | null | undefined> = {
  planarity: of(await client.POST("/planarity", { body })).planar,
  embedding: embedding.rotation?.[0].neighbors.length,
  "st-numbering": of(await client.POST("/st-numbering", { body })).numbering[2].number,
  "hamiltonian-embed": of(await client.POST("/hamiltonian-embed", { body })).cycle?.length,
  "book-embedding": of(await client.POST("/book-embedding", { body })).embeddable,
  verify: of(await client.POST("/verify", { body: { ...body, rotation: embedding.rotation } })).valid,
  drawing: drawing.positions.length,
  explain: of(await client.POST("/explain", { body })).blocks[0].planar,
  read: of(await client.POST("/read", { body })).format,
  dual: of(await client.POST("/dual", { body })).regions?.length,
  triangulation: of(await client.POST("/triangulation", { body })).added?.length,
  outerplanarity: of(await client.POST("/outerplanarity", { body })).outerplanar,
  coloring: of(await client.POST("/coloring", { body })).color_count,
  decomposition: of(await client.POST("/decomposition", { body })).embeddings,
  "planar-subgraph": subgraph.removed_count,
  planarization: of(await client.POST("/planarization", { body })).crossing_count,
  diagram: of(await client.POST("/diagram", { body })).boxes.length,
  batch: of(lines).trim().split("\n").length,
};
console.log(JSON.stringify(found));
