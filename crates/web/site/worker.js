// Answers each request with an error, or with an answer, a picture, and the answer's exact numbers.

import init, { Outcome, moved } from "./solver.js";

/** @import { Reply, Request } from "./engine.js" */

const ready = init({ module_or_path: new URL("solver_bg.wasm", import.meta.url) });
/** @type {Outcome | undefined} */
let outcome;
/** The input of `outcome`. */
let asked = "";

/** @param {Reply} reply */
function send(reply) {
  self.postMessage(reply);
}

/**
 * The solver's own refusals are plain errors. Any other leaves its memory in no known state.
 * @param {unknown} error
 * @returns {string}
 */
function refusal(error) {
  if (error instanceof Error && error.name === "Error") return error.message;
  throw error;
}

/** @param {Request} request */
function answer({ input, view, motion }) {
  if (!outcome || asked !== input) {
    outcome?.free();
    outcome = undefined;
    try {
      outcome = new Outcome(input);
    } catch (error) {
      return send({ kind: "refused", message: refusal(error) });
    }
    asked = input;
  }
  const { json, notes } = motion ? { json: "", notes: [] } : outcome;
  if (!motion) send({ kind: "answer", text: outcome.text, json, notes });
  try {
    view = motion ? moved(view, motion.left, motion.bottom, motion.scale) : view;
    send({ kind: "picture", svg: outcome.draw(view) ?? "", view, note: "" });
  } catch (error) {
    send({ kind: "picture", svg: "", view, note: `No picture: ${refusal(error)}` });
  }
  const text = motion ? undefined : outcome.exact_text();
  if (text) send({ kind: "answer", text, json, notes });
  send({ kind: "done" });
}

self.addEventListener("message", async (/** @type {MessageEvent<Request>} */ event) => {
  try {
    await ready;
    answer(event.data);
  } catch (error) {
    send({ kind: "broken", message: String(error) });
  }
});
