import { quoted } from "../../diagnostics/wording.js";
import { dependsOn } from "../../model/module-imports.js";
import { addDependency } from "../../project/dependency-ranges.js";
import type { RuleContext } from "./rule.js";

export function packageBoundaries({ project, moduleDependencies, diagnostics }: RuleContext): void {
  for (const { user, owner, type, writtenName, verb, span } of moduleDependencies) {
    if (project.modulesWithoutTypes.has(user)) continue;
    if (!user.package || dependsOn(project, user, owner)) continue;
    const related = [["It is defined here.", type.span] as const];
    const subject = `The package ${quoted(user.package.name)} ${verb} ${quoted(writtenName)}`;
    if (!owner.package) {
      diagnostics.warn("missing-dependency", {
        message: `${subject} from the plain folder ${project.display(owner.path)}, so its generated files import from outside it.`,
        at: span,
        related,
        hint: "Give that folder a package.json and depend on it, or `tsc -b` cannot build the package alone.",
      });
      continue;
    }
    const cycle = dependsOn(project, owner, user)
      ? ` As ${quoted(owner.package.name)} already depends on this package, that would create a cycle, so it is better to move this into an extension in that package.`
      : "";
    const { hint, fixes } = addDependency(project, user.package, owner.package.name);
    diagnostics[project.config.dependencies]("missing-dependency", {
      message: `${subject} from ${quoted(owner.package.name)}, which it does not depend on.`,
      at: span,
      related,
      hint: hint + cycle,
      fixes,
    });
  }
}
