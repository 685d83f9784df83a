/**
 * A new view within the unit square of the old one.
 * @typedef {{ left: number, bottom: number, scale: number }} Motion
 */
/** @typedef {import("./state.js").State & { motion?: Motion }} Request */
/** @typedef {{ kind: "answer", text: string, json: string, notes: string[] }} Answer */
/** @typedef {{ kind: "picture", svg: string, view: string, note: string }} Picture */
/** @typedef {Answer | Picture | { kind: "done" } | { kind: "refused" | "broken", message: string }} Reply */

/** The solver, in a worker. WebAssembly cannot be interrupted, so stopping it ends the worker. */
export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  #receive;
  isBusy = false;

  /** @param {(reply: Reply) => void} receive */
  constructor(receive) {
    this.#receive = receive;
  }

  /**
   * Takes the place of any request that is running.
   * @param {Request} request
   */
  ask(request) {
    this.stop();
    this.#worker ??= this.#start();
    this.isBusy = true;
    this.#worker.postMessage(request);
  }

  stop() {
    if (!this.isBusy) return;
    this.#worker?.terminate();
    [this.#worker, this.isBusy] = [undefined, false];
  }

  /** @returns {Worker} */
  #start() {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const pass = (/** @type {Reply} */ reply) => {
      if (worker !== this.#worker) return;
      if (reply.kind === "broken") this.stop();
      this.isBusy = reply.kind === "answer" || reply.kind === "picture";
      this.#receive(reply);
    };
    worker.addEventListener("message", (event) => pass(event.data));
    worker.addEventListener("error", () =>
      pass({ kind: "broken", message: "the solver did not load" }),
    );
    return worker;
  }
}
