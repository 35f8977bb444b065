import compiler from "kaitai-struct-compiler";
import type { SchemaError, SchemaFile } from "./schema-files.js";

type Sources = Record<string, string>;

function located(error: unknown, file: SchemaFile, files: readonly SchemaFile[]): SchemaError {
  // The compiler reports "FILE: /path/in/schema:\n\terror: cause", and may leave out the file or the path too.
  const message = String((error as Error).message ?? error);
  const [, source, path, cause] = /^(?:(.*?): )?(\/\S*?):\s+(?:error: )?([^]*)$/.exec(message) ?? [];
  const blamed = files.find(({ name }) => name === source?.replace(/\.ksy$/, "")) ?? file;
  return blamed.errorAt(path ?? "", cause?.trim() ?? `the compiler failed, and names no place: ${String(error)}`);
}

async function compileFrom(
  file: SchemaFile,
  files: readonly SchemaFile[],
  debug: boolean,
  tried: Set<SchemaFile>,
): Promise<Sources> {
  const importer = { importYaml: async (name: string) => files.find((each) => each.name === name)?.ksy };
  try {
    return await compiler.compile("javascript", file.ksy, importer, debug);
  } catch (error) {
    // The compiler often does not say that a fault is in an import; an import that fails by itself shows it.
    tried.add(file);
    for (const imported of files.filter(({ name }) => file.ksy.meta?.imports?.includes(name))) {
      if (!tried.has(imported)) await compileFrom(imported, files, debug, tried);
    }
    throw located(error, file, files);
  }
}

/** Runs the official compiler on the first of `files`; the others are its imports. Gives JavaScript by file name. */
export function compile(files: readonly SchemaFile[], debug: boolean): Promise<Sources> {
  return compileFrom(files[0], files, debug, new Set());
}
