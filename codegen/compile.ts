import compiler from "kaitai-struct-compiler";
import type { SchemaFile } from "./schema-files.js";

/** Runs the official compiler on the first of `files`; the others are its imports. Gives sources by file name. */
export async function compile(files: SchemaFile[], language: string, debug: boolean): Promise<Record<string, string>> {
  const importer = { importYaml: async (name: string) => files.find((file) => file.name === name)?.ksy };
  try {
    return await compiler.compile(language, files[0].ksy, importer, debug);
  } catch (error) {
    // The compiler reports "FILE: /path/in/schema:\n\terror: cause".
    const message = String((error as Error).message ?? error);
    const [, source, path, cause] = /^(?:(.*?): )?(\/\S*?):\s+(?:error: )?([^]*)$/.exec(message) ?? [];
    const blamed = files.find((file) => file.name === source?.replace(/\.ksy$/, "")) ?? files[0];
    throw blamed.errorAt(path ?? "", (cause ?? message).trim());
  }
}
