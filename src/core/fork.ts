import type { Entry, Fork } from "./archive.js";
import { asPaleopackError, damaged, type PaleopackError } from "./errors.js";
import { enforce, type Budget } from "./limits.js";

export type Decoder = (packed: Uint8Array, size: number) => Uint8Array;

/** What a format says of a fork. */
export interface ForkSource {
  readonly size: number;
  readonly method: string;
  readonly packed: Uint8Array;
  /** What the header promised, if `packed` may have been cut short by the end of the input. */
  readonly packedSize?: number;
  readonly encrypted?: boolean;
  /** Absent for a stored fork. Not called for an empty one. */
  readonly decode?: Decoder;
  readonly checksum?: { readonly expected: number; readonly compute: (bytes: Uint8Array) => number };
  /** Whether `decode` checks a checksum that the stream holds. */
  readonly verifiesItself?: boolean;
  /** A failure that is known before any decoding, such as an unsupported method. */
  readonly error?: PaleopackError;
}

function cutShort(packed: Uint8Array, packedSize: number = packed.length): string | undefined {
  return packed.length < packedSize ? `cut short: ${packed.length} of its ${packedSize} bytes are there` : undefined;
}

/** The one place that checks a fork's length and checksum, whatever its codec. */
export function decodeVerified(source: ForkSource): Uint8Array {
  const { size, packed, decode, checksum } = source;
  if (source.error) throw source.error;
  if (size === 0) return new Uint8Array(0);
  const shortfall = cutShort(packed, source.packedSize);
  let bytes: Uint8Array;
  try {
    bytes = decode ? decode(packed, size) : packed.subarray(0, size);
  } catch (error) {
    const failure = asPaleopackError(error);
    throw shortfall && failure.code === "damaged" ? damaged(shortfall, failure.partial) : failure;
  }
  if (shortfall) throw damaged(shortfall, bytes);
  if (bytes.length !== size) throw damaged(`it holds ${bytes.length} bytes instead of ${size}`, bytes);
  const actual = checksum?.compute(bytes);
  if (checksum && actual !== checksum.expected) {
    throw damaged(`its checksum is ${actual?.toString(16)} instead of ${checksum.expected.toString(16)}`, bytes);
  }
  return bytes;
}

/** What the forks of one input share. */
export interface ForkContext {
  readonly budget: Budget;
  /** Adds to a failure what is known of the input as a whole, such as signs of a text-mode transfer. */
  explain(error: PaleopackError): PaleopackError;
}

export class VerifiedFork implements Fork {
  readonly size: number;
  readonly packedSize: number;
  readonly method: string;
  readonly encrypted: boolean;
  // The source is taken apart, as one object costs less than three, and an archive can hold very many.
  readonly #packed: Uint8Array;
  readonly #decode: Decoder | undefined;
  readonly #expected: number;
  readonly #compute: ((bytes: Uint8Array) => number) | undefined;
  readonly #error: PaleopackError | undefined;
  readonly #context: ForkContext;
  readonly #path: readonly string[];
  readonly #role: "data" | "resource";
  #isCounted = false;

  constructor(source: ForkSource, context: ForkContext, path: readonly string[], role: "data" | "resource") {
    this.size = source.size;
    this.packedSize = source.packedSize ?? source.packed.length;
    this.method = source.method;
    this.encrypted = source.encrypted ?? false;
    this.#packed = source.packed;
    this.#decode = source.decode;
    this.#expected = source.checksum?.expected ?? 0;
    this.#compute = source.checksum?.compute;
    this.#error = source.error;
    this.#context = context;
    this.#path = path;
    this.#role = role;
  }

  read(): Uint8Array {
    const { budget } = this.#context;
    try {
      if (this.#error) throw this.#error;
      enforce(budget.limits, "forkSize", this.size);
      if (!this.#isCounted) budget.spendBytes(this.size);
      this.#isCounted = true;
      const { size, packedSize, method } = this;
      const checksum = this.#compute && { expected: this.#expected, compute: this.#compute };
      return decodeVerified({ size, packedSize, method, packed: this.#packed, decode: this.#decode, checksum });
    } catch (error) {
      throw this.placed(error);
    }
  }

  readPacked(): Uint8Array {
    return this.#packed;
  }

  /** The failure that shows without decoding, if there is one. */
  knownFault(): PaleopackError | undefined {
    const shortfall = this.size > 0 && cutShort(this.#packed, this.packedSize);
    const fault = this.#error ?? (shortfall ? damaged(shortfall) : undefined);
    return fault && this.placed(fault);
  }

  private placed(error: unknown): PaleopackError {
    return this.#context.explain(asPaleopackError(error, `${this.#path.join("/")} (${this.#role} fork)`));
  }
}

/** Tries the password by reading the first encrypted fork. Undefined if that reads, or if there is none. */
export function unlockFailure(entries: readonly Entry[]): PaleopackError | undefined {
  const forks = entries.flatMap(({ data, resource }) => [data, resource]);
  try {
    forks.find((fork) => fork?.encrypted && fork.size > 0)?.read();
    return undefined;
  } catch (thrown) {
    return asPaleopackError(thrown);
  }
}
