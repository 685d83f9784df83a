// Drives the built page in headless Chromium. `cargo xtask web --test` serves it, and runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";

import { chromium } from "playwright-core";

const { BIVSOLVE, BIVSOLVE_PAGE, CHROMIUM, PATH } = process.env;
const ROOT = join(import.meta.dirname, "../../..");
const onPath = (name) => PATH.split(delimiter).map((folder) => join(folder, name));
const executablePath =
  CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].flatMap(onPath).find(existsSync);
assert(executablePath, "install Chromium, or name it in CHROMIUM");
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

const settled = (page) => page.waitForSelector('body[aria-busy="false"]');

/** A test in a fresh page, which must raise no error and load nothing from elsewhere. */
function inPage(name, body, { address = BIVSOLVE_PAGE, width = 1280 } = {}) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width, height: 760 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on(
      "request",
      (request) => request.url().includes(BIVSOLVE_PAGE) || faults.push(request.url()),
    );
    await page.goto(address);
    await settled(page);
    await body(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

async function type(page, text) {
  await page.fill("#input", text);
  await settled(page);
}

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path(), "utf8");
}

const isWhole = () =>
  [...document.querySelectorAll("html, #answer, #error")].every(
    (part) => part.scrollWidth <= part.clientWidth,
  );

const command = (...words) => execFileSync(BIVSOLVE, words, { encoding: "utf8" });

