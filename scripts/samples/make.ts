// Usage: npm run samples
import { writeFileSync } from "node:fs";
import { SAMPLES } from "./list.js";
import { README } from "./readme.js";

const folder = new URL("../../samples/", import.meta.url);
for (const { file, bytes } of SAMPLES) writeFileSync(new URL(file, folder), bytes);
writeFileSync(new URL("README.md", folder), README);
console.log(`${SAMPLES.length} samples written`);
