// Lays out each ELK graph of the JSON list on standard input, and prints the results with their best time of three.
const ELK = require("elkjs");

async function main() {
  const graphs = JSON.parse(require("fs").readFileSync(0, "utf8"));
  const elk = new ELK();
  const results = graphs.map(() => ({ seconds: Infinity }));
  for (let round = 0; round < 3; round++) {
    for (const [index, graph] of graphs.entries()) {
      const copy = structuredClone(graph);
      const began = performance.now();
      const layout = await elk.layout(copy);
      results[index] = { layout, seconds: Math.min(results[index].seconds, (performance.now() - began) / 1000) };
    }
  }
  console.log(JSON.stringify(results));
}

main();
