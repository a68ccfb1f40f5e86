/** What a visitor does, by the labels that a screen reader would give. */

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, type TestContext } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { start } from "./site.ts";

const site = await start();
after(site.stop);

export const link = (text: string) => `${site.url}index.html#source=${encodeURIComponent(text)}`;

export class Visitor {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole("textbox", { name: "The problem" });
  }

  get report() {
    return this.page.locator("#report .flexure");
  }

  get messages() {
    return this.page.getByRole("list", { name: "Errors and warnings" });
  }

  async text() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  async press(name: string | RegExp) {
    await this.page.getByRole("button", { name }).first().click();
  }

  async reaches(state: "busy" | "current" | "stale") {
    await this.page.locator(`#output[data-state=${state}]`).waitFor();
  }

  /** In place of all the text. */
  async write(text: string) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** At the end of the text, a key at a time. */
  async type(text: string) {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  clipboard() {
    return this.page.evaluate("navigator.clipboard.readText()") as Promise<string>;
  }

  /** The LaTeX of the first result. */
  async result() {
    await this.reaches("current");
    await this.press("Copy LaTeX");
    return this.clipboard();
  }

  async download(extension: string) {
    await this.press("Download");
    const started = this.page.waitForEvent("download");
    await this.press(`(.${extension})`);
    const file = await started;
    return { name: file.suggestedFilename(), content: await readFile(await file.path(), "utf8") };
  }

  async openTab(url = site.url) {
    const page = await this.page.context().newPage();
    await page.goto(url);
    return new Visitor(page);
  }
}

/** A first visit. The test fails at an uncaught error, or at a request that leaves the site. */
export async function visit(
  test: TestContext,
  url = site.url,
  options: BrowserContextOptions = {},
) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await site.browser.newContext({ permissions, ...options });
  // In seconds, and only so that a test cannot hang.
  context.setDefaultTimeout(Number(process.env.PATIENCE ?? 300) * 1000);
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  context.on("request", (request) => {
    if (!request.url().startsWith(site.url) && !request.url().startsWith("blob:")) {
      faults.push(request.url());
    }
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(url);
  return new Visitor(page);
}
