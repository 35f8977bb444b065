import type { Command } from "commander";
import { errorsOf, type Report } from "../node/report.js";
import { runOnInputs } from "./collection.js";
import { addCollectionOptions, type CollectionFlags } from "./options.js";
import { counted, print, printable } from "./terminal.js";

function show(report: Report): void {
  const files = report.entries.filter((entry) => entry.kind === "file");
  const good = files.filter((entry) => !entry.error).length;
  const verdict = errorsOf(report).length > 0 ? `FAILED, ${good} good of` : "OK,";
  print(`${printable(report.file)}: ${verdict} ${counted(files.length, "file")}`);
}

export function defineTest(program: Command): void {
  const command = program.command("test").description("decode and verify everything, and write nothing");
  addCollectionOptions(command).action((inputs: string[], flags: CollectionFlags) =>
    runOnInputs(inputs, flags, { decode: "verify", show }),
  );
}
