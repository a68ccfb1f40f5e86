/** The page gives the same bytes as the command, whose path is in FLEXURE. */

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { link, visit } from "./visitor.ts";

const HANDBOOK = "../../derivations";

async function command(text: string, ...options: string[]) {
  const path = process.env.FLEXURE ?? "../../target/debug/flexure";
  const run = promisify(execFile)(path, ["derive", "-", ...options], { maxBuffer: 1 << 28 });
  run.child.stdin?.end(text);
  return (await run).stdout;
}

/** Shows only the first line that differs, since the texts are long. */
function assertSame(actual: string, expected: string) {
  const [own, lines] = [actual.split("\n"), expected.split("\n")];
  for (const [index, line] of lines.entries()) assert.equal(own[index], line);
  assert.equal(own.length, lines.length);
}

test("each format downloads as the command writes it", async (context) => {
  const text = readFileSync("page/starters/example.beam", "utf8");
  const user = await visit(context, link(text));
  const formats = { html: "html", tex: "latex", typ: "typst", txt: "text", csv: "csv" };
  const others = { json: "json", py: "python", h: "c", rs: "rust" };
  for (const [extension, format] of Object.entries({ ...formats, ...others })) {
    const { name, content } = await user.download(extension);
    assert.equal(name, `propped.${extension}`);
    assertSame(content, await command(text, "--format", format));
  }
  assert.deepEqual(await user.download("beam"), { name: "propped.beam", content: text });
  await user.page.getByLabel("Working").uncheck();
  assertSame((await user.download("txt")).content, await command(text, "--no-steps"));
});

test("the JSON of the whole handbook is the command's", async (context) => {
  const paths = readdirSync(HANDBOOK, { recursive: true, encoding: "utf8" });
  const problems = paths.filter((path) => path.endsWith(".beam"));
  const text = problems.map((path) => readFileSync(join(HANDBOOK, path), "utf8")).join("\n");
  const user = await visit(context);
  await user.reaches("current");
  await user.press("My texts");
  // In UTF-16, as some editors save a file.
  const buffer = Buffer.from(`\ufeff${text}`, "utf16le");
  await user.page.locator("#file").setInputFiles({ name: "all.beam", mimeType: "", buffer });
  await user.press("Stop");
  const [file, expected] = await Promise.all([
    user.download("json"),
    command(text, "--format", "json"),
  ]);
  assertSame(file.content, expected);

  await user.press("Handbook");
  await user.page.getByText(`${JSON.parse(expected).problems.length} problems`).waitFor();
});
