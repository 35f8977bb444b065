import type { Command } from "commander";
import type { ExtractOptions } from "../node/extraction.js";
import type { Report } from "../node/report.js";
import { runOnInputs } from "./collection.js";
import { addCollectionOptions, addStyleOptions, type CollectionFlags, type StyleFlags } from "./options.js";
import { counted, grouped, print, printable } from "./terminal.js";

interface ExtractFlags extends CollectionFlags, StyleFlags {
  readonly output: string;
  readonly overwrite?: boolean;
}

function show({ file, entries }: Report, output: string): void {
  const { files, failed, unchanged, salvaged } = entries.counts;
  const written = files - failed - unchanged;
  const others = { "there already": unchanged, failed, "of them kept as .partial": salvaged };
  const rest = Object.entries(others).flatMap(([label, count]) => (count > 0 ? [`, ${grouped(count)} ${label}`] : []));
  print(printable(`${file}: ${counted(written, "file")} extracted to ${output}${rest.join("")}`));
}

function run(inputs: string[], flags: ExtractFlags): Promise<void> {
  const { output, overwrite = false, salvage = false, forks, sidecars, text, encoding } = flags;
  const extract: ExtractOptions = { output, overwrite, salvage, forks, sidecars, text, encoding };
  return runOnInputs(inputs, flags, { decode: "verify", extract, show: (report) => show(report, output) });
}

export function defineExtract(program: Command): void {
  const command = program
    .command("extract")
    .summary("put files on disk with both forks, Finder info and dates")
    .description(
      "Put files on disk with both forks, Finder info and dates. Several inputs each get a folder, NAME.extracted. " +
        "A file that is there already with the same bytes counts as done.",
    )
    .option("-o, --output <folder>", "where to put them", ".")
    .option("--overwrite", "replace files that exist and differ");
  addCollectionOptions(addStyleOptions(command)).action(run);
}
