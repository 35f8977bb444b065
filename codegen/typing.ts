import ts from "typescript";
import { findAll, isAssignment, type CompiledType } from "./compiler-output.js";
import { className, outermostCast, type KsyAttribute } from "./ksy.js";
import { resolve, rootOf, withDescendants, type Member, type Struct } from "./model.js";
import { arrayOf, defined, elementOf, structsOf, union, type Type } from "./types.js";

/** Where an expression stands: in which type, and what its local variables hold. */
export interface Scope {
  readonly struct: Struct;
  local(name: ts.Identifier): Type;
}

const NAMED_TYPES: Readonly<Record<string, Type>> = {
  b1: ["boolean"],
  b1le: ["boolean"],
  b1be: ["boolean"],
  bool: ["boolean"],
  str: ["string"],
  strz: ["string"],
  bytes: ["Uint8Array"],
  io: ["KaitaiStream"],
  struct: ["object"],
  any: ["unknown"],
};
const CALL_RESULTS: readonly [RegExp, Type][] = [
  [/^(bytesToStr|toString|substring|join)$/, ["string"]],
  [/^(readBytes|bytes|process)/, ["Uint8Array"]],
  [/^(isEof|call)$/, ["boolean"]],
];

/** Derives the type of every member: from the schema where it says, and else from the compiler's expression. */
export class Typing {
  private readonly known = new Map<Member, Type>();
  readonly structs: readonly Struct[];

  constructor(
    readonly roots: readonly Struct[],
    readonly compiled: ReadonlyMap<Struct, CompiledType>,
  ) {
    this.structs = roots.flatMap(withDescendants);
  }

  ofMember(struct: Struct, member: Member): Type {
    const known = this.known.get(member);
    if (known) return known;
    // An instance that refers to itself adds nothing to its own type.
    this.known.set(member, []);
    let type = member.ksy.value === undefined ? this.ofDeclared(struct, member) : this.ofValue(struct, member);
    if (member.ksy.repeat) type = arrayOf(defined(type));
    if (member.ksy.if !== undefined) type = union(type, ["undefined"]);
    this.known.set(member, type);
    return type;
  }

  ofParent(struct: Struct): Type {
    const relatives = withDescendants(rootOf(struct));
    const parents = relatives.flatMap((user) =>
      user.members
        .filter((member) => member.role !== "parameter" && member.ksy.value === undefined)
        .filter((member) => this.ofDeclared(user, member).includes(struct) && member.ksy.parent !== false)
        .map((member): Type => (member.ksy.parent === undefined ? [user] : relatives)),
    );
    return union(...(parents.length > 0 ? parents : [["object"] as Type]), ["undefined"]);
  }

  ofRoot(struct: Struct): Type {
    return struct.outer ? [rootOf(struct), "undefined"] : [struct];
  }

  /** Undefined if the type has no such property. */
  ofProperty(struct: Struct, property: string): Type | undefined {
    if (property === "_io") return ["KaitaiStream"];
    if (property === "_root") return this.ofRoot(struct);
    if (property === "_parent") return this.ofParent(struct);
    const [, prefix, name] = /^(_m_|(?:_raw_)+(?:_m_)?|)(.*)$/.exec(property) ?? [];
    const member = struct.members.find((each) => each.property === name);
    if (!member) return undefined;
    if (prefix.startsWith("_raw_")) return member.ksy.repeat ? arrayOf(["Uint8Array"]) : ["Uint8Array"];
    return union(this.ofMember(struct, member), prefix ? ["undefined"] : []);
  }

  /** The class that `new` names, by JavaScript's scope rules. An imported one is written `Name_.Name`. */
  constructed(node: ts.NewExpression, from: Struct): Struct | undefined {
    const written = node.expression.getText();
    const named = (name: string): Struct | undefined => this.structs.find((each) => each.name === name);
    if (/^\w+_\./.test(written)) return named(written.replace(/^\w+_\./, ""));
    for (let scope: Struct | undefined = from; scope; scope = scope.outer) {
      const found = named(`${scope.name}.${written}`) ?? (className(scope.id) === written ? scope : undefined);
      if (found) return found;
    }
    return named(written);
  }

