// What the page shows of an answer. Whatever no longer belongs to the form is marked as old.

import { curl, post, withParameters } from "./api.js";
import { $, element } from "./dom.js";
import { summaryOf, verdictOf } from "./verdicts.js";
import * as viewer from "./viewer.js";

const LONGEST_TEXT = 200000;
const MOST_VERTICES = 30000; // Nothing is asked for that the service would draw without names, or refuse.
const MOST_EDGES = 4 * MOST_VERTICES;
const TOO_LARGE = "This graph is too large to draw well.";
const ADVICE_FOR_CURL = / The body is one line: curl -d .*$/; // It is of no use to someone who types in the box.
const EXTENSIONS = { elk: "elk.json" };

let shown = null; // It has the request whose answer is shown, that answer's steps, and its files by output.
let latestPicture = 0;

function showVerdict(text, kind = "") {
  Object.assign($("verdict"), { textContent: text, className: kind });
}

function showNotice(text, showAnyway = null) {
  $("notice").hidden = !text;
  $("caption").textContent = text;
  Object.assign($("anyway"), { hidden: !showAnyway, onclick: showAnyway });
}

function showNoPicture(why, showAnyway = null) {
  viewer.show(null);
  $("figure").classList.remove("old");
  showNotice(why, showAnyway);
}

export function markOld(advice) {
  shown = null;
  latestPicture += 1;
  const hasAnswer = !["", "Working..."].includes($("verdict").textContent);
  if (hasAnswer) $("verdict").className = "";
  else showVerdict("Working...");
  Object.assign($("old"), { hidden: !hasAnswer, textContent: "Old answer" });
  $("answer").classList.toggle("old", hasAnswer);
  $("figure").classList.add("old");
  $("copy").disabled = $("download").disabled = true;
  showNotice(advice);
}

// Remove all of the last answer but its picture, which stays dimmed until the next one comes.
function clear() {
  for (const id of ["problems", "summary", "warnings", "json", "curl", "done"]) $(id).replaceChildren();
  $("old").hidden = $("stepper").hidden = true;
  $("answer").classList.remove("old");
  $("graph").removeAttribute("aria-invalid");
}

export function showNothing(advice) {
  clear();
  showVerdict("");
  showNoPicture(advice);
}

export function offerOutputs(outputs) {
  const ordered = [...outputs].sort((one, other) => (other === "svg") - (one === "svg"));
  $("output").replaceChildren(...ordered.map((output) => new Option(output.toUpperCase(), output)));
}

function selectLine(line) {
  const lines = $("graph").value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  $("graph").focus();
  $("graph").setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  $("graph").scrollTop = $("graph").scrollHeight * (line - 3) / lines.length;
}

function showFaults({ title, detail: fullDetail, errors = [] }) {
  const detail = fullDetail.replace(ADVICE_FOR_CURL, "");
  showVerdict(title, "no");
  if (errors.some(({ parameter }) => !parameter)) $("graph").setAttribute("aria-invalid", "true");
  const faults = errors.map(({ line, pointer, parameter, detail: text }) => {
    const place = parameter ?? pointer ?? "#"; // The pointer "#" is the whole body, which needs no naming.
    if (!line) return element("p", place === "#" ? text : `${place}: ${text}`);
    const fault = element("p", errors.length === 1 ? detail.replace(`Line ${line}: `, "") : text);
    fault.prepend(element("button", `Line ${line}`, { type: "button", onclick: () => selectLine(line) }));
    return fault;
  });
  $("problems").replaceChildren(...(faults.length ? faults : [element("p", detail)]));
}

export function showFailure(title, detail) {
  showNothing("");
  showFaults({ title, detail });
}

// Ask the service for the picture, and show that very file. A refusal may carry one too.
async function showPicture(request, keepsView = false) {
  const [own, ticket] = [shown, ++latestPicture];
  $("figure").classList.add("old");
  showNotice("Drawing the picture...");
  const pending = post(withParameters(request, { output: "svg" })).then((reply) => {
    const text = reply.ok ? reply.text : reply.value.picture;
    if (!text) throw new Error(reply.value.type.endsWith("too-large") ? `${TOO_LARGE} ${reply.value.detail}` : reply.value.detail);
    return { text, file: reply.ok ? reply.file : new Blob([text], { type: "image/svg+xml" }) };
  });
  own.files.svg = pending;
  try {
    const svg = viewer.parsed((await pending).text);
    if (ticket !== latestPicture) return;
    const display = () => {
      $("figure").classList.remove("old");
      showNotice("");
      viewer.show(svg, keepsView);
    };
    const codes = (svg.dataset.warnings ?? "").split(" ");
    if (codes.includes("too-large-to-draw")) showNoPicture(TOO_LARGE);
    else if (codes.includes("crowded") && !keepsView) showNoPicture(`${TOO_LARGE} Its picture is crowded.`, display);
    else display();
  } catch (error) {
    if (ticket === latestPicture) showNoPicture(own.isRefused ? "" : `No picture. ${error.message}`);
  }
}

