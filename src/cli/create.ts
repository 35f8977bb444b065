import { Option, type Command } from "commander";
import { FORK_STYLES } from "../export/styles.js";
import { encodingOption } from "./options.js";
import { addWritingOptions, OUTPUT_HELP, type WritingFlags } from "./writing-options.js";

async function run(output: string, paths: string[], flags: WritingFlags): Promise<void> {
  const [{ Output }, { gatherEntries }] = await Promise.all([import("./output.js"), import("../node/host-tree.js")]);
  const target = new Output(output, { ...flags, forks: undefined });
  target.protect(paths, false);
  const entries = gatherEntries(paths, { ...flags, output, warn: (message) => target.warn(message) });
  await target.write({ entries, layers: [] });
}

export function defineCreate(program: Command): void {
  const forks = "the one style in which the files keep their forks; data packs every file as it is (default: any)";
  const command = program
    .command("create")
    .description("pack files and folders, with the forks and Finder info that any style of `extract` left")
    .argument("<output>", OUTPUT_HELP)
    .argument("<path...>", "files and folders; FOLDER/. packs what is in a folder, without the folder");
  addWritingOptions(command)
    .addOption(new Option("--forks <style>", forks).choices(FORK_STYLES))
    .addOption(encodingOption())
    .action(run);
}
