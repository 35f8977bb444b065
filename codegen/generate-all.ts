import { basename } from "node:path";
import { className } from "./ksy.js";
import { generateReader, generateShared, type Modules, type Reader } from "./readers.js";
import { readWithImports, SchemaError } from "./schema-files.js";
import { typeErrors } from "./type-check.js";

/** Different ids, such as `dcmp0` and `dcmp_0`, can ask for one class name. */
function refuseTakenName(folder: string, name: string, earlier: readonly string[]): void {
  const owner = ["kaitai_stream", ...earlier].find((other) => className(other) === className(name));
  if (!owner) return;
  const holder = earlier.includes(owner) ? `${owner}.ksy` : "the runtime";
  throw readWithImports(folder, name)[0].errorAt("/meta/id", `${holder} already has the class name ${className(name)}`);
}

/** The readers of the sound schemas, checked together, and one message for each fault in the others. */
export async function generateAll(
  folder: string,
  names: readonly string[],
): Promise<{ modules: Modules; problems: string[] }> {
  // A fault in an import is met again by every schema that imports it.
  const problems = new Set<string>();
  const readers = new Map<string, Reader>();
  for (const name of names) {
    try {
      refuseTakenName(folder, name, [...readers.keys()]);
      readers.set(name, await generateReader(folder, name));
    } catch (error) {
      problems.add(error instanceof SchemaError ? error.message : `${basename(folder)}/${name}.ksy: ${String(error)}`);
    }
  }
  const modulesOf = (some: Reader[]): Modules => new Map(some.flatMap(({ modules }) => [...modules]));
  const withImports = (): Reader[] =>
    [...readers.values()].filter(({ needs }) => needs.every((name) => readers.has(name)));
  const errors = typeErrors(new Map([...modulesOf(withImports()), ...(await generateShared([]))]));
  for (const [path, error] of errors) {
    const name = basename(path, ".ts");
    const reader = readers.get(name);
    if (reader) problems.add(reader.blame(error).message);
    else if (!names.includes(name)) problems.add(`${path}: ${error.message}`);
    readers.delete(name);
  }
  return { modules: modulesOf(withImports()), problems: [...problems] };
}
