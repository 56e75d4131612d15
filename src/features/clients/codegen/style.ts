// The types that Codegen's typescript-operations gives, by its version and its options.
import { isEnumType } from "graphql";
import { enumDeclaration } from "../../codegen/plugins/enum-types.js";
import type { PluginContext } from "../../codegen/plugins/plugin-context.js";
import { scalarTypeOf } from "../../codegen/plugins/schema-types.js";
import { Names } from "../names.js";
import { listOf } from "../types/layout.js";
import type { Style } from "../types/style.js";
import type { OperationOptions } from "./options.js";

/** Version 6 has `enumType` in place of the options of the `typescript` plugin. */
export function enumOptionsOf({ enumType = "string-literal" }: OperationOptions): OperationOptions {
  return {
    enumsAsTypes: enumType === "string-literal",
    enumsAsConst: enumType === "const",
    constEnums: enumType === "native-const",
    numericEnums: enumType === "native-numeric",
  };
}

function isInputOptional({ avoidOptionals = false }: OperationOptions, isOld: boolean): Style["isInputOptional"] {
  const avoids = (kind: "object" | "variableValue" | "inputValue" | "defaultValue"): boolean =>
    typeof avoidOptionals === "boolean" ? avoidOptionals : (avoidOptionals[kind] ?? false);
  return (kind, isNullable, hasDefault) => {
    const isAvoided = avoids(kind === "field" ? "inputValue" : isOld ? "object" : "variableValue");
    if (kind === "field") return !isAvoided && (isNullable || (hasDefault && !avoids("defaultValue")));
    return (hasDefault && (isAvoided || !avoids("defaultValue"))) || (isNullable && !isAvoided);
  };
}

/** `hasSchemaTypes` is true if the `typescript` plugin declares the enums and inputs in the same file. */
export function codegenStyle(
  context: PluginContext,
  options: OperationOptions,
  hasSchemaTypes: boolean,
  isMasking: boolean,
): Style {
  const { avoidOptionals = false, immutableTypes = false, maybeValue = "T | null" } = options;
  const isOld = context.version.isBefore(6);
  const inputMaybeValue = options.inputMaybeValue ?? (isOld ? maybeValue : "T | null | undefined");
  const isTypenameOptional = isOld && !options.skipTypename;
  return {
    names: new Names(options),
    typename: options.nonOptionalTypename ? "required" : isTypenameOptional ? "optional" : "never",
    skipsRootTypename: options.skipTypeNameForRoot ?? false,
    isNullableOptional: isOld && !(typeof avoidOptionals === "boolean" ? avoidOptionals : avoidOptionals.field),
    isReadonly: immutableTypes,
    mergesMembers: options.mergeFragmentTypes ?? false,
    memberTypes: options.exportFragmentSpreadSubTypes ? "exported" : isMasking ? "private" : undefined,
    omitsEmptyMembers: !isOld,
    conditions: isOld ? "on-fields" : "all",
    emptyObject: context.version.isBefore(5) ? "{}" : "Record<PropertyKey, never>",
    coercesLists: options.arrayInputCoercion ?? true,
    orNull: (type, direction) => (direction === "input" ? inputMaybeValue : maybeValue).replace(/\bT\b/g, () => type),
    inputList: (item) => listOf(item, immutableTypes),
    isInputOptional: isInputOptional(options, isOld),
    scalar(name, direction) {
      const isDefaultId = name === "ID" && typeof options.scalars !== "string" && !options.scalars?.ID;
      return isDefaultId && !isOld && direction === "input"
        ? "string | number"
        : scalarTypeOf(context, name, direction);
    },
    schemaType(type) {
      const declared = context.schema.types.get(type.name);
      // The enums of introspection are not among the schema's types.
      if (!declared) return { name: type.name };
      const name = context.named(type.name, "input");
      if (hasSchemaTypes) return { name, declaration: "" };
      return isEnumType(type) ? { name, declaration: enumDeclaration(context, declared) } : { name };
    },
  };
}
