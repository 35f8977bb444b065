import { Option, type Command } from "commander";
import { FORK_STYLES } from "../export/styles.js";
import { encodingOption } from "./options.js";
import { addWritingOptions, OUTPUT_HELP, type WritingFlags } from "./writing-options.js";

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
    .action(async (output: string, paths: string[], flags: WritingFlags) =>
      (await import("./writing-run.js")).runCreate(output, paths, flags),
    );
}
