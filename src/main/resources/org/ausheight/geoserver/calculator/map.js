// The map of the separation. The server colours it, in plate carrée; its lettering is the page's.
import { ask, byId, element, position } from "./dom.js";

const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [1, 0], ArrowDown: [-1, 0] };
const MOST_LEGEND_LABELS = 8;

let map = null;
let cursor = null;
let marked = [];
let asked = 0;

function placed(node, { latitude, longitude }) {
  node.style.left = `${(100 * (longitude - map.west)) / (map.east - map.west)}%`;
  node.style.top = `${(100 * (map.north - latitude)) / (map.north - map.south)}%`;
  return node;
}

/** About a pixel. */
const decimals = () => Math.max(2, Math.ceil(-Math.log10((map.east - map.west) / 500)));

function moveCursor(latitude, longitude) {
  const within = (value, low, high) => Number(Math.min(high, Math.max(low, value)).toFixed(decimals()));
  cursor = { latitude: within(latitude, map.south, map.north), longitude: within(longitude, map.west, map.east) };
  placed(byId("cursor"), cursor);
  byId("cursor-place").value = position(cursor.latitude, cursor.longitude, decimals());
}

function follow({ clientX, clientY }) {
  const { left, top, width, height } = byId("surface").getBoundingClientRect();
  moveCursor(
    map.north - ((clientY - top) / height) * (map.north - map.south),
    map.west + ((clientX - left) / width) * (map.east - map.west),
  );
}

export function markPoints(rows) {
  marked = rows;
  const isOnMap = ({ latitude, longitude }) =>
    map && latitude >= map.south && latitude <= map.north && longitude >= map.west && longitude <= map.east;
  byId("marks").replaceChildren(...rows.filter(isOnMap).map((row) => placed(element("span"), row)));
}

function town(place) {
  return placed(element("span", {}, element("span", {}, place.name)), place);
}

/** Each name goes to the right of its town, or else the left, or else nowhere. */
function fitNames() {
  const frame = byId("map").getBoundingClientRect();
  const taken = [];
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  for (const name of byId("lettering").querySelectorAll("span span")) {
    const fits = ["right", "left"].some((side) => {
      name.className = side;
      const box = name.getBoundingClientRect();
      return box.left >= frame.left && box.right <= frame.right && !taken.some((other) => meet(box, other));
    });
    if (fits) {
      taken.push(name.getBoundingClientRect());
    } else {
      name.className = "crowded";
    }
  }
}

function legend() {
  const every = Math.ceil(map.colours.length / MOST_LEGEND_LABELS);
  const zero = Math.max(0, map.edges.findIndex((edge) => Number(edge) === 0));
  return map.edges.map((edge, index) => {
    const band = element("span", {}, element("span", {}, (index - zero) % every === 0 ? edge : ""));
    band.style.background = map.colours[index] ?? "none";
    return band;
  });
}

function draw() {
  byId("surface").src = map.image;
  byId("lettering").replaceChildren(...map.places.map(town));
  fitNames();
  byId("outline").setAttribute("viewBox", [map.west, map.south, map.east - map.west, map.north - map.south].join(" "));
  byId("outline").firstChild.setAttribute("points", map.outline.join(" "));
  byId("legend").replaceChildren(...legend());
  const range = `${map.edges[0]} to ${map.edges.at(-1)} m`;
  byId("caption").textContent = `${map.title}, ${range}, from ${map.subtitle.replace("+", " and ")}.`;
  moveCursor(cursor?.latitude ?? (map.south + map.north) / 2, cursor?.longitude ?? (map.west + map.east) / 2);
  markPoints(marked);
}

async function load(view) {
  const turn = ++asked;
  const answer = await ask("map", { of: view }).catch((failure) => failure);
  if (turn === asked) {
    map = answer instanceof Error ? null : answer;
    byId("figure").hidden = !map;
    byId("map-message").className = map ? "caution" : "error";
    byId("map-message").textContent = map ? map.warnings.join(" ") : answer.message;
    if (map) {
      draw();
    }
  }
}

/** `pick` is given a latitude, a longitude, and whether they came from a pointer. */
export function startMap(pick) {
  const area = byId("map");
  new ResizeObserver(fitNames).observe(area);
  area.addEventListener("pointermove", follow);
  area.addEventListener("click", (event) => {
    follow(event);
    pick(cursor.latitude, cursor.longitude, true);
  });
  area.addEventListener("keydown", (event) => {
    const direction = STEPS[event.key];
    if (direction) {
      const step = 10 ** -decimals() * (event.shiftKey ? 5 : 50);
      moveCursor(cursor.latitude + direction[0] * step, cursor.longitude + direction[1] * step);
    } else if (event.key === "Enter" || event.key === " ") {
      pick(cursor.latitude, cursor.longitude, false);
    } else {
      return;
    }
    event.preventDefault();
  });
  byId("view").addEventListener("change", ({ target }) => load(target.value));
  load(byId("view").querySelector(":checked").value);
}
