// An SVG that shows a scene, and can be zoomed and panned. Labels only ever become text nodes.
//
// A scene has `nodes` ({x, y, label, note, kind, hue}), `edges` ({from, to, kind, path, hue}) and `faces` ({nodes,
// hue}). Lengths are such that a short edge is about 50.

const RADIUS = 11;
const PAN_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOM_KEYS = { "+": 0.8, "=": 0.8, "-": 1.25 };

const colour = (index) => `hsl(${(index * 137) % 360} 70% 55%)`;

function add(parent, name, attributes, text) {
  const element = document.createElementNS(parent.namespaceURI, name);
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  if (text !== undefined) element.textContent = text;
  parent.append(element);
  return element;
}

export class Picture {
  constructor(svg) {
    this.svg = svg;
    this.pointers = new Map();
    svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15, this.locate(event));
    }, { passive: false });
    svg.addEventListener("pointerdown", (event) => {
      svg.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, event);
    });
    svg.addEventListener("pointermove", (event) => this.drag(event));
    for (const end of ["pointerup", "pointercancel"]) {
      svg.addEventListener(end, (event) => this.pointers.delete(event.pointerId));
    }
    svg.addEventListener("keydown", (event) => this.press(event));
  }

  show({ nodes, edges, faces = [] }) {
    this.svg.replaceChildren();
    for (const { nodes: corners, hue } of faces) {
      add(this.svg, "polygon", { class: "face", points: corners.map(({ x, y }) => `${x},${y}`).join(" "), fill: colour(hue) });
    }
    for (const { from, to, kind = "", path, hue } of edges) {
      const line = add(this.svg, "path", { class: `edge ${kind}`, d: path ?? `M${from.x} ${from.y}L${to.x} ${to.y}` });
      if (hue !== undefined) line.style.stroke = colour(hue);
    }
    for (const { x, y, label, note, kind = "", hue } of nodes) {
      const group = add(this.svg, "g", { class: `node ${kind}`, transform: `translate(${x} ${y})` });
      const inside = note ?? (label.length <= 3 ? label : "");
      const dot = add(group, "circle", { r: inside ? RADIUS : RADIUS * 0.6 });
      if (hue !== undefined) dot.style.fill = colour(hue);
      add(dot, "title", {}, label);
      add(group, "text", { "font-size": inside.length > 2 ? 9 : 12 }, inside);
      if (label && (inside !== label || note !== undefined)) {
        const short = label.length > 24 ? `${label.slice(0, 21)}...` : label;
        add(group, "text", { class: "beside", y: -RADIUS - 7, "font-size": 11 }, short);
      }
    }
  }

  fit() {
    const { x, y, width, height } = this.svg.getBBox();
    const margin = 20 + Math.max(0, 260 - Math.max(width, height)) / 2;
    this.look(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  look(x, y, width, height) {
    this.view = { x, y, width, height };
    this.svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
  }

  zoom(factor, centre) {
    const { x, y, width, height } = this.view;
    const fixed = centre ?? { x: x + width / 2, y: y + height / 2 };
    this.look(fixed.x + (x - fixed.x) * factor, fixed.y + (y - fixed.y) * factor, width * factor, height * factor);
  }

  pan(dx, dy) {
    this.look(this.view.x + dx, this.view.y + dy, this.view.width, this.view.height);
  }

  locate({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const other = [...this.pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) {
      const apart = (finger) => Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY) || 1;
      this.zoom(apart(last) / apart(event), this.locate(other));
    } else {
      const [from, to] = [this.locate(last), this.locate(event)];
      this.pan(from.x - to.x, from.y - to.y);
    }
    this.pointers.set(event.pointerId, event);
  }

  press(event) {
    if (event.ctrlKey || event.metaKey) return;
    if (event.key in PAN_KEYS) this.pan(...PAN_KEYS[event.key].map((step) => step * this.view.width / 10));
    else if (event.key in ZOOM_KEYS) this.zoom(ZOOM_KEYS[event.key]);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}
