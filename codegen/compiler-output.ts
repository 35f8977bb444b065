import ts from "typescript";
import { className } from "./ksy.js";
import type { Struct } from "./model.js";
import { repair } from "./repairs.js";

/** The functions that the compiler wrote for one type. */
export interface CompiledType {
  readonly construct: ts.FunctionDeclaration;
  readonly methods: Map<string, ts.Block>;
  readonly getters: Map<string, ts.Block>;
}

export function findAll<Found extends ts.Node>(node: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (each: ts.Node): void => {
    if (test(each)) found.push(each);
    ts.forEachChild(each, visit);
  };
  visit(node);
  return found;
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Each type is a function scope that holds its constructor, its prototype's members and its inner types. */
function collect(construct: ts.FunctionDeclaration, struct: Struct, into: Map<Struct, CompiledType>): void {
  const compiled: CompiledType = { construct, methods: new Map(), getters: new Map() };
  into.set(struct, compiled);
  for (const statement of (construct.parent as ts.Block).statements) {
    if (ts.isVariableStatement(statement)) {
      const [inner] = findAll(statement, ts.isFunctionDeclaration);
      const match = [...struct.structs.values()].find((each) => className(each.id) === inner.name?.text);
      if (match) collect(inner, match, into);
    } else if (ts.isExpressionStatement(statement)) {
      const { expression } = statement;
      const body = findAll(expression, ts.isFunctionExpression).at(0)?.body;
      if (body && isAssignment(expression)) {
        compiled.methods.set((expression.left as ts.PropertyAccessExpression).name.text, body);
      } else if (body && ts.isCallExpression(expression)) {
        compiled.getters.set((expression.arguments[1] as ts.StringLiteral).text, body);
      }
    }
  }
}

export function parseCompilerOutput(source: string, root: Struct, into: Map<Struct, CompiledType>): void {
  const file = ts.createSourceFile("reader.js", repair(source), ts.ScriptTarget.ES2022, true);
  collect(findAll(file, ts.isFunctionDeclaration)[0], root, into);
}
