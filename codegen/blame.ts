import ts from "typescript";
import { findAll } from "./compiler-output.js";
import { className } from "./ksy.js";
import type { Struct } from "./model.js";

function structAround(nodes: readonly ts.Node[], root: Struct): Struct {
  const names = nodes.filter((node) => ts.isModuleDeclaration(node) || ts.isClassDeclaration(node)).slice(1);
  return names.reduce(
    (outer, { name }) => [...outer.structs.values()].find(({ id }) => className(id) === name?.text) ?? outer,
    root,
  );
}

/** The member that some code declares or reads: the first that it assigns to, looking outwards from the fault. */
function propertiesAround(nodes: readonly ts.Node[]): string[] {
  return nodes.toReversed().flatMap((node) => {
    if (ts.isGetAccessor(node) || ts.isPropertyDeclaration(node)) return [node.name.getText()];
    const isReading = ts.isStatement(node) && ts.isMethodDeclaration(node.parent.parent ?? node);
    return (isReading && /this\.(?:_raw_)*([a-z]\w*) = /.exec(node.getText())?.[1]) || [];
  });
}

/** The place in the schema, such as `/types/entry/seq/2`, from which the code at `offset` of its reader came. */
export function placeOf(file: ts.SourceFile, offset: number, root: Struct): string {
  const holds = (node: ts.Node): node is ts.Node => node.pos <= offset && offset < node.end;
  const nodes = findAll(file, holds);
  const struct = structAround(nodes, root);
  const [property] = propertiesAround(nodes);
  return struct.members.find((member) => member.property === property)?.path ?? struct.path;
}
