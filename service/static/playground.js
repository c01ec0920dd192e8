// The form, and what it shows of an answer.

import { curl, post } from "./api.js";
import { EXAMPLES } from "./examples.js";
import { Picture } from "./picture.js";
import { needsDrawing, sceneOf, stepScene } from "./scenes.js";

const LARGEST_PICTURE = 20000; // vertices and edges
const LONGEST_TEXT = 200000;
const DRAWING_OPTIONS = ["input", "columns", "header", "layout"];
const OPTION_HINTS = {
  embedding: "algorithm=branches", planarity: "certificate=false", drawing: "layout=grid", explain: "columns=1,2",
  "st-numbering": "s=a&t=g", "hamiltonian-embed": "cycle=a,b,c", "book-embedding": "order=a,b,c", verify: "",
};

const $ = (id) => document.getElementById(id);
const picture = new Picture($("picture"));
let file = null; // sent as it is, until the text is edited
let latestRun = 0;
let tour = null; // the steps of an explanation, and the drawing that they are shown on

function element(name, text) {
  const result = document.createElement(name);
  result.textContent = text;
  return result;
}

function verdictOf(answer) {
  if ("valid" in answer) return [answer.valid, answer.valid ? "The proof is valid" : `Not valid. ${answer.reason}`];
  if ("embeddable" in answer) return [answer.embeddable, answer.embeddable ? "Fits on two pages" : "Does not fit on two pages"];
  if ("numbering" in answer) return [true, `Numbered from ${answer.s} to ${answer.t}`];
  const reason = answer.certificate ? `: it contains a subdivision of ${answer.certificate.type}` : "";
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

function showPicture(operation, answer, drawing) {
  const steps = (answer.blocks ?? []).flatMap((block) => block.steps.map((_, place) => [block, place]));
  if (steps.length) {
    tour = { steps, drawing };
    $("stepper").hidden = false;
    $("step").max = steps.length - 1;
    showStep(0);
  } else {
    showScene(sceneOf(operation, answer, drawing));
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
    if (!reply.value) return showVerdict("An SVG: its text is below");
    showAnswer(reply.value);
    if (reply.value.graph.vertices + reply.value.graph.edges > LARGEST_PICTURE) {
      $("caption").textContent = "The graph is too large to show here. POST /drawing?output=svg draws any size.";
      return;
    }
    const options = new URLSearchParams([...query].filter(([name]) => DRAWING_OPTIONS.includes(name)));
    const drawing = needsDrawing(reply.value) ? await post("drawing", `with_edges=true&output=json&${options}`, ...request) : null;
    if (thisRun !== latestRun) return;
    if (drawing && !drawing.ok) $("caption").textContent = `No picture: ${drawing.value.detail}`;
    else showPicture(operation, reply.value, drawing?.value);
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
  run();
}

function hintOptions() {
  $("options").placeholder = OPTION_HINTS[$("operation").value];
}

$("example").append(...Object.keys(EXAMPLES).map((name) => new Option(name, name)));
$("example").onchange = useExample;
$("file").onchange = () => useFile($("file").files[0]);
$("graph").oninput = () => {
  forgetFile();
  $("example").value = "";
};
$("operation").onchange = () => {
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

hintOptions();
$("example").selectedIndex = 1;
useExample();
