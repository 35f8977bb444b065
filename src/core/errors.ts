/** Why an input or an entry failed. */
export type ErrorCode =
  "not-recognised" | "unsupported" | "damaged" | "password-required" | "wrong-password" | "limit" | "io";

/** The one error class that the library throws. */
export class PaleopackError extends Error {
  override readonly name: string = "PaleopackError";
  readonly code: ErrorCode;
  /** What was decoded before the failure, if anything was. These bytes are not verified. */
  readonly partial: Uint8Array | undefined;

  constructor(code: ErrorCode, message: string, partial?: Uint8Array) {
    super(message);
    this.code = code;
    this.partial = partial?.length ? partial : undefined;
  }
}

export function damaged(message: string, partial?: Uint8Array): PaleopackError {
  return new PaleopackError("damaged", message, partial);
}

export function unsupported(message: string): PaleopackError {
  return new PaleopackError("unsupported", message);
}

export function reworded({ code, partial, cause }: PaleopackError, message: string): PaleopackError {
  return Object.assign(new PaleopackError(code, message, partial), cause === undefined ? {} : { cause });
}

/** Gives a contract code to whatever a generated reader threw, and says where it happened. */
export function asPaleopackError(error: unknown, place?: string): PaleopackError {
  const prefix = place ? `${place}: ` : "";
  if (error instanceof PaleopackError) {
    return place ? reworded(error, prefix + error.message) : error;
  }
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === "EOFError") return damaged(`${prefix}cut short (${message})`);
  if (message.includes("no terminator")) return damaged(`${prefix}cut short, in the middle of a text`);
  // Kaitai's runtime takes a length of 2 GiB or more for a negative one.
  if (message.includes("typed array length: -")) return damaged(`${prefix}a length is more than the input could hold`);
  if (name === "ValidationNotEqualError") return damaged(`${prefix}its signature is not there`);
  if (name.startsWith("Validation")) return damaged(`${prefix}a field holds an impossible value`);
  if (/allocation failed/i.test(message)) return new PaleopackError("limit", `${prefix}not enough memory`);
  const unforeseen = damaged(prefix + message);
  // The fuzzer looks for this cause: it marks a case that no check of ours caught.
  unforeseen.cause = error;
  return unforeseen;
}

/** Runs a generated reader, and says where it failed. */
export function parsing<Result>(place: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw asPaleopackError(error, place);
  }
}

/** For a trial whose failure is an answer, as in detection: undefined if it throws. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
