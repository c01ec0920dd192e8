// Reads a JSON list of texts, and prints for each the model that Mermaid's parser makes of it, or null if it rejects it.
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { pathToFileURL } = require("node:url");

function parserOf(diagram) {
  const folder = dirname(require.resolve(`@mermaid-js/diagram-${diagram}/package.json`));
  return import(pathToFileURL(join(folder, "dist/parser/index.js")));
}

async function main() {
  const { parseFlowchart } = await parserOf("flowchart");
  const { parseState, detectState } = await parserOf("state");
  const models = JSON.parse(readFileSync(0, "utf8")).map((text) => {
    const { model, diagnostics } = detectState(text) ? parseState(text) : parseFlowchart(text);
    return diagnostics.some((diagnostic) => diagnostic.severity === "error") ? null : model;
  });
  process.stdout.write(JSON.stringify(models));
}

main();
