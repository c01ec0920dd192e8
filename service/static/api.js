// Talking to the service, and saying the same with curl.

const LONGEST_INLINE = 4000;

// 1 and "1" are two vertices.
export const keyOf = (vertex) => stringify(vertex);
export const nameOf = (vertex) => (Array.isArray(vertex) ? `(${vertex.map(nameOf).join(", ")})` : String(vertex));

// JSON.stringify refuses large integers.
export function stringify(value) {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(stringify)}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  return `{${Object.entries(value).map(([name, member]) => `${JSON.stringify(name)}:${stringify(member)}`)}}`;
}

function parse(text) {
  return JSON.parse(text, (_, value, context) =>
    typeof value === "number" && !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? "")
      ? BigInt(context.source)
      : value);
}

const target = (operation, query) => `${operation}${String(query) ? `?${query}` : ""}`;

export async function post(operation, query, body, token) {
  const headers = { "Content-Type": "application/octet-stream" };
  if (token) headers.Authorization = `Bearer ${token}`;
  const response = await fetch(target(operation, query), { method: "POST", headers, body });
  const text = await response.text();
  const isJson = (response.headers.get("Content-Type") ?? "").includes("json");
  if (!response.ok && !isJson) throw new Error(`status ${response.status}`);
  return { ok: response.ok, text, value: isJson ? parse(text) : null };
}

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export function curl(operation, query, body, token) {
  const start = `curl ${quoted(new URL(target(operation, query), location.href).href)}`
    + (token ? ' -H "Authorization: Bearer $PLANARIUM_TOKEN"' : "");
  if (body instanceof File) return `${start} --data-binary ${quoted(`@./${body.name}`)}`;
  if (body.length > LONGEST_INLINE) return `${start} --data-binary @graph.txt  # the input, saved`;
  return `${start} --data-raw ${quoted(body)}`;
}
