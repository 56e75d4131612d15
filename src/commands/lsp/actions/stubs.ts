// `gqlx scaffold` as a code action. It loads TypeScript, so this file is imported only when it is needed.
import { formatLocation } from "../../../diagnostics/location.js";
import { runPipeline } from "../../../pipeline.js";
import { decode } from "../../../project/files/decode.js";
import { Scaffolder } from "../../scaffold/scaffolder.js";
import { type Changes, Refused, replacementFor } from "../files/changes.js";
import type { ProjectModel } from "../model/project-model.js";
import type { StubOffer } from "./missing-resolvers.js";

export function stubChanges(project: ProjectModel, { module: moduleName, resolver }: StubOffer): Changes {
  const reader = project.reader(project.files.uncached);
  const plan = runPipeline(reader, project.configPath);
  const module = plan?.composition.modules.find(({ name }) => name === moduleName);
  const type = resolver && plan?.composition.types.get(resolver.type);
  const requirement = type && { type, keys: resolver.field ? [resolver.field] : [] };
  const isAskedFor = ({ type: other, keys }: { type: unknown; keys: readonly string[] }): boolean =>
    !requirement || (other === type && requirement.keys.every((key) => keys.includes(key)));
  const edits = (plan && module ? new Scaffolder(plan, reader, { module, requirement }).plan() : []).filter(
    ({ added }) => added.some(isAskedFor),
  );
  if (edits.length === 0) {
    const error = reader.diagnostics.list().find(({ severity }) => severity === "error");
    const where = error?.location ? `${formatLocation(error.location)}: ` : "";
    throw new Refused(
      error
        ? `${plan ? "" : "gqlx adds stubs only to a project that builds. "}${where}${error.message} ${error.hint}`
        : "gqlx finds no place for a new stub. Add the resolver by hand.",
    );
  }
  return {
    replacements: edits.flatMap(({ path, before, after }) => {
      const source = before && reader.text(path);
      return source ? replacementFor(source, decode(after.bytes).text) : [];
    }),
    newFiles: edits.filter(({ before }) => !before).map(({ path, after }) => ({ path, text: after.text })),
  };
}