  ofExpression(node: ts.Node, scope: Scope): Type {
    const of = (inner: ts.Node): Type => defined(this.ofExpression(inner, scope));
    if (node.kind === ts.SyntaxKind.ThisKeyword) return [scope.struct];
    if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) return ["boolean"];
    if (node.kind === ts.SyntaxKind.NullKeyword) return ["undefined"];
    if (ts.isStringLiteral(node)) return ["string"];
    if (ts.isIdentifier(node)) return scope.local(node);
    if (ts.isParenthesizedExpression(node)) return of(node.expression);
    if (ts.isConditionalExpression(node)) return union(of(node.whenTrue), of(node.whenFalse));
    if (ts.isArrayLiteralExpression(node)) return arrayOf(union(...node.elements.map(of)));
    if (ts.isElementAccessExpression(node)) return elementOf(of(node.expression));
    if (ts.isPropertyAccessExpression(node)) return this.ofAccess(node, of(node.expression));
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) return ["boolean"];
    if (ts.isNewExpression(node)) {
      const name = node.expression.getText();
      return [
        name === "Uint8Array" || name === "KaitaiStream" ? name : (this.constructed(node, scope.struct) ?? "object"),
      ];
    }
    if (ts.isCallExpression(node)) {
      const name = node.expression.getText().split(".").pop() ?? "";
      if (name === "arrayMin" || name === "arrayMax") return elementOf(of(node.arguments[0]));
      return CALL_RESULTS.find(([pattern]) => pattern.test(name))?.[1] ?? ["number"];
    }
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText();
      if (/^([=!]==?|[<>]=?|&&|\|\|)$/.test(operator)) return ["boolean"];
      const isText = (side: ts.Node): boolean => of(side).includes("string") && !of(side).includes("number");
      if (operator === "+" && (isText(node.left) || isText(node.right))) return ["string"];
    }
    return ["number"];
  }

  private ofAccess(node: ts.PropertyAccessExpression, holder: Type): Type {
    const enumName = node.expression.getText().replace(/^\w+_\./, "");
    const enumeration = this.structs.flatMap((each) => [...each.enums.values()]).find((e) => e.name === enumName);
    if (enumeration) return [enumeration];
    const found = structsOf(holder).map((struct) => this.ofProperty(struct, node.name.text));
    // What no user type holds is a length, a size or a position.
    return found.some(Boolean) ? union(...found.map((type) => type ?? [])) : ["number"];
  }

  private ofValue(struct: Struct, member: Member): Type {
    // The compiler's JavaScript drops casts and enums, so these two come from the schema.
    const cast = outermostCast(String(member.ksy.value));
    if (member.ksy.enum || cast) return this.ofNamed(cast, member.ksy, struct, member);
    const getter = this.compiled.get(struct)?.getters.get(member.property);
    const assignment = getter && findAll(getter, isAssignment).at(-1);
    if (!assignment) throw struct.file.errorAt(member.path, "the compiler wrote nothing for this instance");
    return defined(this.ofExpression(assignment.right, { struct, local: () => [] }));
  }

  private ofDeclared(struct: Struct, member: Member): Type {
    const { ksy } = member;
    if (typeof ksy.type !== "object") return this.ofNamed(ksy.type, ksy, struct, member);
    const cases = Object.values(ksy.type.cases).map((name) => this.ofNamed(name, ksy, struct, member));
    const isSized = ksy.size !== undefined || ksy["size-eos"] === true;
    return union(...cases, "_" in ksy.type.cases ? [] : [isSized ? "Uint8Array" : "undefined"]);
  }

  private ofNamed(written: string | undefined, ksy: KsyAttribute, struct: Struct, member: Member): Type {
    if (written?.endsWith("[]")) return arrayOf(this.ofNamed(written.slice(0, -2), ksy, struct, member));
    const name = ksy.enum ?? written?.replace(/\([^]*/, "").trim() ?? "bytes";
    if (!ksy.enum && Object.hasOwn(NAMED_TYPES, name)) return NAMED_TYPES[name];
    if (!ksy.enum && /^([us][1248]|f[48]|b\d+)([bl]e)?$/.test(name)) return ["number"];
    const found = ksy.enum
      ? resolve(name, struct, this.roots, (holder, id) => holder.enums.get(id))
      : resolve(name, struct, this.roots, (holder, id) => holder.structs.get(id));
    if (!found) throw struct.file.errorAt(member.path, `"${name}" is in no schema; opaque types are not supported`);
    return [found];
  }
}