test("the folder is under 1.5 MB compressed", () => {
  const site = join(ROOT, "target/site");
  const sizes = readdirSync(site).map((name) => gzipSync(readFileSync(join(site, name))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  assert(total < 1.5e6, `${total} bytes`);
});

inPage("the paper's systems give the command's JSON", async (page) => {
  const folder = join(ROOT, "fixtures/paper");
  const names = readdirSync(folder).filter((name) => name.endsWith(".txt"));
  assert(names.length >= 18);
  const more = [
    "x^2 + y z^2 = 3, y^3 + x z = 2, z^3 + x y^2 + x = 5",
    "x^3 > x",
    "2^4000 x^90 = x + 1",
  ];
  for (const text of [...names.map((name) => readFileSync(join(folder, name), "utf8")), ...more]) {
    await type(page, text);
    assert.deepEqual(
      JSON.parse(await saved(page, "#save-json")),
      JSON.parse(command("solve", "--json", text)),
    );
  }
});

inPage("typing gives a table, and the command's picture", async (page) => {
  await page.fill("#input", "");
  await page.locator("#input").pressSequentially("y = x^2, y = 2x - 1");
  await settled(page);
  assert.deepEqual(await page.locator("#answer td").allTextContents(), ["1", "1", "2"]);
  assert.equal(
    await saved(page, "#save-svg"),
    command("solve", "y = x^2, y = 2x - 1", "--svg", "-"),
  );
});

inPage("an error shows its place, and the next input is answered", async (page) => {
  await type(page, "x = 1\ny + * 2");
  assert.match(await page.textContent("#error"), /line 2, column 5/);
  assert.equal(await page.textContent("#error mark"), "*");
  assert(await page.isDisabled("#save-json"));
  await type(page, "x^2 = 2");
  assert(await page.isHidden("#error"));
  assert.match(await page.textContent("#status"), /2 real solutions/);
});

inPage(
  "every example is answered and drawn at a phone's width",
  async (page) => {
    const buttons = await page.locator("#examples button").all();
    assert.equal(buttons.length, 11);
    for (const button of buttons) {
      await button.press("Enter");
      await settled(page);
      assert(
        (await page.locator("#picture polyline").count()) > 0 && (await page.isHidden("#error")),
      );
      assert(await page.evaluate(isWhole));
      const [answer, picture] = ["#answer", "#picture"].map((id) => page.locator(id).boundingBox());
      assert((await answer).y < (await picture).y);
    }
    await type(page, `${"x + ".repeat(40)}1/2x`);
    assert((await page.isVisible("#error")) && (await page.evaluate(isWhole)));
  },
  { width: 360 },
);

inPage("zooming reaches an oval of size 10^-30, and dragging pans", async (page) => {
  await page.click("text=a tiny oval");
  await settled(page);
  await page.fill("#view", "-1,1,-1,1");
  await page.press("#view", "Enter");
  await settled(page);
  for (let step = 0; step < 98; step++) await page.press("#picture", "+");
  await settled(page);
  const { width } = await page.locator("#picture svg svg g").boundingBox();
  assert(100 < width && width < 250, `the oval is ${width} pixels wide`);
  const left = async () => Number((await page.inputValue("#view")).split(",")[0]);
  const [before, frame] = [await left(), await page.locator("#picture").boundingBox()];
  await page.mouse.move(frame.x + 300, frame.y + 200);
  await page.mouse.down();
  await page.mouse.move(frame.x + 350, frame.y + 200, { steps: 5 });
  await page.mouse.up();
  await settled(page);
  assert(1.1 < (await left()) / before && (await left()) / before < 1.3);
});

inPage("a long run leaves the page alive, and can be stopped", async (page) => {
  await page.fill("#input", "(x + 2y + 3)^300 + x y = 1, (3x - y + 2)^299 + y = x^2");
  await page.click("#stop");
  assert.equal(await page.textContent("#status"), "Stopped.");
  await type(page, "x + y = 3, x - y = 1");
  assert.deepEqual(await page.locator("#answer td").allTextContents(), ["2", "1", "1"]);
});

inPage("numbers are shown exactly", async (page) => {
  await type(page, "(x^2 - 2)(3x + 1)(x^5 - x - 1)");
  assert.deepEqual(await page.locator("#answer td:first-child").allInnerTexts(), [
    "-sqrt(2)\n≈ -1.414213562373095\nroot of x^2 - 2",
    "-1/3\n≈ -0.3333333333333333",
    "1.167303978261419\nroot of x^5 - x - 1",
    "sqrt(2)\n≈ 1.414213562373095\nroot of x^2 - 2",
  ]);
});

inPage("each kind of text gets its command's answer", async (page) => {
  for (const [text, ...words] of [
    ["y^2 = x^3 - x", "topology"],
    ["x = 0, y = 0, x + y = 1", "arrange"],
    ["M0 0 C3 2 -1 2 2 0", "intersect"],
    ["solve x^2 = k for x", "solve"],
    ["maximize x y subject to x + y = 2", "solve"],
    ["forall x: x^2 > 0", "solve"],
  ]) {
    await type(page, text);
    const expected = JSON.parse(command(...words, "--json", text));
    assert.deepEqual(JSON.parse(await saved(page, "#save-json")), expected);
  }
});

inPage("editing keeps the view", async (page) => {
  await page.click("#zoom-in");
  await settled(page);
  const view = await page.inputValue("#view");
  await type(page, "y = x^3, y = x");
  assert(view && view === (await page.inputValue("#view")));
});

inPage("a link restores the input and the view", async (page) => {
  await page.click("text=an arrangement");
  await settled(page);
  await page.click("#zoom-in");
  await settled(page);
  const other = await browser.newPage();
  await other.goto(await page.getAttribute("#link", "href"));
  await settled(other);
  assert.equal(await other.inputValue("#input"), await page.inputValue("#input"));
  assert.equal(await other.innerHTML("#picture"), await page.innerHTML("#picture"));
});

const MARKUP = "</textarea><b id=injected>";
const linked = (fields) => ({ address: `${BIVSOLVE_PAGE}#${new URLSearchParams(fields)}` });
inPage(
  "a link may name its task",
  async (page) => {
    assert.match(await page.textContent("#status"), /4 faces/);
    assert.match(await page.textContent("#answer"), /\+ where its left side is greater/);
  },
  linked({ task: "arrange", input: "x = 0\ny = 0" }),
);
for (const fields of [
  { input: MARKUP },
  { input: `x = y, x = 1 # ${MARKUP}`, view: MARKUP, task: MARKUP },
]) {
  inPage(
    "what a link carries stays text",
    async (page) => {
      assert.equal(await page.inputValue("#input"), fields.input);
      assert((await page.textContent("main")).includes(MARKUP));
      assert.equal(await page.locator("#injected").count(), 0);
    },
    linked(fields),
  );
}
