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

/** Checks the modules in memory, before any is written. Gives the first complaint about each. */
export function typeErrors(modules: Modules): Map<string, string> {
  // Any folder will do from which the project's packages resolve.
  const base = fileURLToPath(new URL("unwritten", import.meta.url));
  const keyOf = (path: string): string => relative(base, path).replaceAll("\\", "/");
  const host = ts.createCompilerHost(OPTIONS);
  host.fileExists = (path) => modules.has(keyOf(path)) || ts.sys.fileExists(path);
  host.readFile = (path) => modules.get(keyOf(path)) ?? ts.sys.readFile(path);
  host.directoryExists = undefined;
  const paths = [...modules.keys()].map((key) => join(base, key));
  const errors = new Map<string, string>();
  for (const { file, start = 0, messageText } of ts.getPreEmitDiagnostics(ts.createProgram(paths, OPTIONS, host))) {
    const key = file ? keyOf(file.fileName) : "";
    const line = file?.text.split("\n")[file.getLineAndCharacterOfPosition(start).line].trim();
    if (!errors.has(key)) errors.set(key, `${ts.flattenDiagnosticMessageText(messageText, " ")} In: ${line}`);
  }
  return errors;
}
