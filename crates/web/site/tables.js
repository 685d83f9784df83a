/** Rows beyond these would keep the page busy. The JSON has them all. */
const MAX_ROWS = 1000;
/** A longer text is folded away. */
const MAX_OPEN_LENGTH = 120;
/** The heading of a column of exact numbers, with their name. */
const EXACT = /^(.*) is a root of$|^polynomial of (.*)$/;

/**
 * @param {string} tag
 * @param {(Node | string)[]} children - A string becomes text, never markup.
 * @returns {HTMLElement}
 */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * A message, and the line that it is about with a mark in the place of the caret below.
 * @param {string} text
 * @returns {HTMLElement[]}
 */
export function errorOf(text) {
  const lines = text.split("\n");
  const place = lines.length > 2 ? lines[lines.length - 1].search(/(?<=^ *)\^/) : -1;
  if (place < 0) return [element("p", text)];
  const line = [...lines[lines.length - 2]];
  const [before, after] = [line.slice(0, place), line.slice(place + 1)].map((own) => own.join(""));
  return [
    element("p", lines.slice(0, -2).join("\n")),
    element("code", before.trimStart(), element("mark", line[place] ?? " "), after),
  ];
}

/**
 * @param {string} text
 * @param {string} summary - What stands for a long text.
 * @returns {HTMLElement | string}
 */
function folded(text, summary) {
  if (text.length <= MAX_OPEN_LENGTH) return text;
  return element("details", element("summary", summary), text);
}

/**
 * A decimal, with what the command's `--exact` says of it: a polynomial, and perhaps radicals.
 * @param {string} decimal
 * @param {string} exact
 * @returns {(Node | string)[]}
 */
function numberOf(decimal, exact) {
  const [polynomial, radicals] = exact.split(": ");
  const linear = /^(?:(\d+)\*)?[^\s^*]+(?: ([+-]) (\d+))?$/.exec(polynomial);
  if (!linear) {
    const root = element("small", folded(`root of ${polynomial}`, "its polynomial"));
    if (!radicals) return [decimal, root];
    return [folded(radicals, "in radicals"), element("small", `≈ ${decimal}`), root];
  }
  const [, below, sign, above = "0"] = linear;
  const fraction = `${sign === "+" ? "-" : ""}${above}${below ? `/${below}` : ""}`;
  if (fraction === decimal) return [decimal];
  return [folded(fraction, "as a fraction"), element("small", `≈ ${decimal}`)];
}

/**
 * Each column of exact numbers joins that of their decimals.
 * @param {string[][]} lines - The headings, and then the rows.
 * @returns {HTMLElement}
 */
function tableOf([headings, ...rows]) {
  const names = headings.map((heading) => EXACT.exec(heading)?.slice(1).join(""));
  const columns = headings.flatMap((heading, index) => {
    const exact = names.indexOf(heading.replace(/^sample /, ""));
    return names[index] ? [] : [{ heading, index, exact }];
  });
  const cellsOf = (/** @type {string[]} */ row) =>
    columns.map(({ heading, index, exact }) => {
      const text = row[index] ?? "";
      const parts = row[exact] ? numberOf(text, row[exact]) : [folded(text, "a long formula")];
      const cell = element("td", element("div", ...parts));
      cell.dataset.heading = heading;
      return cell;
    });
  const head = element("tr", ...columns.map(({ heading }) => element("th", heading)));
  const table = element("table", head, ...rows.map((row) => element("tr", ...cellsOf(row))));
  table.classList.toggle("wide", columns.length > 3);
  return table;
}

/**
 * The command's text. Its tables are indented, with two spaces between cells.
 * @param {string} text
 * @returns {HTMLElement[]}
 */
export function blocksOf(text) {
  const blocks = text.split("\n\n").map((block) => block.split("\n").filter((line) => line.trim()));
  return blocks.flatMap((lines) => {
    const rows = lines.slice(0, MAX_ROWS + 1).map((line) => line.trim().split(/ {2,}/));
    if (lines.length < 2 || rows[0].length < 2 || !lines.every((line) => line.startsWith("  "))) {
      return lines.map((line) =>
        element("p", line.startsWith("  ") ? element("code", line.trim()) : line),
      );
    }
    const rest = lines.length - rows.length;
    return [tableOf(rows), ...(rest > 0 ? [element("p", `${rest} more are in the JSON.`)] : [])];
  });
}
