import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { githubSchema } from "../../../bench/support/github-schema.js";
import { splitSchema } from "../../../bench/support/split-schema.js";
import { chromiumPath } from "../../support/chromium.js";
import { checkout, createProject } from "../../support/project.js";

describe.skipIf(!chromiumPath)("the reference page in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: chromiumPath });
  });
  afterAll(() => browser?.close());

  /** Opens the page of these files, or of the shop, offline. A network request or a console message fails the test. */
  async function open({ files = undefined, config = {}, hash = "", ...options } = {}) {
    const project = createProject(files, config);
    const shop = files ? [] : ["--config", join(checkout, "fixtures/shop")];
    const { status, stderr } = project.gqlx("docs", "--out", "page.html", ...shop);
    expect(status, stderr).toBe(0);
    const url = pathToFileURL(project.path("page.html")).href;
    const page = await browser.newPage({ offline: true, ...options });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => errors.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url) || errors.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(url + hash);
    return page;
  }

  const eventually = (read) => expect.poll(read, { timeout: 30_000 });
  const titleOf = (page) => eventually(() => page.locator("h1").textContent());
  const targetOf = (page) => eventually(() => page.evaluate(() => document.activeElement.dataset.id));
  const go = (page, hash) => page.goto(page.url().replace(/#.*|$/, hash));

  test("a field shows its route, and search finds it by that", async () => {
    const page = await open({
      files: { "@a": 'type Query { a(id: ID!): Int @http(method: GET, path: "/tides/{id}") }' },
    });
    await page.keyboard.press("/");
    await page.keyboard.type("get /tides");
    await page.keyboard.press("Enter");
    await targetOf(page).toBe("Query.a");
    expect(await page.locator('[data-id="Query.a"] > .inset').last().textContent()).toBe("RouteGET /tides/{id}");
  });

  test("the graph leads to a module, and that to a field with its owner", async () => {
    const page = await open();
    expect(await page.locator(".picture text").allTextContents()).toEqual(["catalog", "orders", "reviews", "users"]);
    expect(await page.locator(".arrow.extends").allTextContents()).toEqual([
      "orders → users: extends User",
      "reviews → catalog: extends Product",
    ]);
    await page.locator(".picture").getByLabel("orders").click();
    await page.getByRole("link", { name: "User.orderCount" }).click();
    await targetOf(page).toBe("User.orderCount");
    expect(await page.locator("article .module").allTextContents()).toEqual(["users", "users", "orders"]);
    expect(await page.locator("section:has-text('Used by') a").allTextContents()).toEqual([
      "Query.me",
      "Review.author",
    ]);
  });

  test("a guarded field shows what it requires", async () => {
    const files = { "@a": 'type Query { a: Int @auth b: Int @auth(scopes: ["x", "y"]) c: Int }' };
    const page = await open({ files, hash: "#Query" });
    await eventually(() => page.locator(".inset p").allTextContents()).toEqual([
      "A signed-in caller",
      "The scopes x, y",
    ]);
  });

  test("deep links and the back button", async () => {
    const page = await open({ hash: "#Mutation.placeOrder" });
    await targetOf(page).toBe("Mutation.placeOrder");
    expect(await page.locator(".argument").allTextContents()).toEqual(["productId: ID!", "quantity: Int! = 1"]);
    await page.getByRole("link", { name: "UNKNOWN_PRODUCT" }).click();
    await targetOf(page).toBe("OrderError.UNKNOWN_PRODUCT");
    expect(await page.locator(".target").textContent()).toMatch(
      /404.*No product has the id.*3001.*Mutation.placeOrder/,
    );
    await page.goBack();
    await titleOf(page).toBe("Mutation");
    await go(page, "#No%pe");
    await eventually(() => page.title()).toBe("Not found · API reference");
  });

  test("search, by the keyboard and by the mouse", async () => {
    const page = await open();
    const options = page.getByRole("option").locator("code");
    await page.keyboard.press("Tab");
    expect(await page.locator(":focus").textContent()).toBe("Skip to the content");
    await page.keyboard.type("/product");
    expect((await options.allTextContents()).slice(0, 2)).toEqual(["Product", "Query.product"]);
    for (const key of ["ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    await targetOf(page).toBe("Query.product");
    await page.keyboard.press("Control+k");
    await page.keyboard.type("zzz");
    expect(await page.getByRole("status").textContent()).toBe("Nothing matches.");
    await page.keyboard.press("Escape");
    expect(await page.locator("#found").isVisible()).toBe(false);
    await page.keyboard.type("/a guest");
    expect(await options.allTextContents()).toEqual(["Query.me"]);
    await page.getByRole("combobox").fill("3000");
    await options.click();
    await targetOf(page).toBe("OrderError.QUANTITY_TOO_LOW");
  });

  test("a narrow screen has a menu, and no view is wider than it", async () => {
    const page = await open({ viewport: { width: 340, height: 640 } });
    expect(await page.getByRole("navigation").isVisible()).toBe(false);
    for (const name of ["Mutation", "Errors", "orders", "Overview"]) {
      await page.getByRole("button", { name: "Menu" }).click();
      await page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
      await titleOf(page).toBe(name === "Overview" ? "API reference" : name);
      expect(await page.getByRole("navigation").isVisible()).toBe(false);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    }
  });

  test("dark follows the system, until the switch is pressed", async () => {
    const page = await open({ colorScheme: "dark" });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe("rgb(15, 17, 23)");
    await page.getByRole("button", { name: "light and dark" }).click();
    await page.reload();
    expect(await background()).toBe("rgb(255, 255, 255)");
  });

  test("a description is Markdown, and can run and load nothing", async () => {
    const text = `**bold** </script><script>window.ran = 1</script> <img src=x onerror="window.ran = 1"> <!-- slot: script -->
[a](javascript:window.ran=1) [b](JaVa&#115;cript:window.ran=1) <javascript:window.ran=1> [c](data:text/html,x)
![logo](logo.png) [fine](#Query.a)

| x |
|--:|
| 1 |`;
    const name = "<img src=x> 100%";
    const page = await open({
      files: { "@a": `type Query { """\n${text}\n""" a: Int @deprecated(reason: "<script>window.ran = 1</script>") }` },
      config: { modules: [{ name, path: "modules/a" }] },
      hash: "#Query",
    });
    expect(await page.locator(".prose strong").textContent()).toBe("bold");
    expect(await page.locator("article > .prose").textContent()).toContain("</script><script>window.ran = 1</script>");
    expect(await page.locator(".deprecation").textContent()).toBe("Deprecated<script>window.ran = 1</script>");
    const links = await page.locator(".prose a").evaluateAll((all) => all.map((a) => a.getAttribute("href")));
    expect(links).toEqual(["logo.png", "#Query.a"]);
    expect(await page.locator("main script, img").count()).toBe(0);
    await page.locator("article .module").click();
    await titleOf(page).toBe(name);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });

  test("GitHub's schema is rendered on demand, and going back restores the scroll position", async () => {
    const page = await open({ files: splitSchema(githubSchema, { cores: true }) });
    expect(await page.locator(".picture a").count()).toBe(40);
    expect(await page.locator(".matrix :is(.uses, .extends)").count()).toBeGreaterThan(500);
    expect(await page.locator("*").count()).toBeLessThan(3000);
    await page.keyboard.type("/repository.issues");
    await page.keyboard.press("Enter");
    await targetOf(page).toBe("Repository.issues");
    const topOfTarget = () => eventually(async () => Math.round((await page.locator(".target").boundingBox()).y / 10));
    await topOfTarget().toBe(7);
    await page.locator(".target").getByRole("link", { name: "IssueConnection" }).click();
    await titleOf(page).toBe("IssueConnection");
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await page.goBack();
    await topOfTarget().toBe(7);
  });
});
