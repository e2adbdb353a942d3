// The form: what is asked, and when.
import { ask, byId, element } from "./dom.js";
import { markPoints, startMap } from "./map.js";
import { showBusy, showError, showResults } from "./results.js";

const form = byId("form");
const ZONES = [49, 50, 51, 52, 53, 54, 55, 56];

/** The choices that the user has made. The others follow the input: a file speaks for itself. */
const chosen = new Set();
let file = null;
let lastQuestion = null;
let asked = 0;

function flags() {
  const given = {};
  for (const control of form.querySelectorAll("[data-flag]")) {
    const value = control.type === "checkbox" ? (control.checked ? "true" : "") : control.value.trim();
    if (value) {
      given[control.dataset.flag] = value;
    }
  }
  given.from ??= `${byId("place").value} ${form.elements.datum.value}`.trim();
  return given;
}

function fromForm() {
  const body = file ?? new Blob([byId("text").value]);
  if (!file && !byId("text").value.trim()) {
    throw new Error("Type a position and a height, open a CSV, or click the map.");
  }
  if (body.size > Number(form.dataset.bytes)) {
    throw new Error(`That is over the limit of ${form.dataset.size}. Split it, or use 'ausheight convert'.`);
  }
  return { parameters: file ? { ...flags(), file: file.name } : flags(), body };
}

/** The map is in GDA2020 degrees, whatever the form's positions are. */
function fromMap(latitude, longitude) {
  const { sigma, to } = flags();
  const from = `GDA2020 ${form.elements.datum.value}`;
  const namesColumn = !/^[-+.,\d]/.test(sigma ?? "");
  const height = byId("map-height").value.trim();
  if (!/^[-+\u2212]?[\d.,]+ ?m?$/.test(height)) {
    throw new Error("Give the height for the map in metres, such as 0 or 603.2.");
  }
  return {
    parameters: { from, ...(namesColumn ? {} : { sigma }), ...(to ? { to } : {}) },
    body: new Blob([`${latitude}; ${longitude}; ${height}`]),
  };
}

async function convert(question, reveal) {
  const turn = ++asked;
  lastQuestion = question;
  showBusy();
  markPoints([]);
  try {
    const { parameters, body } = question();
    const content = await body.arrayBuffer().catch(() => {
      throw new Error("The file has changed, or cannot be read. Open it again.");
    });
    const answer = await ask("table", parameters, content);
    if (turn === asked) {
      showResults(answer, parameters.file);
      markPoints(answer.rows);
    }
  } catch (failure) {
    if (turn === asked) {
      showError(failure.message);
    }
  }
  if (reveal && turn === asked) {
    byId("results").scrollIntoView({ block: "nearest" });
  }
}

function useFile(next) {
  file = next;
  const forget = byId("forget");
  forget.hidden = !file;
  forget.textContent = file ? `${file.name} ×` : "";
  forget.ariaLabel = file ? `Stop using ${file.name}` : null;
  if (!chosen.has("datum")) {
    form.querySelector(`[name=datum][value="${file ? "" : "ellipsoidal"}"]`).checked = true;
  }
  if (!chosen.has("place")) {
    byId("place").value = file ? "" : "GDA2020";
  }
  if (file) {
    convert(fromForm, true);
  }
}

function askAgain() {
  if (lastQuestion) {
    convert(lastQuestion, false);
  }
}

for (const frame of ["MGA2020", "MGA94"]) {
  const zones = ZONES.map((zone) => new Option(`${frame} zone ${zone}`));
  byId("place").append(element("optgroup", { label: `${frame} easting, northing` }, ...zones));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  convert(fromForm, true);
});
form.addEventListener("change", ({ target }) => {
  if (target.id !== "text" && target.id !== "file") {
    chosen.add(target.name || target.id);
    askAgain();
  }
});
byId("text").addEventListener("input", () => file && useFile(null));
byId("text").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    form.requestSubmit();
  }
});
byId("choose").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", ({ target }) => {
  useFile(target.files[0] ?? null);
  // So that the same file can be opened again once it has been edited.
  target.value = "";
});
byId("forget").addEventListener("click", () => {
  useFile(null);
  byId("text").focus();
});
byId("map-height").addEventListener("change", () => lastQuestion !== fromForm && askAgain());

document.addEventListener("dragover", (event) => {
  if (event.dataTransfer.types.includes("Files")) {
    event.preventDefault();
    document.body.classList.add("dropping");
  }
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  const { files } = event.dataTransfer;
  document.body.classList.remove("dropping");
  if (files.length > 0) {
    event.preventDefault();
    if (files.length === 1) {
      useFile(files[0]);
    } else {
      showError("Drop one file at a time.");
    }
  }
});

startMap((latitude, longitude, byPointer) => convert(() => fromMap(latitude, longitude), byPointer));
