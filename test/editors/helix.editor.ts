import { expect, onTestFinished, test, vi } from "vitest";
import { createProjectToEdit, documented, programOf, SDL } from "./set-up.js";

test("Helix shows a diagnostic, takes its quick fix, and jumps to a resolver", async () => {
  const project = createProjectToEdit({ ".helix/languages.toml": documented("toml") });
  const tmux = (...args: string[]) =>
    project.run(programOf("tmux"), ["-u", "-f", "/dev/null", "-S", project.path(".tmux"), ...args], project);
  const screen = () => tmux("capture-pane", "-p").stdout;
  const shows = (text: string | RegExp) =>
    vi.waitFor(() => expect(screen()).toMatch(text), { timeout: 60_000, interval: 200 });
  onTestFinished(() => void tmux("kill-server"));
  expect(tmux("new-session", "-d", "-x", "140", "-y", "30", programOf("hx"), `${SDL}:3:15`).output).toBe("");

  await shows('Unknown type "Taem".');
  tmux("send-keys", "Space", "a");
  await shows('Change to "Team"');
  tmux("send-keys", "Enter");
  await shows("payer: Team");
  tmux("send-keys", "2", "g", "g", "l", "l", "l", "g", "i");
  await shows(/modules\/billing\/resolvers\.ts .* 4:5/);
});
