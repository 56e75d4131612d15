import { Kind, visit } from "graphql";
import { libraryScalar } from "../../../compose/scalars/graphql-scalars.js";
import { acceptsLibraryType } from "../../../compose/scalars/scalars.js";
import { listOf } from "../../../diagnostics/wording.js";
import type { TypeKind } from "../../../model/schema.js";
import type { Reader } from "../../../project/files/reader.js";
import { globalType } from "../../../project/type-reference.js";
import type { ProjectScan } from "../project-scan.js";
import type { ProposedConfig } from "../proposal.js";
import { convertTypeOptions, type TypeFacts } from "./convert-types.js";
import { recordOf } from "./read.js";
import { COMPUTED } from "./static-value.js";
import { COMPUTED_REASON, type Codegen } from "./targets.js";

interface Conversion {
  readonly settings: Partial<ProposedConfig>;
  /** Each option that was not converted, with the reason. */
  readonly dropped: readonly string[];
  readonly edits: readonly string[];
}

const CONVERTED_OPTIONS =
  /^(contextType|scalars|scalarsOverrides|mappers|enumValues|enumsAsTypes|enumsAsConst|namingConvention|defaultScalarType|federation)$/;
/** Options that need no conversion, because gqlx already behaves that way or detects the setting from the project. */
const UNNEEDED_OPTIONS =
  /^(useTypeImports|useIndexSignature|emitLegacyCommonJSImports|importExtension|optionalResolveType|mapperTypeSuffix)$/;
const UNSUPPORTED_REASONS: ReadonlyMap<string, string> = new Map([
  ["defaultMapper", 'give each type its own entry in "models", or mark its computed fields @resolver'],
  ["avoidOptionals", "gqlx decides for each field whether it needs a resolver"],
  ["typesPrefix", "types keep their schema names"],
  ["typesSuffix", "types keep their schema names"],
  ["mappersSuffix", 'gqlx reads only exports that end in Mapper; list the others in "models"'],
  ["mappersFileExtension", 'gqlx reads only *.mappers.ts; list the other files\' types in "models"'],
]);

const KINDS: ReadonlyMap<Kind, TypeKind> = new Map([
  [Kind.OBJECT_TYPE_DEFINITION, "object"],
  [Kind.INTERFACE_TYPE_DEFINITION, "interface"],
  [Kind.UNION_TYPE_DEFINITION, "union"],
  [Kind.ENUM_TYPE_DEFINITION, "enum"],
  [Kind.INPUT_OBJECT_TYPE_DEFINITION, "input"],
  [Kind.SCALAR_TYPE_DEFINITION, "scalar"],
]);

/** Every type that the SDL defines or uses. */
function typesIn({ sources }: ProjectScan): Map<string, TypeFacts> {
  const types = new Map<string, TypeFacts>();
  function add(name: string, kind?: TypeKind, values: readonly string[] = []): void {
    const known = types.get(name);
    types.set(name, { kind: known?.kind ?? kind, values: [...(known?.values ?? []), ...values] });
  }
  for (const node of sources.flatMap(({ definitions }) => definitions)) {
    const values = "values" in node ? node.values?.map(({ name }) => name.value) : [];
    if ("name" in node && node.name && node.kind !== Kind.DIRECTIVE_DEFINITION)
      add(node.name.value, KINDS.get(node.kind), values);
    visit(node, { NamedType: ({ name }) => add(name.value) });
  }
  return types;
}

/** The server preset adds a scalar's implementation by itself, and gqlx only if that fits the scalar's type. */
function scalarEdits(overrides: unknown, scalars: ProposedConfig["scalars"] = {}): string[] {
  return Object.entries(recordOf(overrides)).flatMap(([name, override]) => {
    if (recordOf(override).resolver) return `Put the implementation of ${name} into its module's resolvers.`;
    const type = scalars[name];
    const input = typeof type === "object" ? type.input : type;
    const library = libraryScalar(name);
    if (!library || input === undefined || acceptsLibraryType(globalType(input), library.input)) return [];
    return `The preset validated ${name} with ${library.implementation} from graphql-scalars, which gives resolvers a ${library.input} and not a ${input}. ${name} is no longer validated: remove it from "scalars", or put an implementation into its module's resolvers.`;
  });
}

export function convertCodegenConfig(reader: Reader, { target, otherNotes }: Codegen, scan: ProjectScan): Conversion {
  if (!target) return { settings: {}, dropped: otherNotes, edits: [] };
  const { options, folder } = target;
  const types = typesIn(scan);
  const { settings, dropped } = convertTypeOptions(reader, folder, options, types);
  const unknown = Object.entries(options).flatMap(([key, value]) => {
    if (value === COMPUTED) return `${key}: ${COMPUTED_REASON}.`;
    return CONVERTED_OPTIONS.test(key) || UNNEEDED_OPTIONS.test(key)
      ? []
      : `${key}: ${UNSUPPORTED_REASONS.get(key) ?? "gqlx has no such option"}.`;
  });

  const edits = scalarEdits(options.scalarsOverrides, settings.scalars);
  const mapped = Object.keys(settings.models ?? {}).filter((name) => types.get(name)?.kind === "enum");
  if (mapped.length > 0)
    edits.push(`Make sure that the resolvers map each value of ${listOf(mapped, "and")} to your internal value.`);
  if (options.contextType === undefined) edits.push('Set "context": without it the context is `unknown`, not `any`.');
  edits.push(`Remove ${target.output} from Codegen's config, and delete ${target.written}.`);
  edits.push("docs/start/init.md in the gqlx package lists the names that replace Codegen's.");
  const federation = options.federation === true || undefined;
  return { settings: { ...settings, federation }, dropped: [...dropped, ...unknown, ...otherNotes], edits };
}
