/**
 * All that a link restores.
 * @typedef {object} State
 * @property {string} input
 * @property {string} view - `X0,X1,Y0,Y1`, or blank to show every feature.
 */

/** A link may name one of these commands as its `task`, which then leads the input. */
const TASKS = ["topology", "arrange"];

/**
 * The state is in the fragment, which is sent to no server.
 * @param {State} state
 * @returns {string}
 */
export function fragmentOf({ input, view }) {
  return `#${new URLSearchParams(view ? { input, view } : { input })}`;
}

/**
 * @param {string} fragment
 * @returns {State | undefined}
 */
export function stateOf(fragment) {
  const fields = new URLSearchParams(fragment.slice(1));
  const [task, input] = [TASKS.find((known) => known === fields.get("task")), fields.get("input")];
  if (input === null) return undefined;
  return { input: task ? `${task}\n${input}` : input, view: fields.get("view") ?? "" };
}
