import type {
  Declaration,
  Declarations,
  DirectiveDefinition,
  DirectiveUse,
  Element,
  Field,
  InputValue,
  SchemaBlock,
  TypeLink,
} from "../../../model/schema.js";
import { mentionsIn, typesOf } from "../../../model/type-mentions.js";
import type { Module } from "../../../project/modules.js";

type Writable<Part> = { -readonly [Key in keyof Part]: Part[Key] };

/**
 * Copies the declarations for this build's module. Only values that no stage mutates are shared: strings, spans and
 * literals.
 */
export function copyDeclarations({ types, directives, schemaBlocks }: Declarations, module: Module): Declarations {
  const link = (original: TypeLink): TypeLink => ({ ...original, module });
  const uses = (originals: readonly DirectiveUse[]): readonly DirectiveUse[] =>
    originals.length === 0 ? originals : originals.map((use) => ({ ...use, module }));

  function assignModule<Part extends Element>(copy: Writable<Part>): Writable<Part> {
    copy.module = module;
    copy.directives = uses(copy.directives);
    copy.markers = uses(copy.markers);
    return copy;
  }

  function inputValue(original: InputValue): InputValue {
    const copy = assignModule<InputValue>({ ...original });
    copy.type = { ...original.type };
    return copy;
  }

  function field(original: Field): Field {
    const copy = assignModule<Field>({ ...original });
    copy.type = { ...original.type };
    if (original.args.length > 0) copy.args = original.args.map(inputValue);
    return copy;
  }

  function type(original: Declaration): Declaration {
    const copy = assignModule<Declaration>({ ...original });
    copy.fields = original.fields.map(field);
    copy.inputFields = original.inputFields.map(inputValue);
    copy.values = original.values.map((value) => assignModule<Element>({ ...value }));
    copy.interfaces = original.interfaces.map(link);
    copy.members = original.members.map(link);
    copy.coOwners = [];
    copy.mentions = mentionsIn(copy);
    return copy;
  }

  function directive(original: DirectiveDefinition): DirectiveDefinition {
    const args = original.args.map(inputValue);
    return assignModule<DirectiveDefinition>({ ...original, args, mentions: typesOf(args) });
  }

  function schemaBlock(original: SchemaBlock): SchemaBlock {
    return assignModule<SchemaBlock>({ ...original, operations: original.operations.map((root) => ({ ...root })) });
  }

  return { types: types.map(type), directives: directives.map(directive), schemaBlocks: schemaBlocks.map(schemaBlock) };
}
