import type { Command } from "commander";
import type { Archive, Entry } from "../core/archive.js";
import { asPaleopackError } from "../core/errors.js";
import { openInput, readInput } from "../node/inputs.js";
import { select } from "../node/selection.js";
import { addReadingOptions, addSelectionOptions, addStyleOptions } from "./options.js";
import { openOptions, selectionOf, type ReadingFlags } from "./options.js";
import { withPassword } from "./password.js";
import { addWritingOptions, OUTPUT_HELP, type WritingFlags } from "./writing-options.js";

type ConvertFlags = ReadingFlags & WritingFlags;

async function readSource(input: string, flags: ConvertFlags): Promise<{ archive: Archive; size: number }> {
  try {
    const options = await withPassword(input, openOptions(flags));
    const bytes = readInput(input, options.limits);
    return { archive: openInput(input, options, bytes), size: bytes.length };
  } catch (error) {
    throw asPaleopackError(error, input);
  }
}

function isEncrypted({ data, resource }: Entry): boolean {
  return Boolean(data?.encrypted || resource?.encrypted);
}

async function run(input: string, output: string, flags: ConvertFlags): Promise<void> {
  const target = new (await import("./output.js")).Output(output, flags);
  target.protect([input], !(flags.include ?? flags.exclude ?? flags.resources ?? flags.recursive ?? flags.text));
  const { archive, size } = await readSource(input, flags);
  const entries = select(archive.entries, selectionOf(flags));
  if (entries.some(isEncrypted)) target.warn("the new archive has no password");
  await target.write({ ...archive, entries }, { path: input, size });
}

export function defineConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("repack an archive, keeping forks and metadata; the fork options apply to a zip")
    .argument("<input>", "a file, or - for standard input")
    .argument("<output>", OUTPUT_HELP);
  addReadingOptions(addSelectionOptions(addStyleOptions(addWritingOptions(command)))).action(run);
}
