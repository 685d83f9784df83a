// The page: it passes what is typed to the engine, and shows what comes back.

import { Engine } from "./engine.js";
import { EXAMPLES } from "./examples.js";
import { composed, watch, zoom } from "./gestures.js";
import { fragmentOf, stateOf } from "./state.js";
import { blocksOf, element, errorOf } from "./tables.js";

/** @import { Answer, Motion, Picture, Reply } from "./engine.js" */
/** @import { State } from "./state.js" */

/** Milliseconds without a key before work starts, and of work before it is announced. */
const TYPING_PAUSE = 150;
const QUIET_TIME = 300;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function part(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

const input = part("input", HTMLTextAreaElement);
const view = part("view", HTMLInputElement);
const link = part("link", HTMLAnchorElement);
const [status, error, answer, picture, note, controls, examples] = [
  "status",
  "error",
  "answer",
  "picture",
  "picture-note",
  "controls",
  "examples",
].map((id) => part(id, HTMLElement));
const [stop, saveJson, saveSvg, zoomIn, zoomOut, fit] = [
  "stop",
  "save-json",
  "save-svg",
  "zoom-in",
  "zoom-out",
  "fit",
].map((id) => part(id, HTMLButtonElement));

const engine = new Engine(receive);
/** What belongs to the present input; blank until it is known. */
const shown = { summary: "", json: "", svg: "", view: "" };
/** @type {Motion | undefined} */
let waitingMotion;
let [typingTimer, quietTimer, linkTimer] = [0, 0, 0];

/** @returns {State} */
function state() {
  return { input: input.value, view: view.value };
}

/** @param {State} restored */
function restore(restored) {
  [input.value, view.value] = [restored.input, restored.view];
  solve();
}

/** Marks what is on the page as out of date. */
function forget() {
  clearTimeout(typingTimer);
  engine.stop();
  waitingMotion = undefined;
  Object.assign(shown, { summary: "", json: "", svg: "", view: "" });
  status.textContent = "";
}

function solve() {
  forget();
  if (input.value.trim()) {
    engine.ask(state());
  } else {
    showError("");
    [answer, picture, note].forEach((place) => place.replaceChildren());
  }
  refresh();
}

/** @param {Motion} motion */
function move(motion) {
  if (!shown.view) return;
  waitingMotion = waitingMotion ? composed(waitingMotion, motion) : motion;
  if (engine.isBusy) return;
  engine.ask({ ...state(), view: shown.view, motion: waitingMotion });
  waitingMotion = undefined;
  refresh();
}

function showAll() {
  view.value = "";
  solve();
}

/** @param {Reply} reply */
function receive(reply) {
  if (reply.kind === "answer") showAnswer(reply);
  else if (reply.kind === "picture") showPicture(reply);
  else if (reply.kind === "refused") showError(reply.message);
  else if (reply.kind === "broken")
    showError(`The solver ran out of memory or hit a bug (${reply.message}).`);
  else if (waitingMotion) move(zoom(1));
  refresh();
}

/** @param {string} message */
function showError(message) {
  error.replaceChildren(...errorOf(message));
  [error.hidden, input.ariaInvalid] = [!message, String(Boolean(message))];
}

/** @param {Answer} reply */
function showAnswer({ text, json, notes }) {
  // A table of cases has no line above it.
  const [first] = text.split("\n", 1);
  const isTable = first.startsWith(" ");
  answer.replaceChildren(
    ...notes.map((line) => element("p", line)),
    ...blocksOf(isTable ? text : text.slice(first.length)),
  );
  Object.assign(shown, { summary: isTable ? "The number of solutions, by cases" : first, json });
  showError("");
}

/** @param {Picture} reply */
function showPicture(reply) {
  const drawn = reply.svg
    ? [new DOMParser().parseFromString(reply.svg, "image/svg+xml").documentElement]
    : [];
  picture.replaceChildren(...drawn);
  [note.textContent, view.value] = [reply.note, reply.view];
  Object.assign(shown, { svg: reply.svg, view: drawn[0]?.dataset.view ?? "" });
}

/** Brings the controls in line with what is shown and what is running. */
function refresh() {
  clearTimeout(quietTimer);
  const announce = () => {
    status.textContent = shown.summary || (engine.isBusy ? "Working…" : "");
    stop.hidden = !engine.isBusy;
    answer.classList.toggle("stale", !shown.json);
    picture.classList.toggle("stale", !shown.svg);
  };
  if (engine.isBusy) quietTimer = setTimeout(announce, QUIET_TIME);
  else announce();
  document.body.ariaBusy = String(engine.isBusy);
  [saveJson.disabled, saveSvg.disabled] = [!shown.json, !shown.svg];
  controls.hidden = !picture.firstChild && !view.value;
  link.hash = fragmentOf(state());
  // Browsers limit how often the address may change.
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => history.replaceState(null, "", link.href), QUIET_TIME);
}

/**
 * @param {string} name
 * @param {string} type
 * @param {string} text
 */
function save(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}

for (const [name, example] of Object.entries(EXAMPLES)) {
  examples
    .appendChild(element("button", name))
    .addEventListener("click", () => restore({ input: example, view: "" }));
}
input.addEventListener("input", () => {
  forget();
  document.body.ariaBusy = "true";
  typingTimer = setTimeout(solve, TYPING_PAUSE);
});
view.addEventListener("change", solve);
fit.addEventListener("click", showAll);
zoomIn.addEventListener("click", () => move(zoom(0.5)));
zoomOut.addEventListener("click", () => move(zoom(2)));
watch(picture, move, showAll);
stop.addEventListener("click", () => {
  engine.stop();
  refresh();
  status.textContent = shown.summary || "Stopped.";
  input.focus();
});
saveJson.addEventListener("click", () => save("answer.json", "application/json", shown.json));
saveSvg.addEventListener("click", () => save("picture.svg", "image/svg+xml", shown.svg));
const follow = () =>
  restore(stateOf(location.hash) ?? { input: Object.values(EXAMPLES)[0], view: "" });
window.addEventListener("hashchange", follow);
follow();