function showStep(wanted, keepsView = true) {
  if (!shown?.steps.length) return;
  const { steps, request } = shown;
  const step = Math.max(1, Math.min(steps.length, wanted));
  const { text, stack } = steps[step - 1];
  const listed = (paths) => paths.join(", ") || "none";
  $("step").value = step;
  $("back").setAttribute("aria-disabled", step === 1);
  $("forward").setAttribute("aria-disabled", step === steps.length);
  $("sentence").textContent = `Step ${step} of ${steps.length}. ${text}`;
  $("stack").replaceChildren(...stack.map(({ left, right }) => element("li", `left: ${listed(left)}; right: ${listed(right)}`)));
  showPicture(withParameters(request, { step }), keepsView);
}

// An answer without a verdict of its own, such as a diagram, is headed by whether the graph is planar.
async function verdictFor(request, answer, read) {
  const own = verdictOf(answer, read);
  if (own) return own;
  const query = new URLSearchParams([...request.reading, ["certificate", "false"]]);
  const { ok, value } = await post({ ...request, operation: "planarity", query });
  return ok ? verdictOf({ planar: value.planar, crossing_count: answer.crossing_count }) : [true, "Answered"];
}

// `question` is the service's description of the operation, and `read` the answer of /read, if there is one.
export async function showReply(request, reply, question, read) {
  const answer = reply.value;
  const verdict = reply.ok && await verdictFor(request, answer, read);
  const hasSteps = question.fields.some(({ name }) => name === "step");
  const steps = (hasSteps && answer.blocks?.flatMap((block) => block.steps ?? [])) || [];
  shown = { request, steps, isRefused: !reply.ok, files: { json: reply } };
  clear();
  $("copy").disabled = $("download").disabled = false;
  $("curl").textContent = curl(request);
  const text = reply.text.slice(0, LONGEST_TEXT).replace(/([\]}]),(?=\{"|"\w+":)/g, "$1,\n ");
  $("json").textContent = text + (reply.text.length > LONGEST_TEXT ? "\n... (cut here; Save gives all of it)" : "");
  if (reply.ok) {
    showVerdict(verdict[1], verdict[0] ? "yes" : "no");
    $("summary").textContent = summaryOf(answer, read);
    $("warnings").replaceChildren(...answer.warnings.map(({ detail }) => element("li", detail)));
  } else {
    showFaults(answer);
  }
  const hasProof = reply.ok || "certificate" in answer;
  if (!question.outputs.includes("svg") || !hasProof) return showNoPicture("");
  if (answer.graph?.vertices > MOST_VERTICES || (answer.kept?.length ?? answer.graph?.edges) > MOST_EDGES) return showNoPicture(TOO_LARGE);
  if (!steps.length) return showPicture(request);
  $("stepper").hidden = false;
  $("step").max = steps.length;
  return showStep(Number(request.query.get("step")) || 1, false);
}

// The answer in the chosen output. The picture and the JSON are the ones that are shown.
async function chosenFile() {
  const [own, output] = [shown, $("output").value];
  const name = `${own.request.operation}.${EXTENSIONS[output] ?? output}`;
  if (own.files[output]) return { name, ...await own.files[output] };
  const reply = await post(withParameters(own.request, { output }));
  if (!reply.ok) throw new Error(reply.value.detail);
  return { name, ...reply };
}

function save({ name, file }) {
  const href = URL.createObjectURL(file);
  element("a", "", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

// A page that is not served securely has no clipboard but that of the older interface.
async function copy({ text }) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  document.addEventListener("copy", (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  }, { once: true });
  if (!document.execCommand("copy")) throw new Error("The browser did not allow it.");
}

function offer(button, use, done) {
  $(button).onclick = async () => {
    try {
      $("done").textContent = "";
      await use(await chosenFile());
      $("done").textContent = done;
    } catch (error) {
      $("done").textContent = `Not ${done.toLowerCase()}. ${error.message}`;
    }
  };
}

offer("download", save, "Saved");
offer("copy", copy, "Copied");
$("back").onclick = () => showStep($("step").valueAsNumber - 1);
$("forward").onclick = () => showStep($("step").valueAsNumber + 1);
$("step").onchange = () => showStep($("step").valueAsNumber);
$("find").oninput = () => {
  const wanted = $("find").value.trim();
  $("done").textContent = viewer.find(wanted) || !wanted ? "" : "No vertex has this name";
};
