import type { Details, Entry, Fork, ProdosInfo } from "../core/archive.js";
import type { ErrorCode, PaleopackError } from "../core/errors.js";

// These are the lines that `--json` prints.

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

export interface Report {
  readonly file: string;
  readonly layers: readonly string[];
  readonly comment?: string;
  readonly details?: Details;
  readonly entries: readonly EntryReport[];
  readonly warnings?: readonly string[];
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

export function errorsOf(report: Report): ErrorReport[] {
  return [...report.entries, report].flatMap((part) => part.error ?? []);
}
