// Talking to the service, and saying the same with curl.

const LONGEST_INLINE = 4000;

// A vertex as people read it, and as a query spells it.
export const nameOf = (vertex) => (Array.isArray(vertex) ? `(${vertex.map(nameOf).join(", ")})` : String(vertex));
export const spellingOf = (vertex) => (Array.isArray(vertex) ? JSON.stringify(vertex) : String(vertex));

// Integers that a double cannot hold become BigInts, so that two long labels stay two.
function parse(text) {
  return JSON.parse(text, (_, value, context) =>
    typeof value === "number" && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? "")
      ? BigInt(context.source)
      : value);
}

export const queryText = (query) => String(query).replaceAll("%2C", ",");
const target = ({ operation, query }) => `${operation}${String(query) ? `?${queryText(query)}` : ""}`;

// The same request, with some more parameters.
export function withParameters(request, parameters) {
  const query = new URLSearchParams(request.query);
  for (const [name, value] of Object.entries(parameters)) query.set(name, value);
  return { ...request, query };
}

// A request has an operation, a query, a body, a token and a signal. `file` is the reply's very bytes.
export async function post(request) {
  const headers = { "Content-Type": "application/octet-stream" };
  if (request.token) headers.Authorization = `Bearer ${request.token}`;
  const response = await fetch(target(request), { method: "POST", headers, body: request.body, signal: request.signal });
  const file = await response.blob();
  const text = await file.text();
  request.signal.throwIfAborted();
  const isJson = file.type.includes("json");
  if (!response.ok && !isJson) throw new Error(`status ${response.status}`);
  return { ok: response.ok, file, text, value: isJson ? parse(text) : null };
}

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export function curl(request) {
  const { body, token } = request;
  const address = new URL(target(request), location.href).href;
  const start = `curl ${quoted(address)}${token ? ' -H "Authorization: Bearer $PLANARIUM_TOKEN"' : ""}`;
  if (body instanceof File) return `${start} --data-binary ${quoted(`@./${body.name}`)}`;
  if (body.length > LONGEST_INLINE) return `${start} --data-binary @graph.txt  # the input, saved`;
  return `${start} --data-raw ${quoted(body)}`;
}
