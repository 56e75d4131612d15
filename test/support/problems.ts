import { createProject } from "./project.js";

function locationOf({ file, line, column }) {
  return [file?.replace(/^modules\/([^/]+)\/schema\.graphql$/, "@$1"), line, column].filter(Boolean).join(":");
}

/** Everything that a build reports, as text. As in `createProject`, `@a` is short for that module's SDL file. */
export async function problemsIn(project: ReturnType<typeof createProject>) {
  const { diagnostics } = await project.build();
  return diagnostics
    .flatMap((diagnostic) => [
      `${locationOf(diagnostic)} ${diagnostic.severity} [${diagnostic.rule}] ${diagnostic.message}`,
      ...diagnostic.related.map((other) => `  ${locationOf(other)} ${other.message}`),
      `  hint: ${diagnostic.hint}`,
    ])
    .join("\n");
}

export function problemsOf(...args: Parameters<typeof createProject>) {
  return problemsIn(createProject(...args));
}

/** The composed SDL, with each definition on one line. */
export async function schemaOf(...args: Parameters<typeof createProject>) {
  const sdl = await createProject(...args).schema();
  return sdl.trim().replace(/\s*\n(?!\n)\s*/g, (gap) => (gap.includes("\n\n") ? "\n" : " "));
}
