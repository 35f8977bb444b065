import { className, propertyName, type KsyAttribute, type KsyEnum, type KsyType } from "./ksy.js";
import type { SchemaFile } from "./schema-files.js";

export interface Enumeration {
  readonly kind: "enum";
  /** Qualified, as TypeScript spells it: `Stuffit5.Method`. */
  readonly name: string;
  readonly values: KsyEnum;
}

export interface Member {
  readonly id: string;
  readonly property: string;
  readonly role: "parameter" | "field" | "instance";
  readonly ksy: KsyAttribute;
  /** Its place in the schema, such as `/types/entry/seq/2`. */
  readonly path: string;
}

/** A Kaitai type, which becomes a class. */
export interface Struct {
  readonly kind: "struct";
  readonly id: string;
  readonly name: string;
  readonly file: SchemaFile;
  readonly ksy: KsyType;
  /** Its place in the schema, which for the root is empty. */
  readonly path: string;
  readonly outer: Struct | undefined;
  readonly members: readonly Member[];
  readonly structs: Map<string, Struct>;
  readonly enums: Map<string, Enumeration>;
}

export function buildStruct(file: SchemaFile, id: string, ksy: KsyType, outer?: Struct, path: string = ""): Struct {
  const name = outer ? `${outer.name}.${className(id)}` : className(id);
  const member = (role: Member["role"], attribute: KsyAttribute, key: string | undefined, place: string): Member => {
    const unnamed = `_unnamed${place.split("/")[1]}`;
    const property = key === undefined ? unnamed : propertyName(String(key));
    if (property === "constructor") throw file.errorAt(`${path}/${place}`, 'a class cannot have a field "constructor"');
    return { id: String(key ?? unnamed), property, role, ksy: attribute, path: `${path}/${place}` };
  };
  const members = [
    ...(ksy.params ?? []).map((each, index) => member("parameter", each, each.id, `params/${index}`)),
    ...(ksy.seq ?? []).map((each, index) => member("field", each, each.id, `seq/${index}`)),
    ...Object.entries(ksy.instances ?? {}).map(([key, each]) => member("instance", each, key, `instances/${key}`)),
  ];
  const struct: Struct = {
    kind: "struct",
    id,
    name,
    file,
    ksy,
    path,
    outer,
    members,
    structs: new Map(),
    enums: new Map(),
  };
  for (const [key, values] of Object.entries(ksy.enums ?? {})) {
    if (Object.hasOwn(ksy.types ?? {}, key)) {
      throw file.errorAt(`${path}/enums/${key}`, "JavaScript cannot hold an enum and a type of the same name");
    }
    struct.enums.set(key, { kind: "enum", name: `${name}.${className(key)}`, values });
  }
  for (const [key, inner] of Object.entries(ksy.types ?? {})) {
    struct.structs.set(key, buildStruct(file, key, inner, struct, `${path}/types/${key}`));
  }
  return struct;
}

export function withDescendants(struct: Struct): Struct[] {
  return [struct, ...[...struct.structs.values()].flatMap(withDescendants)];
}

export function rootOf(struct: Struct): Struct {
  return struct.outer ? rootOf(struct.outer) : struct;
}

/** Finds `a::b` as Kaitai does: in the type that names it, then outwards, then among the imported schemas. */
export function resolve<Found>(
  reference: string,
  from: Struct,
  roots: readonly Struct[],
  pick: (holder: Struct, id: string) => Found | undefined,
): Found | undefined {
  const steps = reference.split("::").map((step) => step.trim());
  const last = steps.pop() ?? "";
  const world: Struct = { ...from, structs: new Map(roots.map((root) => [root.id, root])), enums: new Map() };
  const scopes: Struct[] = [];
  for (let scope: Struct | undefined = from; scope; scope = scope.outer) scopes.push(scope);
  for (const scope of [...scopes, world]) {
    const holder = steps.reduce<Struct | undefined>((at, step) => at?.structs.get(step), scope);
    const found = holder && pick(holder, last);
    if (found) return found;
  }
  return undefined;
}
