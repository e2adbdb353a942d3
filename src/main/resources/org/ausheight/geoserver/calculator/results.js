// Shows an answer, or why there is none.
import { byId, element, position } from "./dom.js";

const FLAG = /(--from (?:ellipsoidal|AHD|AVWS|EGM96|EGM2008)\b|--[a-z][a-z-]+)/;
const WHY_UNKNOWN = "σ is unknown where this server has no uncertainty for a model, or your table has none for a row.";

const title = (datum) => (datum === "ellipsoidal" ? "Ellipsoidal" : datum);
const count = (number, noun) => `${number.toLocaleString("en-AU")} ${noun}${number === 1 ? "" : "s"}`;

/** The server's messages name the command's flags. Each becomes a way to the control that does the same. */
function withControls(message) {
  return message.split(FLAG).map((part, index) => {
    const [flag, datum] = part.slice(2).split(" ");
    const control =
      index % 2 === 1 && document.querySelector(datum ? `[name=datum][value=${datum}]` : `[data-flag=${flag}]`);
    if (!control) {
      return part;
    }
    const onclick = () => {
      control.closest("details")?.setAttribute("open", "");
      control.focus();
      if (datum) {
        control.click();
      }
    };
    return element("button", { type: "button", className: "flag", onclick }, datum ?? part);
  });
}

/** Half up from the server's four decimals, which binary fractions would sometimes round down. */
function metres(value) {
  const rounded = Math.round(Math.round(Math.abs(value) * 1e4) / 10) / 1e3;
  return (value < 0 && rounded > 0 ? "-" : "") + rounded.toFixed(3);
}

function uncertainty({ sigma, model }) {
  if (sigma === null) {
    return model ? "σ unknown" : "";
  }
  return `± ${metres(sigma)}`;
}

const where = (row) => (typeof row.latitude === "number" ? position(row.latitude, row.longitude, 6) : "");

function list(className, sentences) {
  const items = sentences.map((sentence) => element("li", {}, ...withControls(sentence)));
  return items.length ? element("ul", { className }, ...items) : "";
}

function card(datum, found) {
  const known = found.height !== null;
  return element(
    "div",
    { className: known ? (found.model ? "card" : "card given") : "card none" },
    element("dt", {}, title(datum)),
    element("dd", { className: "height" }, ...(known ? [metres(found.height), element("small", {}, " m")] : ["none"])),
    element("dd", { className: "sigma" }, known ? uncertainty(found) : ""),
    element("dd", { className: "model" }, known ? (found.model ?? "as given") : ""),
  );
}

function onePoint(row) {
  const problems = list("problems", row.status === "ok" ? [] : [row.status]);
  if (!row.heights) {
    return [problems];
  }
  const cards = Object.entries(row.heights).map(([datum, found]) => card(datum, found));
  return [element("dl", { className: "cards" }, ...cards), problems, list("warnings", row.warnings)];
}

function cell(found) {
  return found?.height == null
    ? element("td", { className: "number none" }, "none")
    : element(
        "td",
        { className: "number" },
        element("span", { className: "height" }, metres(found.height)),
        element("span", { className: "sigma" }, uncertainty(found)),
      );
}

/** What holds for every row that was read is said once, and the rest under its own row. */
function manyPoints({ rows, datums }) {
  const read = rows.filter((row) => row.heights);
  const shared = (sayings) =>
    read.length > 1 ? sayings(read[0]).filter((said) => read.every((row) => sayings(row).includes(said))) : [];
  const problemsOf = (row) => (row.status === "ok" ? [] : [row.status]);
  const warningsOf = (row) => row.warnings ?? [];
  const problems = shared(problemsOf);
  const warnings = shared(warningsOf);
  const modelsOf = (datum) => {
    const found = read.map((row) => row.heights[datum]).filter((each) => each?.height != null);
    return [...new Set(found.map((each) => each.model ?? "as given"))].join(", ").replaceAll("+", " + ");
  };
  const heading = (...children) => element("th", { scope: "col" }, ...children);
  const head = element(
    "tr",
    {},
    heading("Point"),
    ...datums.map((datum) => heading(`${title(datum)} (m)`, element("span", { className: "model" }, modelsOf(datum)))),
  );
  const bodies = rows.map((row) => {
    const name = element(
      "th",
      { scope: "row" },
      element("span", { className: "label" }, row.label || `Line ${row.line}`),
      element("span", { className: "where" }, where(row)),
    );
    const own = [
      list("problems", problemsOf(row).filter((said) => !problems.includes(said))),
      list("warnings", warningsOf(row).filter((said) => !warnings.includes(said))),
    ];
    return element(
      "tbody",
      {},
      element("tr", {}, name, ...datums.map((datum) => cell(row.heights?.[datum]))),
      own.some(Boolean) ? element("tr", {}, element("td", { colSpan: datums.length + 1 }, ...own)) : "",
    );
  });
  const table = element("table", {}, element("thead", {}, head), ...bodies);
  const scroller = { className: "scroller", tabIndex: 0, role: "region", ariaLabel: "Table of heights" };
  return [list("problems", problems), list("warnings", warnings), element("div", scroller, table)];
}

function summary({ count: all, incomplete, warned, rows }) {
  if (all === 1) {
    return rows[0].heights ? `${rows[0].label} ${where(rows[0])}, ${rows[0].frame}`.trim() : "No heights.";
  }
  return [
    `${count(all, "point")}.`,
    incomplete ? `${count(incomplete, "point")} with a height missing.` : "",
    warned ? `${count(warned, "point")} with a warning.` : "",
    rows.length < all ? `The first ${rows.length} are shown; the download has them all.` : "",
  ]
    .filter(Boolean)
    .join(" ");
}

function save(csv, name) {
  const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function show(status, error, content) {
  byId("results").ariaBusy = "false";
  byId("status").textContent = status;
  byId("error").replaceChildren(...error);
  byId("answer").replaceChildren(...content);
  byId("download").hidden = content.length === 0;
}

/** The last answer goes at once, so that it is never taken for this one. */
export function showBusy() {
  show("Converting…", [], []);
  byId("results").ariaBusy = "true";
}

export function showError(message) {
  show("", withControls(message), []);
}

export function showResults(answer, fileName) {
  const heights = answer.count === 1 ? onePoint(answer.rows[0]) : manyPoints(answer);
  const isUnsure = ({ model, sigma }) => model && sigma === null;
  const unsure = answer.rows.some((row) => Object.values(row.heights ?? {}).some(isUnsure));
  show(summary(answer), [], [...heights, list("notes", [...answer.notes, ...(unsure ? [WHY_UNKNOWN] : [])])]);
  const name = fileName ? `${fileName.replace(/\.[^.]*$/, "")}-heights.csv` : "heights.csv";
  byId("download").onclick = () => save(answer.csv, name);
}
