import assert from "node:assert/strict";
import { test } from "node:test";
import { compressedSizes, MOST_BYTES } from "./site.ts";
import { link, visit } from "./visitor.ts";

const PROPPED = "length L\nfixed A at 0\nroller B at L\nuniform q\nfind R = reaction(B)";
const THREE_EIGHTHS = /\\frac\{3 q L\}\{8\}/;
const CANTILEVER = "length L; fixed A at 0; point P at L; find d = deflection(L)";
const ONE_THIRD = /\\frac\{P L\^\{3\}\}\{3/;
/** Thousands of numerical solves of the elastica. */
const LONG = `theory large; length 1; stiffness 1; fixed at 0; uniform k
table d = deflection(1) for k from 0.001 to 9 step 0.001`;

test("the compressed site is small", () => {
  const total = [...compressedSizes().values()].reduce((sum, size) => sum + size);
  assert.ok(total < MOST_BYTES, `${total} bytes`);
});

test("it opens on an example, with figures and no message", async (context) => {
  const user = await visit(context);
  assert.match(await user.result(), /\\frac\{5 q L\}\{8\}.*45/);
  assert.ok((await user.report.locator("figure svg").count()) > 1);
  assert.equal(await user.messages.textContent(), "");
});

test("each text to start from derives", async (context) => {
  const user = await visit(context);
  for (const name of ["New beam", "New frame"]) {
    await user.press("My texts");
    await user.press(name);
    assert.match(await user.result(), /R_\{A\} = \\frac\{(P|q L)\}\{2\}/);
  }
});

test("the report follows the typing, and Enter never takes a completion", async (context) => {
  const user = await visit(context, link(""));
  await user.reaches("stale");
  const text = PROPPED.replace("uniform q", "uniform de");
  await user.type(text);
  assert.match(await user.result(), /\\frac\{3.*de.*L\}\{8\}/);
  assert.equal(await user.text(), text);
});

test("the editor colours and completes the engine's words", async (context) => {
  const user = await visit(context, link("length 6 m # long\nfixed at 0\n"));
  await user.page.locator(".cm-line .keyword").first().waitFor();
  const coloured = (kind: string) => user.editor.locator(`.${kind}`).allTextContents();
  assert.deepEqual(await coloured("keyword"), ["length", "fixed"]);
  assert.deepEqual(await coloured("unit"), ["m"]);
  assert.deepEqual(await coloured("comment"), ["# long"]);
  for (const [typed, word] of [
    ["unif", "uniform"],
    ["q\nfind defl", "deflection"],
  ] as const) {
    await user.type(typed);
    await user.page.getByRole("option", { name: word }).first().waitFor();
    await user.page.keyboard.press("Tab");
  }
  assert.match(await user.text(), /\nuniform q\nfind deflection\($/);
  assert.match(await user.page.locator("#form").innerText(), /^find NAME/);
});

test("an error is underlined with its advice, and the last report stays", async (context) => {
  const user = await visit(context, link(PROPPED));
  await user.reaches("current");
  const report = await user.report.innerHTML();
  // The first letter of the note takes two units of a JavaScript string.
  await user.write(`${PROPPED}\nnote "𝑞 acts"; pont P at L/2`);
  await user.reaches("stale");
  assert.equal(await user.page.locator(".cm-lintRange-error").innerText(), "pont");
  assert.match(await user.messages.innerText(), /line 6.*did you mean point\?/is);
  assert.equal(await user.report.innerHTML(), report);

  await user.press("Error, line 6");
  await user.page.keyboard.insertText("point");
  assert.match(await user.result(), /5 P/);
  assert.equal(await user.page.locator(".cm-lintRange").count(), 0);
});

test("a warning and a failed expectation stand beside a report", async (context) => {
  const text = "length L; fixed A at 0; point P at O\nexpect reaction(A) = 2*P";
  const user = await visit(context, link(text));
  await user.reaches("current");
  assert.equal(await user.page.locator(".cm-lintRange-warning").innerText(), "O");
  assert.match(await user.messages.innerText(), /Error, line 2.*Warning, line 1/s);
});

test("a problem of the handbook opens, and what was typed is kept", async (context) => {
  const user = await visit(context);
  await user.write(CANTILEVER);
  await user.press("Handbook");
  const query = user.page.getByRole("searchbox");
  await query.fill("proped");
  await user.page.getByText("Did you mean propped?").waitFor();
  await query.fill("propped udl");
  await user.press(/propped_uniform$/);
  await user.reaches("current");
  assert.match(await user.text(), /beam propped_uniform/);

  await user.press("My texts");
  await user.press(/^length L; fixed A/);
  assert.match(await user.result(), ONE_THIRD);
});

test("the text survives a reload, a link and another tab", async (context) => {
  const user = await visit(context, link(PROPPED));
  assert.match(await user.result(), THREE_EIGHTHS);
  await user.type(" # one");
  await user.page.reload();
  assert.equal(await user.text(), `${PROPPED} # one`);

  const other = await user.openTab();
  await other.type(" and two");
  await user.type(" and three");
  await user.page.goto(link(CANTILEVER));
  await user.page.getByText("What you typed is kept").waitFor();
  assert.match(await user.result(), ONE_THIRD);
  for (const [index, ending] of ["and three", "and two"].entries()) {
    await user.press("My texts");
    await user.page.locator("#drafts li > :first-child").nth(index).click();
    assert.equal(await user.text(), `${PROPPED} # one ${ending}`);
  }
});

test("a browser that keeps nothing is told of, and loses nothing meanwhile", async (context) => {
  const user = await visit(context);
  await user.page.evaluate("void (Storage.prototype.setItem = () => { throw new Error('full') })");
  await user.write(CANTILEVER);
  await user.page.getByText("will not keep your text").waitFor();
  await user.page.goto(link(PROPPED).replace("index.html", ""));
  await user.page.getByText("What you typed is kept").waitFor();
  await user.press("My texts");
  await user.press(/^length L; fixed A/);
  assert.equal(await user.text(), CANTILEVER);
});

test("a copied link holds the text, and a damaged one says so", async (context) => {
  const text = `${PROPPED} + 0 # θ & 100% (sure).`;
  const user = await visit(context);
  await user.write(text);
  await user.press("Copy link");
  const url = await user.clipboard();
  assert.match(url, /#source=[\w%-]+$/);
  const reader = await visit(context, url);
  assert.equal(await reader.text(), text);
  assert.match(await reader.result(), THREE_EIGHTHS);
  assert.match(await (await user.openTab(url.slice(0, -1))).text(), /link is damaged/);
});

test("text from a link is only text", async (context) => {
  const markup = "<img src=x onerror=alert(1)></style><script>alert(1)</script>";
  const text = `beam editor "${markup}"\n${PROPPED}\nnote "${markup}"\nfind S "${markup}" = R`;
  const user = await visit(context, link(text));
  await user.reaches("current");
  assert.equal(await user.report.getByText(markup).count(), 3);
  await user.type(`\n${markup}`);
  await user.reaches("stale");
  await user.press("My texts");
  await user.page.locator("#drafts").getByText(markup).waitFor();
  assert.equal(await user.page.locator("body script, img[src=x]").count(), 0);
});

test("long work shows, and a key or a button cancels it, with no network", async (context) => {
  const user = await visit(context);
  await user.reaches("current");
  await user.page.evaluate("document.fonts.ready.then(() => {})");
  await user.page.context().setOffline(true);
  await user.write(LONG);
  for (const cancel of [() => user.press("Stop"), () => user.write(CANTILEVER)]) {
    await user.type(" ");
    await user.reaches("busy");
    assert.equal(await user.page.locator("#status").innerText(), "Deriving…");
    const ends = user.page.workers().map((own) => new Promise((end) => own.once("close", end)));
    await cancel();
    await Promise.any(ends);
  }
  assert.match(await user.result(), ONE_THIRD);
});

test("after a trap it says so, and a new worker goes on", async (context) => {
  const user = await visit(context, link(PROPPED));
  await user.reaches("current");
  // No input is known to trap, so these workers are made to, at this call and every later one.
  const trap = "() => { throw new WebAssembly.RuntimeError('unreachable') }";
  for (const worker of user.page.workers()) {
    await worker.evaluate(`void (TextDecoder.prototype.decode = ${trap})`);
  }
  await user.write(CANTILEVER);
  await user.reaches("stale");
  assert.match(await user.messages.innerText(), /stopped unexpectedly.*unreachable/is);
  await user.type(" ");
  assert.match(await user.result(), ONE_THIRD);
});

test("only the report is printed", async (context) => {
  const user = await visit(context, link(PROPPED));
  await user.reaches("current");
  await user.page.emulateMedia({ media: "print" });
  assert.ok(await user.report.isVisible());
  assert.ok(await user.editor.isHidden());
  assert.equal(await user.page.getByRole("button").count(), 0);
});

test("on a phone nothing overflows, and a button leads to the results", async (context) => {
  const phone = { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true };
  const user = await visit(context, undefined, phone);
  await user.reaches("current");
  assert.equal(await user.page.evaluate("document.documentElement.scrollWidth"), 320);
  await user.press("Results");
  const box = await user.report.getByRole("heading", { name: "Results" }).boundingBox();
  assert.ok(box && box.y > 0 && box.y < 320);
});
