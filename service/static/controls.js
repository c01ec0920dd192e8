// A control for each option of an operation. They edit the query, which stays the one source of the request.

import { queryText, spellingOf } from "./api.js";
import { $, element } from "./dom.js";

export const query = () => new URLSearchParams($("options").value.trim());

export function setQuery(parameters) {
  $("options").value = queryText(new URLSearchParams(parameters));
}

function control({ name, help, choices, kind, names_vertices: namesVertices }, changed) {
  const words = kind === "flag" ? ["true", "false"] : choices;
  const input = element(words ? "select" : "input", "", { id: `option-${name}` });
  if (words) input.append(new Option("default", ""), ...words.map((word) => new Option(word, word)));
  else input.type = kind === "number" ? "number" : "text";
  if (namesVertices) input.setAttribute("list", "names");
  input.onchange = () => {
    const parameters = query();
    if (input.value) parameters.set(name, input.value);
    else parameters.delete(name);
    setQuery(parameters);
    changed();
  };
  const label = element("label", `${name} `, { title: help });
  label.append(input);
  return label;
}

// Make the controls for a question's fields. Those that say how to read the file are folded away.
export function showControls(fields, changed) {
  const shown = fields.filter(({ kind }) => kind !== "json");
  $("controls").replaceChildren(...shown.filter((field) => !field.reads_body).map((field) => control(field, changed)));
  $("reading-controls").replaceChildren(...shown.filter((field) => field.reads_body).map((field) => control(field, changed)));
}

// Make the controls say what the query does.
export function updateControls() {
  const parameters = query();
  for (const input of $("settings").querySelectorAll(".controls :is(input, select)")) {
    input.value = parameters.get(input.id.replace("option-", "")) ?? "";
    if (input.value && $("reading").contains(input)) $("reading").open = true;
  }
}

export function readingOnly(parameters, fields) {
  const names = fields.filter((field) => field.reads_body).map(({ name }) => name);
  return new URLSearchParams([...parameters].filter(([name]) => names.includes(name)));
}

// Replace captions by labels in the options that name vertices. A label, or a caption that two vertices share, stays.
export function withLabels(parameters, fields, read) {
  if (!read?.captions) return parameters;
  const labels = new Set(read.vertices.map(spellingOf));
  const byCaption = new Map();
  for (const { vertex, caption } of read.captions) {
    const oneLine = caption.split(/\s+/).join(" ").trim();
    byCaption.set(oneLine, byCaption.has(oneLine) ? null : spellingOf(vertex));
  }
  const labelOf = (name) => (labels.has(name.trim()) ? null : byCaption.get(name.trim()));
  const translated = new URLSearchParams(parameters);
  for (const { name } of fields.filter((field) => field.names_vertices && parameters.has(field.name))) {
    const value = parameters.get(name);
    translated.set(name, labelOf(value) ?? value.split(",").map((part) => labelOf(part) ?? part).join(","));
  }
  return translated;
}
