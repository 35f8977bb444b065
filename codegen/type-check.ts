import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import type { Modules } from "./readers.js";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  verbatimModuleSyntax: true,
  types: [],
  lib: ["lib.es2022.d.ts"],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/** Any folder will do from which the project's packages resolve. */
const BASE = fileURLToPath(new URL("unwritten", import.meta.url));

export interface Complaint {
  readonly file: ts.SourceFile;
  readonly offset: number;
  readonly message: string;
}

function keyOf(path: string): string {
  return relative(BASE, path).replaceAll("\\", "/");
}

/** A strict program of modules that are only in memory. */
export function programOf(modules: Modules): ts.Program {
  const host = ts.createCompilerHost(OPTIONS, true);
  host.fileExists = (path) => modules.has(keyOf(path)) || ts.sys.fileExists(path);
  host.readFile = (path) => modules.get(keyOf(path)) ?? ts.sys.readFile(path);
  host.directoryExists = undefined;
  const paths = [...modules.keys()].map((key) => join(BASE, key));
  return ts.createProgram(paths, OPTIONS, host);
}

/** Checks the modules before any is written. Gives the first complaint about each, in their order. */
export function typeErrors(modules: Modules): Map<string, Complaint> {
  const program = programOf(modules);
  const errors = new Map<string, Complaint>();
  for (const path of program.getRootFileNames()) {
    const file = program.getSourceFile(path);
    const [first] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    if (!file || !first) continue;
    const offset = first.start ?? 0;
    const line = file.text.split("\n")[file.getLineAndCharacterOfPosition(offset).line].trim();
    const message = `${ts.flattenDiagnosticMessageText(first.messageText, "\n").split("\n")[0]} In: ${line}`;
    errors.set(keyOf(path), { file, offset, message });
  }
  return errors;
}
