import { clientScripts } from "../support/client-operations.js";
import { largestModuleIn, serversFor, withEditor } from "../support/language-servers.js";
import { atMost } from "../support/table.js";
import { takeTurns, timeNode } from "../support/timing.js";
import { gqlx, withTool } from "../support/tools.js";
import { githubWorkload } from "../support/workload.js";

const FIRST_BUILDS = 5;
const milliseconds = (seconds) => `${Math.round(seconds * 1000)} ms`;

/** Times three kinds of keystroke. `texts` makes the text of each from a number. */
function keystrokesIn(editor, texts, isOurs) {
  let count = 0;
  return async () => {
    const valid = (await editor.type(texts.valid(count++))).diagnostics;
    const wrong = (await editor.type(texts.wrong(count++))).diagnostics;
    const { completion } = await editor.type(texts.unfinished(count++));
    const errorsIn = ({ answer }) => answer.filter(({ severity }) => severity === 1);
    if (isOurs && (errorsIn(valid).length > 0 || errorsIn(wrong).length !== 1))
      throw new Error(`The diagnostics are wrong: ${JSON.stringify([errorsIn(valid), errorsIn(wrong)])}`);
    if (!(completion.answer.items ?? completion.answer).some(({ label }) => label === texts.offered))
      throw new Error(`The completion of ${isOurs ? "gqlx" : "the peer"} lacks ${texts.offered}.`);
    return { valid: valid.seconds, wrong: wrong.seconds, completion: completion.seconds };
  };
}

async function measureTyping(runs, { where, workload, documents, path, texts }) {
  const servers = serversFor(documents);
  const { build } = await takeTurns(FIRST_BUILDS, {
    build: () => withTool(servers.ours, workload, (root) => timeNode([...gqlx.command, "--quiet"], root)),
  });
  const { ours, theirs } = await withEditor(servers.ours, workload, path, (ourEditor) =>
    withEditor(servers.theirs, workload, path, (theirEditor) =>
      takeTurns(runs, { ours: keystrokesIn(ourEditor, texts, true), theirs: keystrokesIn(theirEditor, texts, false) }),
    ),
  );
  const row = (label, key, ...target) => ({
    label: `${where}, from a keystroke to ${label}`,
    gqlx: milliseconds(ours[key]),
    peer: milliseconds(theirs[key]),
    ...atMost(...target),
  });
  const ofBuild = (key) => [0.33, ours[key] / build.seconds, `a first build (${milliseconds(build.seconds)})`];
  return [
    row("a new error", "wrong", ...ofBuild("wrong")),
    row("the diagnostics of valid text", "valid", ...ofBuild("valid")),
    row("completion", "completion", 0.5, ours.completion / ours.valid, "the time to diagnostics"),
  ];
}

export async function measure(runs) {
  const workload = githubWorkload();
  const inSdl = await measureTyping(runs, {
    where: "SDL",
    workload,
    path: largestModuleIn(workload),
    texts: {
      valid: (count) => `\ntype Typed${count} { owner: User }\n`,
      wrong: (count) => `\ntype Typed${count} { owner: Usr }\n`,
      unfinished: (count) => `\ntype Typed${count} { owner: Us¦ }\n`,
      offered: "User",
    },
  });
  const scripts = clientScripts(1000, 300);
  const query = (count, field) => `\ngraphql(\`\n  query Typed${count} {\n    viewer { ${field} }\n  }\n\`);\n`;
  const inOperations = await measureTyping(runs, {
    where: "1,000 operations",
    workload: { files: { ...workload.files, ...scripts, "web/typed.ts": query("", "id") } },
    documents: "web/*.ts",
    path: "web/typed.ts",
    texts: {
      valid: (count) => query(count, "login"),
      wrong: (count) => query(count, "logn"),
      unfinished: (count) => query(count, "log¦"),
      offered: "login",
    },
  });
  return [...inSdl, ...inOperations];
}
