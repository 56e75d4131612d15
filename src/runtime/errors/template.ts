/** An escaped brace, a parameter, or an opening brace that is neither. */
export const TEMPLATE_TOKEN = /\{\{|\}\}|\{([A-Za-z_]\w*|0|[1-9]\d{0,8})\}|\{/g;

export type TemplateParameter = string | number | bigint | boolean;

/** Substitutes in a single pass, so that a parameter's value is never read as a template. */
export function fillTemplate(template: string, params: Readonly<Record<string, TemplateParameter>>): string {
  return template.replace(TEMPLATE_TOKEN, (token, name?: string) => {
    if (name === undefined) return token.charAt(0);
    return Object.hasOwn(params, name) ? String(params[name]) : token;
  });
}
