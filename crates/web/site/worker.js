// Answers each request with an answer or an error, and then with a picture.

import init, { Outcome, Task, moved } from "./solver.js";

/** @import { Reply, Request } from "./engine.js" */

/** @type {Record<string, Task>} */
const TASKS = { solve: Task.Solve, topology: Task.Topology, arrange: Task.Arrange };

const ready = init({ module_or_path: new URL("solver_bg.wasm", import.meta.url) });
/** @type {Outcome | undefined} */
let outcome;
/** The task and the input of `outcome`. */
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
function answer({ task, input, view, motion }) {
  if (!outcome || asked !== `${task} ${input}`) {
    outcome?.free();
    outcome = undefined;
    try {
      outcome = new Outcome(TASKS[task], input);
    } catch (error) {
      return send({ kind: "refused", message: refusal(error) });
    }
    asked = `${task} ${input}`;
  }
  if (!motion) {
    const { text, json, reading, hints } = outcome;
    send({ kind: "answer", text, json, reading, hints });
  }
  try {
    view = motion ? moved(view, motion.left, motion.bottom, motion.scale) : view;
    send({ kind: "picture", svg: outcome.draw(view) ?? "", view, note: "" });
  } catch (error) {
    send({ kind: "picture", svg: "", view, note: `No picture: ${refusal(error)}` });
  }
}

self.addEventListener("message", async (/** @type {MessageEvent<Request>} */ event) => {
  try {
    await ready;
    answer(event.data);
  } catch (error) {
    send({ kind: "broken", message: String(error) });
  }
});
