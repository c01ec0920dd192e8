// The form, and what it shows of an answer.

import { curl, nameOf, post } from "./api.js";
import { showControls } from "./controls.js";
import { EXAMPLES } from "./examples.js";
import { drawingFor, layoutFor } from "./layouts.js";
import { Picture } from "./picture.js";
import { needsDrawing, sceneOf, stepScene } from "./scenes.js";

const LARGEST_PICTURE = 20000; // vertices and edges
const LONGEST_TEXT = 200000;
const INPUT_OPTIONS = ["input", "columns", "header", "weight"];
const OPTION_HINTS = {
  embedding: "algorithm=branches", planarity: "certificate=false", drawing: "layout=grid", explain: "columns=1,2",
  "st-numbering": "s=a&t=g", "hamiltonian-embed": "cycle=a,b,c", "book-embedding": "order=a,b,c", 
  dual: "coordinates=true", triangulation: "outer=a,b", "planar-subgraph": "by_weight=largest", planarization: "effort=5",
};

const $ = (id) => document.getElementById(id);
const picture = new Picture($("picture"));
let file = null; // sent as it is, until the text is edited
let latestRun = 0;
let optionsOf = {}; // by operation
let download = null; // the query and the request that give the SVG of the graph shown
let tour = null; // the steps of an explanation, and the drawing that they are shown on

function element(name, text) {
  const result = document.createElement(name);
  result.textContent = text;
  return result;
}

function verdictOf(answer) {
  if ("valid" in answer) return [answer.valid, answer.valid ? "The proof is valid" : `Not valid. ${answer.reason}`];
  if ("embeddable" in answer) return [answer.embeddable, answer.embeddable ? "Fits on two pages" : "Does not fit on two pages"];
  if ("numbering" in answer) return [true, `Numbered from ${nameOf(answer.s)} to ${nameOf(answer.t)}`];
  if ("format" in answer) return [true, "Read"];
  if ("coloring" in answer) return [true, `Colours: ${answer.color_count}`];
  const bound = answer.optimal ? ", the fewest possible" : `; at least ${answer.lower_bound} are needed`;
  if (answer.removed_count) return [false, `Edges removed: ${answer.removed_count}${answer.removed ? bound : ""}`];
  if (answer.crossings?.length) return [false, `Crossings: ${answer.crossing_count}${bound}`];
  if (answer.cut_vertices && answer.planar) return [true, `Embeddings: ${answer.embeddings?.length < 16 ? answer.embeddings : `about 10^${Math.round(answer.embeddings_log10)}`}`];
  const reason = answer.certificate ? `: it contains a subdivision of ${answer.certificate.type}` : "";
  if ("outerplanar" in answer) return [answer.outerplanar, answer.outerplanar ? "Outerplanar" : `Not outerplanar${reason}`];
  return [answer.planar, answer.planar ? "Planar" : `Not planar${reason}`];
}

function showVerdict(text, kind = "") {
  $("verdict").textContent = text;
  $("verdict").className = kind;
}

function selectLine(line) {
  const lines = $("graph").value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  $("graph").focus();
  $("graph").setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  $("graph").scrollTop = $("graph").scrollHeight * (line - 3) / lines.length;
}

function showProblem({ title, detail, errors = [] }) {
  showVerdict(title, "no");
  $("graph").setAttribute("aria-invalid", "true");
  const faults = errors.map(({ line, pointer, parameter, detail: text }) => {
    if (!line) return element("p", `${parameter ?? pointer}: ${text}`);
    const jump = Object.assign(element("button", `Line ${line}`), { type: "button", onclick: () => selectLine(line) });
    const fault = element("p", errors.length === 1 ? detail.replace(`Line ${line}: `, "") : text);
    fault.prepend(jump);
    return fault;
  });
  $("problems").replaceChildren(...(faults.length ? faults : [element("p", detail)]));
}

function showScene(scene) {
  $("figure").hidden = false;
  $("caption").textContent = scene.caption ?? "";
  picture.show(scene);
}

function showStep(wanted) {
  const index = Math.max(0, Math.min(tour.steps.length - 1, wanted));
  const [block, place] = tour.steps[index];
  const { text, stack } = block.steps[place];
  $("step").value = index;
  $("back").setAttribute("aria-disabled", index === 0);
  $("forward").setAttribute("aria-disabled", index === tour.steps.length - 1);
  $("sentence").textContent = `Step ${index + 1} of ${tour.steps.length}. ${text}`;
  const listed = (paths) => paths.join(", ") || "none";
  $("stack").replaceChildren(...stack.map(({ left, right }) => element("li", `left: ${listed(left)}; right: ${listed(right)}`)));
  $("stack").scrollTop = $("stack").scrollHeight;
  showScene(stepScene(tour.drawing, block, place));
}

function showPicture(answer, read, drawing) {
  const steps = (answer.blocks ?? []).flatMap((block) => (block.steps ?? []).map((_, place) => [block, place]));
  if (steps.length) {
    tour = { steps, drawing };
    $("stepper").hidden = false;
    $("step").max = steps.length - 1;
    showStep(0);
  } else {
    showScene(sceneOf(answer, read, drawing));
  }
  picture.fit();
}

function showAnswer(answer) {
  const [isYes, text] = verdictOf(answer);
  showVerdict(text, isYes ? "yes" : "no");
  const counts = { ...answer.graph, faces: answer.face_count };
  $("summary").textContent = Object.entries(counts).filter(([, count]) => count)
    .map(([name, count]) => `${name.replace("_", " ")}: ${count.toLocaleString("en")}`).join(", ");
  $("warnings").replaceChildren(...answer.warnings.map(({ detail }) => element("li", detail)));
}

