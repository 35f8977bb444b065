import type { Enumeration, Struct } from "./model.js";

type Primitive = "number" | "string" | "boolean" | "Uint8Array" | "KaitaiStream" | "object" | "unknown" | "undefined";

export type Alternative = Primitive | Struct | Enumeration | { readonly kind: "array"; readonly element: Type };

/** A union. The empty one is `never`. */
export type Type = readonly Alternative[];

export function union(...types: Type[]): Type {
  const distinct = [...new Map(types.flat().map((each) => [spell([each]), each])).values()];
  return [...defined(distinct), ...distinct.filter((each) => each === "undefined")];
}

export function defined(type: Type): Type {
  return type.filter((each) => each !== "undefined");
}

export function arrayOf(element: Type): Type {
  return [{ kind: "array", element }];
}

export function elementOf(type: Type): Type {
  return union(
    ...type.map((each): Type => {
      if (typeof each === "string") return each === "Uint8Array" ? ["number"] : [];
      return each.kind === "array" ? each.element : [];
    }),
  );
}

export function structsOf(type: Type): Struct[] {
  return type.filter((each): each is Struct => typeof each !== "string" && each.kind === "struct");
}

export function fits(type: Type, target: Type): boolean {
  return target.includes("unknown") || union(target, type).length === union(target).length;
}

export function spell(type: Type): string {
  const names = type.map((each) => {
    if (typeof each === "string") return each;
    return each.kind === "array" ? `(${spell(each.element)})[]` : each.name;
  });
  return names.join(" | ") || "never";
}
