import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { BANNER } from "./emit.js";
import { generateAll } from "./generate-all.js";
import { generateShared, type Modules } from "./readers.js";

export interface UpdateOptions {
  readonly schemas: string;
  readonly out: string;
  /** Writes nothing, and reports what is stale. */
  readonly check?: boolean;
}

function storedModules(out: string): Modules {
  const paths = existsSync(out) ? readdirSync(out, { recursive: true, encoding: "utf8" }) : [];
  const sources = paths.filter((path) => path.endsWith(".ts"));
  return new Map(sources.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(out, path), "utf8")]));
}

/** Brings the output folder in line with the schemas. A faulty schema keeps the reader that it had. */
export async function updateReaders({
  schemas,
  out,
  check,
}: UpdateOptions): Promise<{ count: number; problems: string[] }> {
  const names = readdirSync(schemas)
    .flatMap((file) => /^(.+)\.ksy$/.exec(file)?.[1] ?? [])
    .sort();
  const { modules: readers, problems } = await generateAll(schemas, names);
  const stored = storedModules(out);
  const usable = names.filter((name) => readers.has(`${name}.ts`) || stored.has(`${name}.ts`));
  const modules = new Map([...readers, ...(await generateShared(usable))]);
  const changed = [...modules].filter(([path, source]) => stored.get(path) !== source);
  const orphans = [...stored]
    .filter(([path, source]) => source.startsWith(BANNER) && !modules.has(path))
    .flatMap(([path]) => (names.includes(basename(path, ".ts")) ? [] : [path]));
  if (check) {
    const stale = [...changed.map(([path]) => path), ...orphans];
    problems.push(...stale.map((path) => `${join(out, path)} is stale: run \`npm run generate\``));
  } else {
    for (const path of orphans) rmSync(join(out, path));
    for (const [path, source] of changed) {
      mkdirSync(dirname(join(out, path)), { recursive: true });
      writeFileSync(join(out, path), source);
    }
  }
  return { count: names.length, problems };
}
