/** A recipe or a strategy as plain data, from which another library can build its equivalent. */
export interface Description {
  /** The type of its node, without the family: "ssor", "uzawa-cg". */
  readonly kind: string;
  readonly settings: Readonly<Record<string, Setting>>;
  /** The recipes that it uses, by the names of its node's inputs. One that is left to the default is absent. */
  readonly parts: Readonly<Partial<Record<string, Description>>>;
}

type Setting = number | string | boolean | undefined;
type Part = { readonly name: string; readonly description?: Description } | undefined;

/** A part that does not describe itself has its name for a kind. */
export function describe(
  kind: string,
  settings: Record<string, Setting> = {},
  parts: Record<string, Part> = {},
): Description {
  const described = Object.entries(parts).flatMap(([role, part]) =>
    part ? [[role, part.description ?? describe(part.name)] as const] : [],
  );
  return { kind, settings, parts: Object.fromEntries(described) };
}
