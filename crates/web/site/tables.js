/** Rows beyond these would keep the page busy. The JSON has them all. */
const MAX_ROWS = 1000;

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
 * The command's text after its first line. Its tables are indented, with two spaces between cells.
 * @param {string} text
 * @returns {HTMLElement[]}
 */
export function blocksOf(text) {
  const blocks = text.split("\n\n").map((block) => block.split("\n").filter((line) => line.trim()));
  return blocks.flatMap((lines) => {
    if (lines.length < 2 || !lines.every((line) => line.startsWith("  "))) {
      return lines.map((line) => element("p", line));
    }
    const rows = lines.slice(0, MAX_ROWS + 1).map((line, index) => {
      const cells = line.trim().split(/ {2,}/);
      return element("tr", ...cells.map((cell) => element(index === 0 ? "th" : "td", cell)));
    });
    const rest = lines.length - rows.length;
    return [
      element("table", ...rows),
      ...(rest > 0 ? [element("p", `${rest} more are in the JSON.`)] : []),
    ];
  });
}
