/** @import { Motion } from "./engine.js" */

/** The share of the view that an arrow key pans, and the pixels of the wheel that zoom by two. */
const KEY_STEP = 0.1;
const WHEEL_DOUBLING = 200;
const LINE_PIXELS = 33;

/**
 * @param {number} scale
 * @param {number[]} centre - The position that stays in place.
 * @returns {Motion}
 */
export function zoom(scale, [across, up] = [0.5, 0.5]) {
  return { left: across * (1 - scale), bottom: up * (1 - scale), scale };
}

/**
 * @param {Motion} first
 * @param {Motion} second
 * @returns {Motion}
 */
export function composed(first, second) {
  return {
    left: first.left + first.scale * second.left,
    bottom: first.bottom + first.scale * second.bottom,
    scale: first.scale * second.scale,
  };
}

/** @type {Record<string, Motion>} */
const KEYS = {
  ArrowLeft: { left: -KEY_STEP, bottom: 0, scale: 1 },
  ArrowRight: { left: KEY_STEP, bottom: 0, scale: 1 },
  ArrowDown: { left: 0, bottom: -KEY_STEP, scale: 1 },
  ArrowUp: { left: 0, bottom: KEY_STEP, scale: 1 },
  "+": zoom(0.5),
  "=": zoom(0.5),
  "-": zoom(2),
};

/**
 * Where the pointer is in the view's unit square. The picture's inner `svg` is that square and a
 * margin of one pixel.
 * @param {HTMLElement} picture
 * @param {MouseEvent} event
 * @returns {number[]}
 */
function positionOf(picture, event) {
  const [outer, inner] = picture.querySelectorAll("svg");
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(
    outer.getScreenCTM()?.inverse(),
  );
  const { x, y, width, height } = inner.viewBox.baseVal;
  return [(point.x - x - 1) / (width - 2), 1 - (point.y - y - 1) / (height - 2)];
}

/**
 * Turns dragging, pinching, the wheel and keys on a picture into motions.
 * @param {HTMLElement} picture
 * @param {(motion: Motion) => void} move
 * @param {() => void} fit
 */
export function watch(picture, move, fit) {
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    picture.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, positionOf(picture, event));
  });
  picture.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  picture.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before || !picture.firstChild) return;
    const now = positionOf(picture, event);
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((position) => position !== now);
    if (!other) return move({ left: before[0] - now[0], bottom: before[1] - now[1], scale: 1 });
    const [wide, narrow] = [before, now].map(([x, y]) => Math.hypot(x - other[0], y - other[1]));
    if (wide > 0 && narrow > 0) move(zoom(wide / narrow, other));
  });
  const turn = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS);
    move(zoom(2 ** (pixels / WHEEL_DOUBLING), positionOf(picture, event)));
  };
  picture.addEventListener("wheel", turn, { passive: false });
  picture.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "0") fit();
    else if (Object.hasOwn(KEYS, event.key)) move(KEYS[event.key]);
    else return;
    event.preventDefault();
  });
}
