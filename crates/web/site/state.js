/**
 * All that a link restores.
 * @typedef {object} State
 * @property {string} task - The command: solve, topology or arrange.
 * @property {string} input
 * @property {string} view - `X0,X1,Y0,Y1`, or blank to show every feature.
 */

const TASKS = ["solve", "topology", "arrange"];

/**
 * The state is in the fragment, which is sent to no server.
 * @param {State} state
 * @returns {string}
 */
export function fragmentOf({ task, input, view }) {
  return `#${new URLSearchParams(view ? { task, input, view } : { task, input })}`;
}

/**
 * @param {string} fragment
 * @returns {State | undefined}
 */
export function stateOf(fragment) {
  const fields = new URLSearchParams(fragment.slice(1));
  const [task, input] = [fields.get("task"), fields.get("input")];
  if (input === null) return undefined;
  return {
    task: TASKS.find((known) => known === task) ?? "solve",
    input,
    view: fields.get("view") ?? "",
  };
}
