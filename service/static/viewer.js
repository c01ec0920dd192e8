// Shows an SVG of the service, and zooms, pans and searches it. The file itself is never changed: its sheet is moved.

import { $ } from "./dom.js";

const MOST_ENLARGED = 1.7; // A small picture is not blown up to fill the frame.
const MOST_OFFERED_NAMES = 3000;
const READABLE_HEIGHT = 17; // Pixels of a line of text that has been found.
const PAN_KEYS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOM_KEYS = { "+": 1.25, "=": 1.25, "-": 0.8 };

const frame = $("picture");
const sheet = $("sheet");
const pointers = new Map();
let view = { x: 0, y: 0, scale: 1 };
let isFitted = true; // The user has not moved the view, so it follows the size of the frame.
let names = []; // Each has a text element of the picture, its words, and its vertex's label.
let found = null;

export const parsed = (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement;

function look(x, y, scale) {
  view = { x, y, scale };
  $("figure").classList.toggle("fitted", isFitted);
  sheet.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  $("found").hidden = !found;
  if (!found) return;
  const [box, origin] = [found.getBoundingClientRect(), frame.getBoundingClientRect()];
  const sides = { left: box.x - origin.x - 9, top: box.y - origin.y - 7, width: box.width + 16, height: box.height + 12 };
  for (const [side, pixels] of Object.entries(sides)) $("found").style[side] = `${pixels}px`;
}

function fit() {
  const [width, height] = [sheet.offsetWidth || 1, sheet.offsetHeight || 1];
  const room = frame.clientWidth - ($("zoom-in").offsetWidth && $("zoom").offsetWidth + 8); // The buttons cover nothing.
  const scale = Math.min(MOST_ENLARGED, room / width, frame.clientHeight / height);
  isFitted = true;
  look((room - width * scale) / 2, (frame.clientHeight - height * scale) / 2, scale);
}

function pan(dx, dy) {
  isFitted = false;
  look(view.x + dx, view.y + dy, view.scale);
}

// Zoom round a point of the window, or round the middle of the frame.
function zoom(factor, point) {
  const origin = frame.getBoundingClientRect();
  const x = point ? point.clientX - origin.x : origin.width / 2;
  const y = point ? point.clientY - origin.y : origin.height / 2;
  isFitted = false;
  look(x + (view.x - x) * factor, y + (view.y - y) * factor, view.scale * factor);
}

function wordsOf(text) {
  const lines = text.children.length ? [...text.children] : [text];
  const isNumbered = lines.length > 1 && lines[0].hasAttribute("font-weight");
  const words = isNumbered ? text.textContent.slice(lines[0].textContent.length) : text.textContent;
  return words.trim();
}

// Show a picture, or none. With `keepsView`, a view that the user has chosen stays.
export function show(svg, keepsView = false) {
  sheet.replaceChildren(...(svg ? [svg] : []));
  $("figure").classList.toggle("filled", Boolean(svg));
  const texts = [...sheet.querySelectorAll("text:not(.legend *, .edge *, .edge-label)")];
  names = texts.map((text) => {
    const label = text.closest("[data-vertex]")?.dataset.vertex ?? text.closest(".node")?.firstChild.textContent;
    return { text, words: wordsOf(text), label };
  });
  const offered = [...new Set(names.map(({ words }) => words))].slice(0, MOST_OFFERED_NAMES);
  $("names").replaceChildren(...offered.map((words) => new Option("", words)));
  $("find").disabled = !names.length;
  found = null;
  if (isFitted || !keepsView) fit();
  else look(view.x, view.y, view.scale);
}

// Bring a vertex to the middle at a readable size, and say whether there is one. A whole name wins over a part of one.
export function find(wanted) {
  const folded = (text) => (text ?? "").normalize("NFKD").replace(/\p{M}|\s/gu, "").toLowerCase();
  const key = folded(wanted);
  const match = key && (names.find(({ words, label }) => words === wanted || label === wanted)
    ?? names.find(({ words, label }) => folded(words) === key || folded(label) === key)
    ?? names.find(({ words }) => folded(words).includes(key)));
  found = match?.text ?? null;
  if (!found) {
    look(view.x, view.y, view.scale);
    return false;
  }
  zoom(Math.max(1, READABLE_HEIGHT * Math.max(1, found.children.length) / found.getBoundingClientRect().height));
  const [box, origin] = [found.getBoundingClientRect(), frame.getBoundingClientRect()];
  pan(origin.x + origin.width / 2 - box.x - box.width / 2, origin.y + origin.height / 2 - box.y - box.height / 2);
  return true;
}

function drag(event) {
  const last = pointers.get(event.pointerId);
  if (!last) return;
  const other = [...pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
  const apart = (finger) => Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY) || 1;
  if (other) zoom(apart(event) / apart(last), other);
  else pan(event.clientX - last.clientX, event.clientY - last.clientY);
  pointers.set(event.pointerId, event);
}

function press(event) {
  if (event.ctrlKey || event.metaKey) return;
  if (event.key in PAN_KEYS) pan(...PAN_KEYS[event.key].map((step) => step * frame.clientWidth / 10));
  else if (event.key in ZOOM_KEYS) zoom(ZOOM_KEYS[event.key]);
  else if (event.key === "0") fit();
  else return;
  event.preventDefault();
}

frame.addEventListener("wheel", (event) => {
  if (!sheet.firstChild) return;
  event.preventDefault();
  zoom(event.deltaY > 0 ? 1 / 1.15 : 1.15, event);
}, { passive: false });
frame.onpointerdown = (event) => {
  frame.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, event);
};
frame.onpointermove = drag;
frame.onpointerup = frame.onpointercancel = (event) => pointers.delete(event.pointerId);
frame.onkeydown = press;
$("zoom-in").onclick = () => zoom(1.4);
$("zoom-out").onclick = () => zoom(1 / 1.4);
$("zoom-fit").onclick = fit;
new ResizeObserver(() => isFitted && fit()).observe(frame);
