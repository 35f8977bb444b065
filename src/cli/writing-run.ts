import type { Archive, Entry } from "../core/archive.js";
import { asPaleopackError } from "../core/errors.js";
import { gatherEntries } from "../node/host-tree.js";
import { openInput, readInput } from "../node/inputs.js";
import { select } from "../node/selection.js";
import type { ConvertFlags } from "./convert.js";
import { guarded } from "./failure.js";
import { openOptions, selectionOf } from "./options.js";
import { Output } from "./output.js";
import { withPassword } from "./password.js";
import type { WritingFlags } from "./writing-options.js";

async function create(output: string, paths: string[], flags: WritingFlags): Promise<void> {
  const target = new Output(output, { ...flags, forks: undefined });
  target.protect(paths, false);
  const entries = gatherEntries(paths, { ...flags, output, warn: (message) => target.warn(message) });
  target.write({ entries, layers: [] });
}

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

async function convert(input: string, output: string, flags: ConvertFlags): Promise<void> {
  const target = new Output(output, flags);
  target.protect([input], !(flags.include ?? flags.exclude ?? flags.resources ?? flags.recursive ?? flags.text));
  const { archive, size } = await readSource(input, flags);
  const entries = select(archive.entries, selectionOf(flags));
  if (entries.some(isEncrypted)) target.warn("the new archive has no password");
  target.write({ ...archive, entries }, { path: input, size });
}

export const runCreate = guarded(create);
export const runConvert = guarded(convert);
