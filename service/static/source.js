// The graph in the box. A file is sent as its own bytes until its text is edited.

import { $ } from "./dom.js";

const LONGEST_SHOWN = 200000;
const HINT = "Type, paste or drop JSON, CSV, an edge list, a matrix, DOT, Mermaid, GraphML, GML, graph6, GeoJSON or the like.";
const DECLARED_ENCODING = /^(\s*<\?xml[^>]{0,100}?encoding=["'])([\w.-]{1,40})/;

let file = null;
let previousText = "";

// The text of a file, read as the service reads it, or null if it is not text.
function decoded(bytes) {
  const declared = DECLARED_ENCODING.exec(new TextDecoder("windows-1252").decode(bytes.slice(0, 200)))?.[2];
  const isLittleEndian = bytes[0] === 0xff || (bytes[1] === 0 && bytes[3] === 0);
  const isBigEndian = bytes[0] === 0xfe || (bytes[0] === 0 && bytes[2] === 0);
  const wide = [isLittleEndian && "utf-16le", isBigEndian && "utf-16be"];
  for (const encoding of [...wide, "utf-8", declared, "windows-1252"].filter(Boolean)) {
    try {
      const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
      return /[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(text) ? null : text;
    } catch {
      // It is not in this encoding, so try the next.
    }
  }
  return null;
}

function show(text, origin) {
  $("graph").value = text;
  $("graph").setSelectionRange(0, 0);
  $("graph").scrollTo(0, 0);
  previousText = $("graph").value;
  $("origin").textContent = origin || HINT;
  $("origin").classList.toggle("file", Boolean(origin));
}

export function useText(text, origin = "") {
  file = null;
  show(text, origin);
}

// The file is copied into memory, because a browser refuses to read one again after it has changed on disk.
export async function useFile(chosen) {
  const bytes = new Uint8Array(await chosen.arrayBuffer());
  const text = bytes.length <= LONGEST_SHOWN ? decoded(bytes) : null;
  file = new File([bytes], chosen.name);
  show(text ?? "", text === null ? `${chosen.name} is sent as it is, and is not shown here.` : `From ${chosen.name}`);
}

// Take note of an edit, and say whether it has replaced the graph by another, rather than changed it.
export function noteEdit() {
  const [before, after] = [previousText, $("graph").value];
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start += 1;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end += 1;
  const isAnother = (file !== null && before === "") || start + end < before.length / 2;
  if (file || isAnother) $("origin").textContent = HINT;
  $("origin").classList.remove("file");
  file = null;
  previousText = after;
  return isAnother;
}

// Edited text is sent as UTF-8, so XML must no longer declare the encoding that it had on disk.
export const body = () => file ?? $("graph").value.replace(DECLARED_ENCODING, "$1UTF-8");
export const hiddenFileName = () => (file && previousText === "" ? file.name : "");
