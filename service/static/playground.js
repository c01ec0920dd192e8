// The form. Every change to it marks the answer as old, and a small graph is then run again by itself.

import { post } from "./api.js";
import { query, readingOnly, setQuery, showControls, updateControls, withLabels } from "./controls.js";
import { $ } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import * as result from "./result.js";
import * as source from "./source.js";

const LONGEST_RUN_AS_TYPED = 20000;
const LARGEST_READ = 30e6; // A larger file is not read first just to learn what suits it.
const TYPING_PAUSE = 350;
const MEMORY = `planarium ${location.pathname}`;

let service = null; // It has the questions, and the rules for suggesting one.
let running = new AbortController();
let timer = 0;
let isQuestionChosen = false; // The user has chosen it, so it is no longer suggested.
let suitedFormat = null; // The question and its options were last suited to this format, or null if that is due.

const question = () => service.questions.find(({ operation }) => operation === $("operation").value);

function remember() {
  const state = {
    text: $("graph").value, file: source.hiddenFileName(), example: $("example").value,
    operation: $("operation").value, options: $("options").value, isQuestionChosen, suitedFormat,
  };
  try {
    sessionStorage.setItem(MEMORY, JSON.stringify(state));
  } catch {
    // The text is too long to keep, or storage is switched off. An older text must not come back in its place.
    try { sessionStorage.removeItem(MEMORY); } catch { /* There is no storage at all. */ }
  }
}

function recalled() {
  try {
    return JSON.parse(sessionStorage.getItem(MEMORY));
  } catch {
    return null;
  }
}

function ask(operation) {
  $("operation").value = operation;
  if (!question()) $("operation").selectedIndex = 0;
  showControls(question().fields, run);
  result.offerOutputs(question().outputs);
}

// Every two vertices are joined, by weights from -1 to 1 that are not all whole.
function areCorrelations({ edges, graph }) {
  const weights = edges.map((edge) => Number(edge[2]));
  return graph.edges === graph.vertices * (graph.vertices - 1) / 2
    && weights.every((weight) => Math.abs(weight) < 1.001)
    && !weights.every(Number.isInteger);
}

function fits({ formats, warning, has_positions: hasPositions, most_edges: mostEdges, correlations }, read) {
  return (formats?.includes(read.format) ?? true)
    && (!warning || read.warnings.some(({ code }) => code === warning))
    && (!hasPositions || read.positions?.length === read.vertices.length)
    && (!correlations || areCorrelations(read))
    && !(read.edges.length > mostEdges);
}

// Choose the question that suits the file, unless the user has, and add the options that the two need.
function suit(read) {
  const rules = service.suggestions.filter((rule) => fits(rule, read));
  if (!isQuestionChosen && rules[0].operation !== $("operation").value) {
    setQuery(readingOnly(query(), question().fields));
    ask(rules[0].operation);
  }
  const suggested = new URLSearchParams(rules.find(({ operation }) => operation === $("operation").value)?.options);
  setQuery([...query(), ...[...suggested].filter(([name]) => !query().has(name))]);
}

// Stop all that is under way, since it belongs to a form that is no more.
function interrupt(advice) {
  clearTimeout(timer);
  running.abort();
  running = new AbortController();
  result.markOld(advice);
  remember();
}

async function run() {
  interrupt("Working...");
  const body = source.body();
  if (body === "") return result.showNothing("Type or paste a graph, open a file, or choose an example.");
  const { signal } = running;
  const base = { body, token: $("token").value.trim(), signal };
  try {
    const reading = () => readingOnly(query(), question().fields);
    const isSmall = (body.size ?? body.length) <= LARGEST_READ;
    const reply = isSmall ? await post({ ...base, operation: "read", query: reading() }) : null;
    const read = reply?.ok ? reply.value : null;
    if (read && read.format !== suitedFormat && !$("example").value) suit(read);
    suitedFormat = read?.format ?? suitedFormat;
    if (query().has("output")) { // The page shows the picture and the JSON anyway, and offers the others to save.
      if (question().outputs.includes(query().get("output"))) $("output").value = query().get("output");
      setQuery([...query()].filter(([name]) => name !== "output"));
    }
    updateControls();
    remember();
    const parameters = withLabels(query(), question().fields, read);
    const request = { ...base, operation: $("operation").value, query: parameters, reading: reading() };
    await result.showReply(request, await post(request), question(), read);
  } catch (error) {
    if (!signal.aborted) result.showFailure("No answer", `The request failed (${error.message}). Is the service running?`);
  }
}

function runSoon() {
  const isSmall = (source.body().size ?? source.body().length) <= LONGEST_RUN_AS_TYPED;
  interrupt(isSmall ? "" : "Press Run to answer for what is now in the form.");
  if (isSmall) timer = setTimeout(run, TYPING_PAUSE);
}

// Options belong to the graph that they were set for.
function startAfresh() {
  $("example").value = $("options").value = $("find").value = "";
  suitedFormat = null;
  updateControls();
}

async function useFile(file) {
  if (!file) return;
  interrupt("Reading the file...");
  const hadGraph = source.body() !== "";
  try {
    await source.useFile(file);
  } catch (error) {
    return result.showFailure("The file cannot be read", `${file.name}: ${error.message}`);
  } finally {
    $("file").value = ""; // Otherwise choosing the same file again would go unnoticed.
  }
  if (hadGraph) startAfresh();
  return run();
}

function useExample(name) {
  const { text, operation, options = "" } = EXAMPLES[name];
  source.useText(text);
  startAfresh();
  $("example").value = name;
  $("options").value = options;
  isQuestionChosen = false;
  ask(operation);
  run();
}

function listen() {
  $("example").onchange = () => $("example").value && useExample($("example").value);
  $("file").onchange = () => useFile($("file").files[0]);
  $("graph").oninput = () => {
    if (source.noteEdit()) startAfresh();
    $("example").value = "";
    runSoon();
  };
  $("options").oninput = runSoon;
  $("token").onchange = run;
  $("operation").onchange = () => {
    isQuestionChosen = true;
    suitedFormat = null;
    setQuery(readingOnly(query(), question().fields));
    ask($("operation").value);
    run();
  };
  $("form").onsubmit = (event) => {
    event.preventDefault();
    run();
  };
  $("form").onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  };
  $("settings").addEventListener("change", () => $("words").scrollIntoView({ block: "nearest" }));
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      $("form").classList.toggle("dropping", type === "dragover");
      if (type === "drop") useFile(event.dataTransfer.files[0]);
    });
  }
}

// After a reload or the Back button the form comes from our own record, and the answer is asked for again.
function restore(state) {
  source.useText(state.text, state.file && `Open ${state.file} again: a file that is not shown here is not kept.`);
  $("example").value = state.example;
  $("options").value = state.options;
  ({ isQuestionChosen, suitedFormat } = state);
  ask(state.operation);
  run();
}

try {
  service = (await (await fetch("./", { headers: { Accept: "application/json" } })).json()).playground;
} catch (error) {
  result.showFailure("No answer", `The service did not describe itself (${error.message}). Reload the page.`);
}
if (service) {
  $("operation").append(...service.questions.map(({ operation, question: words }) => new Option(words, operation)));
  const offered = Object.keys(EXAMPLES).filter((name) => service.questions.some(({ operation }) => operation === EXAMPLES[name].operation));
  $("example").append(...offered.map((name) => new Option(name, name)));
  listen();
  const typedEarly = $("graph").value && { text: $("graph").value, example: "", options: "", isQuestionChosen, suitedFormat };
  const state = typedEarly || recalled();
  if (state) restore(state);
  else useExample(offered[0]);
}
