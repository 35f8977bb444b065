import type { Command } from "commander";
import { addReadingOptions, addSelectionOptions, addStyleOptions, type ReadingFlags } from "./options.js";
import { addWritingOptions, OUTPUT_HELP, type WritingFlags } from "./writing-options.js";

export type ConvertFlags = ReadingFlags & WritingFlags;

export function defineConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("repack an archive, keeping forks and metadata; the fork options apply to a zip")
    .argument("<input>", "a file, or - for standard input")
    .argument("<output>", OUTPUT_HELP);
  addReadingOptions(addSelectionOptions(addStyleOptions(addWritingOptions(command)))).action(
    async (input: string, output: string, flags: ConvertFlags) =>
      (await import("./writing-run.js")).runConvert(input, output, flags),
  );
}
