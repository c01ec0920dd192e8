// A control for each option of an operation. They edit the query, which stays the one source of the request.

const LEFT_TO_THE_QUERY = ["columns", "header", "weight"];

function control({ name, help, choices, kind }, query, changed) {
  const label = Object.assign(document.createElement("label"), { textContent: `${name} `, title: help });
  const words = kind === "flag" ? ["true", "false"] : choices;
  const input = document.createElement(words ? "select" : "input");
  if (words) input.append(new Option("default", ""), ...words.map((word) => new Option(word, word)));
  else input.type = kind === "number" ? "number" : "text";
  Object.assign(input, { id: `option-${name}`, value: query.get(name) ?? "", onchange: () => changed(name, input.value) });
  label.append(input);
  return label;
}

export function showControls(parent, field, options, run) {
  const changed = (name, value) => {
    const query = new URLSearchParams(field.value.trim());
    if (value) query.set(name, value);
    else query.delete(name);
    field.value = String(query).replaceAll("%2C", ",");
    run();
  };
  const shown = options.filter(({ name, kind }) => kind !== "json" && !LEFT_TO_THE_QUERY.includes(name));
  parent.replaceChildren(...shown.map((option) => control(option, new URLSearchParams(field.value.trim()), changed)));
}
