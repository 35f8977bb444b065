import { Command, CommanderError } from "commander";
import { defineCat } from "./cat.js";
import { defineConvert } from "./convert.js";
import { defineCreate } from "./create.js";
import { defineExtract } from "./extract.js";
import { reportFailure } from "./failure.js";
import { defineInspect } from "./inspect.js";
import { defineList } from "./list.js";
import { defineTest } from "./test.js";

/** The build fills it in from package.json. */
declare const PALEOPACK_VERSION: string;

const EXAMPLES = `
Examples:
  paleopack list old.sit.hqx
  paleopack extract old.sit.hqx -o old
  paleopack extract App.sit --resources --include CODE
  paleopack test downloads/ --json
  paleopack convert old.cpt old.zip
  paleopack create Disk.sit.bin folder/

Exit status: 0 if all is well, 1 if an input or an entry failed, 2 for wrong usage.`;

const program = new Command("paleopack")
  .description(
    "Opens and writes the archives of old computers and games: StuffIt, Compact Pro, BinHex, MacBinary, Mac resources, ShrinkIt, RefPack and DBPF.",
  )
  .version(PALEOPACK_VERSION)
  .addHelpText("after", EXAMPLES)
  .showHelpAfterError("(see --help)")
  .exitOverride();
for (const define of [defineList, defineTest, defineExtract, defineCat, defineCreate, defineConvert, defineInspect])
  define(program);
program.parseAsync().catch((thrown: unknown) => {
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : 2;
  else reportFailure(thrown);
});
// What a worker's message sets off has no caller to catch it.
process.on("uncaughtException", (thrown) => {
  reportFailure(thrown);
  process.exit();
});
