import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const samplePath = (file: string) => fileURLToPath(new URL(`../../samples/${file}`, import.meta.url));
export const readSample = (file: string) => Uint8Array.from(readFileSync(samplePath(file)));
