export const byId = (id) => document.getElementById(id);

/** Strings among the children become text, never markup. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** The JSON of one of the calculator's routes. A refusal is thrown, in the server's words. */
export async function ask(route, parameters, body) {
  const options = body === undefined ? {} : { method: "POST", headers: { "Content-Type": "text/csv" }, body };
  const reply = await fetch(`${route}?${new URLSearchParams(parameters)}`, options).catch(() => {
    throw new Error("The server could not be reached. Check the connection, and try again.");
  });
  const type = reply.headers.get("Content-Type") ?? "";
  if (reply.ok && type.startsWith("application/json")) {
    return reply.json();
  }
  throw new Error(
    type.startsWith("text/plain")
      ? (await reply.text()).trim()
      : `The server gave status ${reply.status}, and no answer. Reload the page, and try again.`,
  );
}

export function position(latitude, longitude, decimals) {
  const angle = (degrees, sides) => `${Math.abs(degrees).toFixed(decimals)}°${sides[degrees < 0 ? 1 : 0]}`;
  return `${angle(latitude, "NS")} ${angle(longitude, "EW")}`;
}
