import type { Command } from "commander";
import { errorsOf, type Report } from "../node/report.js";
import { runOnInputs } from "./collection.js";
import { addCollectionOptions, type CollectionFlags } from "./options.js";
import { counted, print, printable } from "./terminal.js";

function show(report: Report): void {
  const { files, failed } = report.entries.counts;
  const verdict = errorsOf(report).length > 0 ? `FAILED, ${files - failed} good of` : "OK,";
  print(`${printable(report.file)}: ${verdict} ${counted(files, "file")}`);
}

export function defineTest(program: Command): void {
  const command = program.command("test").description("decode and verify everything, and write nothing");
  addCollectionOptions(command).action((inputs: string[], flags: CollectionFlags) =>
    runOnInputs(inputs, flags, { decode: "verify", show }),
  );
}
