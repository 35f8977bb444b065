import { DEFAULT_LIMITS, open, PaleopackError, type Archive, type Fork, type OpenOptions } from "../../index.js";
import type { Failure, Subject } from "../protocol.js";
import { toFailure } from "./summaries.js";

/** Workers alone have this, so the DOM's types leave it out. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export interface Decoded {
  readonly bytes: Uint8Array;
  readonly failure?: Failure;
}

function readBlob(blob: Blob): Uint8Array {
  if (blob.size > DEFAULT_LIMITS.inputSize)
    throw new PaleopackError("limit", "files of 2 GiB and more cannot be opened");
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
  } catch {
    throw new PaleopackError("io", "the browser could not read it; it may be a folder, or have changed on disk");
  }
}

/** A fork's bytes, or after a failure as many as were decoded. */
export function decodeLeniently(fork: Fork | undefined): Decoded {
  try {
    return { bytes: fork?.read() ?? NO_BYTES };
  } catch (error) {
    return { bytes: (error instanceof PaleopackError && error.partial) || NO_BYTES, failure: toFailure(error) };
  }
}

interface Opened {
  readonly bytes: Uint8Array;
  readonly options: OpenOptions;
  readonly archive: Archive;
}

function openSubject({ input, choices }: Subject): Opened {
  const bytes = readBlob(input.file);
  const segments = {
    *[Symbol.iterator]() {
      for (const file of input.others) yield readBlob(file);
    },
  };
  const resourceFork = input.sidecar && readBlob(input.sidecar);
  const attempt = (resources: boolean): Opened => {
    const options = { ...choices, name: input.file.name, resourceFork, segments, resources, partial: true };
    return { bytes, options, archive: open(bytes, options) };
  };
  try {
    return attempt(false);
  } catch (error) {
    // A file that is no archive may still have resources in its sidecar.
    if (!resourceFork || toFailure(error).code !== "not-recognised") throw error;
    return attempt(true);
  }
}

/** A worker's archive, opened at first use so that a failure answers the call that needed it. */
export class Source {
  private result: Opened | undefined;

  constructor(readonly subject: Subject) {}

  get opened(): Opened {
    return (this.result ??= openSubject(this.subject));
  }

  get archive(): Archive {
    return this.opened.archive;
  }
}
