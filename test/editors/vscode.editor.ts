import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { install } from "../../scripts/install.js";
import { chromiumPath } from "../support/chromium.js";
import { checkout } from "../support/project.js";
import { createProjectToEdit, programOf, SDL } from "./set-up.js";

const folder = join(checkout, "editors/vscode");
const PATIENCE = { timeout: 120_000, interval: 200 };
const SETTINGS = {
  "security.workspace.trust.startupPrompt": "always",
  "workbench.startupEditor": "none",
  "files.autoSave": "off",
  "chat.disableAIFeatures": true,
  "typescript.disableAutomaticTypeAcquisition": true,
};

let packed: string;
beforeAll(() => {
  install(folder);
  packed = execFileSync("npm", ["run", "package"], { cwd: folder, encoding: "utf8" });
});

/** Installs the .vsix in a new code-server, and opens the project in Chromium. Neither gets beyond this machine. */
async function openInVsCode(project: ReturnType<typeof createProjectToEdit>) {
  project.write({ ".home/code/User/settings.json": SETTINGS });
  // code-server needs the newer Node that is installed beside it.
  const PATH = [process.env.GQLX_TEST_EDITORS, process.env.PATH].filter(Boolean).join(delimiter);
  const env = { ...project.env, PATH, EXTENSIONS_GALLERY: "{}" };
  const flags = [
    "--user-data-dir",
    project.path(".home/code"),
    "--extensions-dir",
    project.path(".home/extensions"),
    "--disable-telemetry",
    "--disable-update-check",
  ];
  const installed = project.run(
    programOf("code-server"),
    [...flags, "--install-extension", join(folder, "gqlx.vsix")],
    { env },
  );
  expect(installed.output).toContain("successfully installed");

  const server = spawn(programOf("code-server"), [...flags, "--auth", "none", "--bind-addr", "127.0.0.1:0"], {
    env: { ...process.env, ...env },
    detached: true,
  });
  const closed = once(server, "close");
  const browser = await chromium.launch({ executablePath: chromiumPath });
  onTestFinished(async () => {
    await browser.close();
    // The whole group, which includes the extension host and the language server.
    process.kill(-server.pid, "SIGKILL");
    await closed;
  });
  let output = "";
  server.stdout.on("data", (text) => {
    output += text;
  });
  const url = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0], PATIENCE);
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.route(
    (address) => address.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  const file = `vscode-remote://${new URL(url).host}${project.path(SDL)}`;
  await page.goto(
    `${url}/?${new URLSearchParams({ folder: project.root, payload: JSON.stringify([["openFile", file]]) })}`,
  );
  return page;
}

test("the extension packs to a .vsix with one script", () => {
  const files = packed.match(/[\w.[\]]+\.(cjs|js|json|md|txt)\b/g);
  expect(files).toEqual(expect.arrayContaining(["extension.cjs", "package.json", "LICENSES.txt"]));
  expect(packed).toMatch(/Packaged: .*gqlx\.vsix \(7 files/);
});

test("VS Code starts the project's gqlx only once the workspace is trusted, shows a diagnostic and jumps to a resolver", async () => {
  const project = createProjectToEdit();
  project.remove("node_modules/gqlx");
  project.write({
    "node_modules/gqlx/bin/gqlx.js": `require("node:fs").writeFileSync(${JSON.stringify(project.path("started"))}, "");
      require(${JSON.stringify(join(checkout, "bin/gqlx.js"))});`,
  });
  const page = await openInVsCode(project);
  await page.getByRole("button", { name: /^No, I don't trust/ }).click();
  await page.locator(".view-line", { hasText: "Taem" }).waitFor();
  await page.waitForTimeout(5000);
  expect(project.exists("started")).toBe(false);

  await page.locator(".statusbar").getByText("Restricted Mode").click();
  await page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await vi.waitUntil(() => project.exists("started"), PATIENCE);
  await page
    .locator(".monaco-modal-editor-block")
    .getByRole("button", { name: /^Close/ })
    .first()
    .click();
  await page.locator(".squiggly-error").waitFor({ state: "attached" });
  // VS Code gives the focus back to the text a moment after the dialog closes, and drops a key that comes sooner.
  await page.locator(".editor-instance .monaco-editor :focus").waitFor({ state: "attached" });
  await page.keyboard.press("F8");
  await page.getByText('Unknown type "Taem".').first().waitFor();

  for (const key of ["Escape", "Control+Home", "ArrowDown", "Home", "Control+F12"]) await page.keyboard.press(key);
  await page.getByRole("tab", { name: /resolvers\.ts/, selected: true }).waitFor();
  await page.getByText("Ln 4, Col 5").waitFor();
});
