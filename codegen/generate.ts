// Usage: npm run generate -- [--check] [--schemas DIR] [--out DIR]
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { BANNER } from "./emit.js";
import { generateReader, generateShared, type Modules } from "./readers.js";
import { SchemaError } from "./schema-files.js";
import { typeErrors } from "./type-check.js";

const { check, schemas, out } = parseArgs({
  options: {
    check: { type: "boolean", default: false },
    schemas: { type: "string", default: "schemas" },
    out: { type: "string", default: "generated" },
  },
}).values;

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

/** A faulty schema does not hold back the others, and its earlier reader is left as it was. */
async function generateAll(names: string[]): Promise<Modules> {
  const modules: Modules = new Map();
  const classes = new Map<string, string>();
  for (const name of names) {
    try {
      const reader = await generateReader(schemas, name);
      reader.modules.forEach((source, path) => modules.set(path, source));
      classes.set(name, reader.exported);
    } catch (error) {
      fail(error instanceof SchemaError ? error.message : `${basename(schemas)}/${name}.ksy: ${String(error)}`);
    }
  }
  const shared = await generateShared(classes);
  for (const [path, complaint] of typeErrors(new Map([...modules, ...shared]))) {
    fail(`${basename(schemas)}/${basename(path, ".ts")}.ksy: its reader does not type-check: ${complaint}`);
    modules.delete(path);
  }
  for (const [path, source] of shared) if (!process.exitCode || !existsSync(join(out, path))) modules.set(path, source);
  return modules;
}

function storedModules(): Modules {
  const paths = existsSync(out) ? readdirSync(out, { recursive: true, encoding: "utf8" }) : [];
  const sources = paths.filter((path) => path.endsWith(".ts"));
  return new Map(sources.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(out, path), "utf8")]));
}

const names = readdirSync(schemas).flatMap((file) => /^(.+)\.ksy$/.exec(file)?.[1] ?? []);
const modules = await generateAll(names.sort());
const stored = storedModules();
const changed = [...modules].filter(([path, source]) => stored.get(path) !== source);
const orphans = [...stored]
  .filter(([path, source]) => source.startsWith(BANNER) && !/^_/.test(basename(path)))
  .flatMap(([path]) => (names.includes(basename(path, ".ts")) ? [] : [path]));

if (check) {
  for (const path of [...changed.map(([path]) => path), ...orphans]) {
    fail(`${join(out, path)} is stale: run \`npm run generate\``);
  }
} else {
  for (const path of orphans) rmSync(join(out, path));
  for (const [path, source] of changed) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), source);
  }
}
if (!process.exitCode) console.log(`${names.length} readers in ${out} are up to date`);
