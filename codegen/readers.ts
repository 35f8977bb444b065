import { readFileSync } from "node:fs";
import { format } from "prettier";
import { compile } from "./compile.js";
import { parseCompilerOutput, type CompiledType } from "./compiler-output.js";
import { BANNER, emitModule } from "./emit.js";
import { className } from "./ksy.js";
import { buildStruct, type Struct } from "./model.js";
import { readWithImports, type SchemaFile } from "./schema-files.js";
import { Typing } from "./typing.js";

/** File contents by path within the output folder. */
export type Modules = Map<string, string>;

function pretty(source: string): Promise<string> {
  return format(source, { parser: "typescript", printWidth: 120 });
}

function refuseCustomProcesses(structs: readonly Struct[]): void {
  for (const { file, members } of structs) {
    const custom = members.find(({ ksy }) => ksy.process && !/^(zlib$|(xor|rol|ror)\()/.test(ksy.process));
    if (custom) throw file.errorAt(`${custom.path}/process`, "a custom process is not supported");
  }
}

async function generateModule(files: SchemaFile[], debug: boolean): Promise<string> {
  const sources = await compile(files, "javascript", debug);
  const roots = files.map((file) => buildStruct(file, file.ksy.meta?.id ?? "", file.ksy));
  const compiled = new Map<Struct, CompiledType>();
  for (const root of roots) parseCompilerOutput(sources[`${root.name}.js`], root, compiled);
  const typing = new Typing(roots, compiled);
  refuseCustomProcesses(typing.structs);
  const source = emitModule(typing, debug);
  return pretty(source).catch((error: Error) => {
    throw files[0].errorAt("", `TypeScript cannot hold one of its names: ${error.message}`);
  });
}

/** One schema's reader, its debug twin, and the name of their class. */
export async function generateReader(folder: string, name: string): Promise<{ exported: string; modules: Modules }> {
  const files = readWithImports(folder, name);
  const modules: Modules = new Map([
    [`${name}.ts`, await generateModule(files, false)],
    [`debug/${name}.ts`, await generateModule(files, true)],
  ]);
  return { exported: className(files[0].ksy.meta?.id ?? ""), modules };
}

/** The modules that belong to no one schema. `classes` has each schema's class name by its file name. */
export async function generateShared(classes: ReadonlyMap<string, string>): Promise<Modules> {
  const runtime = readFileSync(new URL("runtime.ts", import.meta.url), "utf8");
  const exports = [...classes].map(([name, exported]) => `export { ${exported} } from "./${name}.js";\n`).join("");
  return new Map([
    ["_runtime.ts", `${BANNER}\n${runtime}`],
    ["_index.ts", await pretty(`${BANNER}\nexport { KaitaiStream } from "./_runtime.js";\n${exports}`)],
    ["debug/_index.ts", await pretty(`${BANNER}\n${exports}`)],
  ]);
}
