/**
 * Measures the built site: its size, and its speed beside the native library's.
 * Times are of the processor, so that other work on the machine does not count.
 */

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { compressedSizes, MOST_BYTES, start } from "../tests/site.ts";

const RUNS = 40;
/** The quickest counts. In the first, the browser is still optimising the module. */
const ROUNDS = 3;
const MOST_TIMES_NATIVE = 5;

const PROBLEMS = {
  "Propped cantilever, with numbers": readFileSync("page/starters/example.beam", "utf8"),
  "Simple beam, a force anywhere": "length L; pin A at 0; roller B at L; point P at a",
  "Three spans in kN and m": "spans 5 m, 6 m, 4 m; uniform 12 kN/m; stiffness 17000 kN*m^2",
  "Portal frame": readFileSync("page/starters/frame.beam", "utf8"),
};

/** Lets the benchmark repeat the page's own request to its worker. */
const PROBE = `{
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (request) {
    post.call(this, request);
    if (request.call !== "preview") return;
    globalThis.repeat = async (runs) => {
      for (; runs > 0; runs--) {
        await new Promise((done) => {
          this.onmessage = done;
          post.call(this, request);
        });
      }
    };
  };
}`;

const site = await start();
const session = await site.browser.newBrowserCDPSession();

/** In seconds, of pages and their workers. */
async function timeOfPages(): Promise<number> {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const pages = processInfo.filter(({ type }) => type === "renderer");
  return pages.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** In seconds, of all runs. */
function timeOfLibrary(input: string): number {
  const program = process.env.NATIVE ?? "../../target/release/examples/native";
  const script = `TIMEFORMAT='%3U %3S'; time "$0" ${RUNS}`;
  const options = { input, encoding: "utf8", env: { ...process.env, LC_ALL: "C" } } as const;
  const { status, stderr } = spawnSync("bash", ["-c", script, program], options);
  if (status !== 0) throw new Error(stderr);
  return stderr.split(" ").reduce((sum, seconds) => sum + Number(seconds), 0);
}

const sizes = compressedSizes();
const total = [...sizes.values()].reduce((sum, size) => sum + size);
console.log("| File | With gzip |\n|---|--:|");
for (const [name, size] of [...sizes, ["All", total] as const]) {
  console.log(`| ${name} | ${(size / 1000).toFixed(0)} kB |`);
}

let worst = 0;
const page = await site.browser.newPage();
page.setDefaultTimeout(0);
await page.addInitScript(PROBE);
console.log("\n| Problem | Native | Page | Ratio |\n|---|--:|--:|--:|");
for (const [name, text] of Object.entries(PROBLEMS)) {
  await page.goto(`${site.url}#source=${encodeURIComponent(text)}`);
  await page.reload();
  await page.locator("#output[data-state=current]").waitFor();
  let [own, library] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    const before = await timeOfPages();
    await page.evaluate(`repeat(${RUNS})`);
    own = Math.min(own, (await timeOfPages()) - before);
    library = Math.min(library, timeOfLibrary(text));
  }
  worst = Math.max(worst, own / library);
  const each = (seconds: number) => `${((1000 * seconds) / RUNS).toFixed(1)} ms`;
  console.log(`| ${name} | ${each(library)} | ${each(own)} | ${(own / library).toFixed(1)} |`);
}
await site.stop();

if (total >= MOST_BYTES || worst > MOST_TIMES_NATIVE) {
  console.error(`The targets are ${MOST_BYTES} bytes, and ${MOST_TIMES_NATIVE} times native.`);
  process.exitCode = 1;
}