function clearResult() {
  for (const id of ["problems", "summary", "warnings", "caption", "json"]) $(id).replaceChildren();
  $("figure").hidden = $("stepper").hidden = true;
  $("graph").removeAttribute("aria-invalid");
  showVerdict("Working...");
}

async function illustrate(operation, query, request, answer, isCurrent) {
  const input = new URLSearchParams([...query].filter(([name]) => INPUT_OPTIONS.includes(name)));
  const ask = async (...call) => {
    const { ok, value } = await post(...call);
    if (!ok) throw new Error(value.detail);
    return value;
  };
  try {
    const read = operation === "read" ? answer : await ask("read", input, ...request);
    if (!isCurrent()) return;
    $("summary").prepend(`Read as ${read.format}. `);
    if (answer.graph.vertices + (answer.kept?.length ?? answer.graph.edges) > LARGEST_PICTURE) {
      throw new Error("The graph is too large to show here. POST /drawing?output=svg draws any size.");
    }
    const draw = (options, body) => ask("drawing", options, body, request[1]);
    const drawing = needsDrawing(answer) ? await drawingFor(operation, query, answer, read, draw) : {};
    if (!isCurrent()) return;
    download = [operation === "drawing" ? query : `layout=${layoutFor(answer.graph)}&arrows=${!!read.directed}&${input}`, ...request];
    showPicture(answer, read, { ...drawing, captions: read.captions });
  } catch (error) {
    if (isCurrent()) $("caption").textContent = `No picture: ${error.message}`;
  }
}

async function saveSvg() {
  const [given, ...request] = download;
  const query = new URLSearchParams(given);
  query.set("output", "svg");
  const reply = await post("drawing", query, ...request);
  if (!reply.ok) return showProblem(reply.value);
  const href = URL.createObjectURL(new Blob([reply.text], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: "graph.svg" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

async function run() {
  const thisRun = ++latestRun;
  const operation = $("operation").value;
  const query = new URLSearchParams($("options").value.trim());
  const request = [file ?? $("graph").value, $("token").value.trim()];
  clearResult();
  $("curl").textContent = curl(operation, query, ...request);
  try {
    const reply = await post(operation, query, ...request);
    if (thisRun !== latestRun) return;
    const text = reply.text.slice(0, LONGEST_TEXT).replace(/([\]}]),(?=\{"|"\w+":)/g, "$1,\n ");
    $("json").textContent = text + (reply.text.length > LONGEST_TEXT ? "\n... (cut here; curl gives all of it)" : "");
    if (!reply.ok) return showProblem(reply.value);
    if (!reply.value) return showVerdict("A file: its text is below");
    showAnswer(reply.value);
    await illustrate(operation, query, request, reply.value, () => thisRun === latestRun);
  } catch (error) {
    if (thisRun === latestRun) showProblem({ title: "No answer", detail: `The request failed (${error.message}). Is the service running?` });
  }
}

async function useFile(chosen) {
  if (!chosen) return;
  const bytes = new Uint8Array(await chosen.slice(0, LONGEST_TEXT).arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  const isShown = chosen.size <= LONGEST_TEXT && bytes[0] !== 0x1f; // not gzip
  file = chosen;
  $("graph").value = isShown ? new TextDecoder(encoding).decode(bytes) : "";
  $("graph").placeholder = isShown ? "" : `${chosen.name} is sent as it is.`;
  $("example").value = "";
  run();
}

function forgetFile() {
  file = null;
  $("file").value = $("graph").placeholder = "";
}

function useExample() {
  if (!$("example").value) return;
  forgetFile();
  $("graph").value = EXAMPLES[$("example").value];
  $("options").value = "";
  hintOptions();
  run();
}

function hintOptions() {
  $("options").placeholder = OPTION_HINTS[$("operation").value] ?? "";
  showControls($("controls"), $("options"), optionsOf[$("operation").value] ?? [], run);
}

$("example").append(...Object.keys(EXAMPLES).map((name) => new Option(name, name)));
$("example").onchange = useExample;
$("file").onchange = () => useFile($("file").files[0]);
$("graph").oninput = () => {
  forgetFile();
  $("example").value = "";
};
$("options").onchange = hintOptions;
$("download").onclick = saveSvg;
$("operation").onchange = () => {
  const known = optionsOf[$("operation").value]?.map(({ name }) => name);
  const left = [...new URLSearchParams($("options").value.trim())].filter(([name]) => known?.includes(name) ?? true);
  $("options").value = String(new URLSearchParams(left)).replaceAll("%2C", ",");
  hintOptions();
  run();
};
$("form").onsubmit = (event) => {
  event.preventDefault();
  run();
};
$("form").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
};
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    $("form").classList.toggle("dropping", type === "dragover");
    if (type === "drop") useFile(event.dataTransfer.files[0]);
  });
}
$("back").onclick = () => showStep($("step").valueAsNumber - 1);
$("forward").onclick = () => showStep($("step").valueAsNumber + 1);
$("step").oninput = () => showStep($("step").valueAsNumber);
$("zoom-in").onclick = () => picture.zoom(0.75);
$("zoom-out").onclick = () => picture.zoom(1 / 0.75);
$("zoom-fit").onclick = () => picture.fit();

fetch("./", { headers: { Accept: "application/json" } }).then((reply) => reply.json()).then(({ operations }) => {
  optionsOf = Object.fromEntries(operations.map(({ path, fields }) => [path.slice(1), fields]));
  hintOptions();
});
$("example").selectedIndex = 1;
useExample();
