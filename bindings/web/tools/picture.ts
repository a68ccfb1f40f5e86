/** Makes the manual's picture of the built site: `npx tsx tools/picture.ts`. */

import { start } from "../tests/site.ts";

const site = await start();
const page = await site.browser.newPage({ viewport: { width: 1280, height: 900 } });
page.setDefaultTimeout(0);
await page.goto(site.url);
await page.getByRole("button", { name: "Results" }).click();
await page.locator(".keyword", { hasText: "roller" }).click();
await page.evaluate("document.fonts.ready.then(() => {})");
await page.getByRole("button", { name: "Results" }).click();
await page.screenshot({ path: "../../docs/web.png" });
await site.stop();
