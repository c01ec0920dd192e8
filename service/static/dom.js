// Users' text only ever enters the page as the text of an element.

export const $ = (id) => document.getElementById(id);

export function element(name, text, properties = {}) {
  return Object.assign(document.createElement(name), { textContent: text }, properties);
}
