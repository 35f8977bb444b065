import type { Details, Entry, Fork, ProdosInfo } from "../core/archive.js";
import type { ErrorCode, PaleopackError } from "../core/errors.js";

// These are the fields that `--json` prints.

export interface ErrorReport {
  readonly code: ErrorCode;
  readonly message: string;
}

export interface ForkReport {
  readonly size: number;
  readonly packedSize: number;
  readonly method: string;
  readonly encrypted?: true;
  sha256?: string;
}

export interface EntryReport {
  readonly path: readonly string[];
  readonly kind: Entry["kind"];
  readonly type?: string;
  readonly creator?: string;
  readonly finderFlags?: number;
  readonly created?: string;
  readonly modified?: string;
  readonly comment?: string;
  readonly prodos?: ProdosInfo;
  readonly details?: Details;
  readonly data?: ForkReport;
  readonly resource?: ForkReport;
  /** Where `extract` put it. */
  output?: string;
  /** `extract` found it there already. */
  unchanged?: true;
  error?: ErrorReport;
}

/** What became of an input's entries. There may be a million, so they are kept as text, and only to be shown. */
export interface EntryLog {
  /** Runs of `EntryReport`s, in JSON, with commas between them. */
  readonly runs: string[];
  readonly errors: ErrorReport[];
  readonly warnings: string[];
  readonly counts: Record<"files" | "bytes" | "failed" | "unchanged" | "salvaged", number>;
}

export interface Report {
  readonly file: string;
  readonly layers: readonly string[];
  readonly comment?: string;
  readonly details?: Details;
  readonly entries: EntryLog;
  /** Why a file in a collection was passed over. This is no failure. */
  readonly skipped?: string;
  readonly error?: ErrorReport;
}

export function reportError({ code, message }: PaleopackError): ErrorReport {
  return { code, message };
}

function reportFork(fork: Fork | undefined): ForkReport | undefined {
  return (
    fork && {
      size: fork.size,
      packedSize: fork.packedSize,
      method: fork.method,
      encrypted: fork.encrypted || undefined,
    }
  );
}

export function reportEntry(entry: Entry): EntryReport {
  const { path, kind, type, creator, finderFlags, created, modified, comment, prodos, details } = entry;
  const [data, resource] = [reportFork(entry.data), reportFork(entry.resource)];
  const error = entry.error && reportError(entry.error);
  return { path, kind, type, creator, finderFlags, created, modified, comment, prodos, details, data, resource, error };
}

export function emptyLog(): EntryLog {
  return { runs: [], errors: [], warnings: [], counts: { files: 0, bytes: 0, failed: 0, unchanged: 0, salvaged: 0 } };
}

export function logEntries(
  { runs, errors, warnings, counts }: EntryLog,
  entries: readonly EntryReport[],
  keepsAll: boolean,
): void {
  if (keepsAll && entries.length > 0) runs.push(JSON.stringify(entries).slice(1, -1));
  for (const { path, kind, details, data, resource, error, unchanged, output } of entries) {
    if (error) errors.push(error);
    if (details?.notOpened) warnings.push(`${path.join("/")} was not opened: ${details.notOpened}`);
    if (details?.resourceForkLeftOut && output) {
      warnings.push(`${path.join("/")} was opened, so its own resource fork is left out`);
    }
    if (kind === "folder") continue;
    counts.files++;
    counts.bytes += (data?.size ?? 0) + (resource?.size ?? 0);
    if (error) counts.failed++;
    if (error && output) counts.salvaged++;
    if (!error && unchanged) counts.unchanged++;
  }
}

export function joinLogs(logs: readonly EntryLog[]): EntryLog {
  const { counts } = emptyLog();
  for (const key of Object.keys(counts) as (keyof typeof counts)[])
    for (const log of logs) counts[key] += log.counts[key];
  return {
    runs: logs.flatMap(({ runs }) => runs),
    errors: logs.flatMap(({ errors }) => errors),
    warnings: logs.flatMap(({ warnings }) => warnings),
    counts,
  };
}

export function* loggedRuns({ runs }: EntryLog): Generator<EntryReport[]> {
  for (const run of runs) yield JSON.parse(`[${run}]`) as EntryReport[];
}

export function errorsOf({ entries, error }: Report): ErrorReport[] {
  return error ? [...entries.errors, error] : entries.errors;
}
