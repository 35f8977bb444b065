import { parseArgs } from "node:util";
import { updateReaders } from "./update.js";

const USAGE = "Usage: npm run generate -- [--check] [--schemas DIR] [--out DIR]";

try {
  const { values } = parseArgs({
    options: {
      check: { type: "boolean", default: false },
      schemas: { type: "string", default: "schemas" },
      out: { type: "string", default: "generated" },
    },
  });
  const { count, problems } = await updateReaders(values);
  for (const problem of problems) console.error(problem);
  if (problems.length === 0) console.log(`${count} readers in ${values.out} are up to date`);
  process.exitCode = problems.length === 0 ? 0 : 1;
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exitCode = 2;
}
