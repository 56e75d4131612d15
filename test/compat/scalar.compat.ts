import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { chromiumPath } from "../support/chromium.js";
import { mount } from "./support/mounted.js";

test.skipIf(!chromiumPath)("the Scalar page renders from its own server alone, and sends a request", async () => {
  const origin = await mount("node");
  const browser = await chromium.launch({ executablePath: chromiumPath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.context().route(
    (url) => url.origin !== origin,
    (route) => {
      errors.push(route.request().url());
      return route.abort();
    },
  );

  await page.goto(`${origin}/api/docs`);
  await page.getByRole("heading", { name: "Notes", exact: true }).waitFor();
  await page.getByRole("heading", { name: "Add a note" }).scrollIntoViewIfNeeded();
  expect(await page.locator("body").innerText()).not.toMatch(/Ask AI|MCP|Developer Tools|Share|Deploy|Open API Client/);

  await page.getByRole("button", { name: /Test Request.*post \/notes/i }).click();
  const answered = page.waitForResponse(`${origin}/api/notes`);
  await page.getByRole("button", { name: /^Send/ }).first().click();
  const response = await answered;
  expect([response.status(), await response.json()]).toEqual([201, { text: "" }]);
  await page.getByRole("dialog").getByText("201 Created").first().waitFor();
  expect(errors).toEqual([]);
});
