import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { readWithImports } from "../../codegen/schema-files.js";

const SCHEMA_FOLDER = fileURLToPath(new URL("../../schemas", import.meta.url));

export const SCHEMAS = readdirSync(SCHEMA_FOLDER).map((file) => basename(file, ".ksy"));

/** A schema, then its imports. */
export const readSchema = (name: string) => readWithImports(SCHEMA_FOLDER, name);

export const samplePath = (file: string) => fileURLToPath(new URL(`../../samples/${file}`, import.meta.url));
export const readSample = (file: string) => Uint8Array.from(readFileSync(samplePath(file)));
