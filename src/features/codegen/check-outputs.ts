// Reports the settings under `codegen` that a build would otherwise ignore.
import type { Diagnostics } from "../../diagnostics/collector.js";
import { quoted } from "../../diagnostics/wording.js";
import type { Composition } from "../../model/composition.js";
import { BUILT_IN_SCALARS } from "../../model/elements.js";
import { isRecord, type JsonPath } from "../../project/files/json-file.js";
import type { Output } from "./outputs.js";
import { describeOption, type OptionStatus } from "./plugins/describe-option.js";
import { findPlugin, OPTION_NAMES, PLUGIN_NAMES, type RawOptions, validOptions } from "./plugins/options.js";
import { describePresetOption, presetOptions } from "./presets/options.js";

const OPTIONS_PAGE = "docs/reference/codegen.md in the gqlx package lists the options.";

class OutputChecker {
  readonly #composition: Composition;
  readonly #diagnostics: Diagnostics;

  constructor(composition: Composition, diagnostics: Diagnostics) {
    this.#composition = composition;
    this.#diagnostics = diagnostics;
  }

  check(output: Output): void {
    const { kind, at, plugins, presetConfig } = output;
    this.#checkPluginOptions(output.config, [...at, "config"]);
    for (const [index, { name, ownOptions }] of plugins.entries()) {
      const isKnown = name === "add" || (kind === "schema-ast" ? name === kind : findPlugin(name) && kind !== "server");
      const hint =
        "gqlx has typescript, typescript-resolvers and add, or schema-ast and add. Keep Codegen for other plugins.";
      if (!isKnown)
        this.#report(`This output cannot have the plugin ${quoted(name)}.`, [...at, "plugins", index], hint);
      else this.#checkPluginOptions(ownOptions, [...at, "plugins", index, name]);
    }
    if (kind !== "server" && plugins.length === 0)
      this.#report("This output has no plugins.", at, 'Add "plugins": ["typescript", "typescript-resolvers"].');
    if (kind !== "server" && kind !== "modules") return;

    const presetAt = [...at, "presetConfig"];
    this.#checkOptions(presetConfig, presetAt, (name, value) => describePresetOption(kind, name, value));
    if (kind === "server")
      this.#checkPluginOptions(presetOptions(kind, presetConfig).typesPluginsConfig ?? {}, [
        ...presetAt,
        "typesPluginsConfig",
      ]);
    for (const name of kind === "modules" ? ["baseTypesPath", "filename"] : [])
      if (!presetConfig[name])
        this.#report(`The modules preset needs ${quoted(name)}.`, presetAt, 'Add it to "presetConfig".');
  }

  #report(message: string, at: JsonPath, hint: string): void {
    this.#diagnostics.error("invalid-config", { message, at: this.#composition.project.config.file.keyAt(at), hint });
  }

  #checkOptions(options: RawOptions, at: JsonPath, describe: (name: string, value: unknown) => OptionStatus): void {
    for (const [name, value] of Object.entries(options)) {
      const found = describe(name, value);
      if (found.status !== "unsupported") continue;
      const others = OPTION_NAMES.includes(name) ? [] : OPTION_NAMES;
      const hint = this.#diagnostics.suggester.hint(name, others, `Correct or remove it. ${OPTIONS_PAGE}`);
      this.#report(`The option ${quoted(name)} cannot be used. ${found.reason}`, [...at, name], hint);
    }
  }

  #checkPluginOptions(raw: RawOptions, at: JsonPath): void {
    this.#checkOptions(raw, at, (name, value) => describeOption(PLUGIN_NAMES, name, value));
    const { types, project } = this.#composition;
    const options = validOptions(raw);
    for (const key of options.showUnusedMappers === false
      ? (["enumValues"] as const)
      : (["mappers", "enumValues"] as const)) {
      for (const name of isRecord(options[key]) ? Object.keys(options[key]) : []) {
        if (types.has(name) || BUILT_IN_SCALARS.has(name)) continue;
        this.#diagnostics.warn("unused-config", {
          message: `The schema has no type ${quoted(name)}, so this has no effect.`,
          at: project.config.file.keyAt([...at, key, name]),
          hint: this.#diagnostics.suggester.hint(name, types.keys(), "Remove it."),
        });
      }
    }
    const { strictScalars, scalars = {} } = options;
    for (const { kind, name, span } of strictScalars && typeof scalars === "object" ? types.values() : []) {
      if (kind !== "scalar" || BUILT_IN_SCALARS.has(name) || Object.hasOwn(Object(scalars), name)) continue;
      // The server preset has its own sources for the types of scalars.
      if (at.includes("typesPluginsConfig")) continue;
      this.#diagnostics.error("invalid-config", {
        message: `The scalar ${quoted(name)} has no TypeScript type, which "strictScalars" requires.`,
        at: span,
        related: [["The option is set here.", project.config.file.keyAt([...at, "strictScalars"])]],
        hint: 'Add the scalar to the option "scalars".',
      });
    }
  }
}

export function checkOutputs(composition: Composition, outputs: readonly Output[], diagnostics: Diagnostics): void {
  const checker = new OutputChecker(composition, diagnostics);
  for (const output of outputs) checker.check(output);
}
