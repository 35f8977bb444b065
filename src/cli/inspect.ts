import type { Command } from "commander";
import { addReadingOptions, wholeNumber, type ReadingFlags } from "./options.js";

export interface InspectFlags extends ReadingFlags {
  readonly json?: boolean;
  readonly depth?: number;
  readonly entry?: string;
  readonly maxItems?: number;
}

export function defineInspect(program: Command): void {
  const command = program
    .command("inspect")
    .description("show the parsed structures of every layer, with offsets and the schemas' descriptions")
    .argument("<input>", "a file, or - for standard input")
    .option("--json", "print the tree as one line of JSON")
    .option("--depth <levels>", "show no more levels than this", wholeNumber(0))
    .option("--entry <path>", "show one entry: its path as `list` shows it, or '#N' for the Nth")
    .option(
      "--max-items <count>",
      "items to show of each list (default: 100000, but 4 inside a packed stream without --entry)",
      wholeNumber(0),
    )
    .option("--resources", "also show each file's resource fork, and let --entry name a resource");
  addReadingOptions(command).action(async (input: string, flags: InspectFlags) =>
    (await import("./inspect-run.js")).runInspect(input, flags),
  );
}
