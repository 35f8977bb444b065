import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateAll } from "../../codegen/generate-all.js";
import { generateShared } from "../../codegen/readers.js";
import { scratch } from "../support/peers.js";

export const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));

/** Every module that the fixtures give, in memory. */
export async function generateFixtures() {
  const names = readdirSync(FIXTURES).map((file) => basename(file, ".ksy"));
  const { modules, problems } = await generateAll(FIXTURES, names);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return new Map([...modules, ...(await generateShared(names))]);
}

/** A schema whose first two lines give its id. */
export const schema = (id: string, ...lines: string[]) => ["meta:", `  id: ${id}`, ...lines, ""].join("\n");

/** A folder of schemas, given by name, and beside it the place for their readers. */
export function project(files: Record<string, string>) {
  const folder = scratch();
  const paths = { schemas: join(folder, "schemas"), out: join(folder, "generated") };
  mkdirSync(paths.schemas);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(paths.schemas, `${name}.ksy`), text);
  return paths;
}
