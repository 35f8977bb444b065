import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isNode, LineCounter, parseDocument, type ScalarTag } from "yaml";
import type { KsyType } from "./ksy.js";

/** A fault in a schema. Its message starts with the file, line and column. */
export class SchemaError extends Error {}

export interface SchemaFile {
  readonly name: string;
  readonly ksy: KsyType;
  /** An error at a path such as `/types/entry/seq/2`, or as near to it as the file goes. */
  errorAt(path: string, cause: string): SchemaError;
}

/** Kaitai reads YAML 1.1, where `0x0253_f2f4` and `0b1010` are integers. One too large for a number stays text. */
const GROUPED_INTEGER: ScalarTag = {
  tag: "tag:yaml.org,2002:int",
  default: true,
  test: /^(0x[\da-fA-F_]+|0b[01_]+|[1-9][\d_]*)$/,
  resolve: (text) => {
    const value = BigInt(text.replaceAll("_", ""));
    return value <= Number.MAX_SAFE_INTEGER ? Number(value) : String(value);
  },
};

function readSchema(folder: string, name: string): SchemaFile {
  const label = `${basename(folder)}/${name}.ksy`;
  const lineCounter = new LineCounter();
  const text = readFileSync(join(folder, `${name}.ksy`), "utf8");
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    customTags: (tags) => [GROUPED_INTEGER, ...tags],
  });
  const errorAtOffset = (offset: number, cause: string): SchemaError => {
    const { line, col } = lineCounter.linePos(offset);
    return new SchemaError(`${label}:${line}:${col}: ${cause}`);
  };
  const errorAt = (path: string, cause: string): SchemaError => {
    const steps = path.split("/").filter(Boolean);
    while (steps.length > 0 && !isNode(document.getIn(steps, true))) steps.pop();
    const node = document.getIn(steps, true);
    return errorAtOffset(isNode(node) ? (node.range?.[0] ?? 0) : 0, `${path || "/"}: ${cause}`);
  };
  if (document.errors.length > 0) throw errorAtOffset(document.errors[0].pos[0], document.errors[0].message);
  const ksy = document.toJS() as KsyType | null;
  if (typeof ksy?.meta?.id !== "string") throw errorAt("/meta/id", "a schema needs an id");
  const { id } = ksy.meta;
  if (id !== name) {
    const cause = existsSync(join(folder, `${id}.ksy`))
      ? `the id "${id}" belongs to ${id}.ksy; this file's must be "${name}"`
      : `the id "${id}" differs from the file's name; rename one of them`;
    throw errorAt("/meta/id", cause);
  }
  return { name, ksy, errorAt };
}

/** A schema, then all that it imports, however indirectly. */
export function readWithImports(folder: string, name: string): SchemaFile[] {
  const files = [readSchema(folder, name)];
  for (const file of files) {
    const imports = file.ksy.meta?.imports ?? [];
    if (!Array.isArray(imports)) throw file.errorAt("/meta/imports", "expected a list of schema names");
    imports.forEach((imported: string, index) => {
      if (!/^[\w-]+$/.test(imported) || !existsSync(join(folder, `${imported}.ksy`))) {
        throw file.errorAt(`/meta/imports/${index}`, `no schema "${imported}" in this folder; import by bare name`);
      }
      if (!files.some((known) => known.name === imported)) files.push(readSchema(folder, imported));
    });
  }
  return files;
}
