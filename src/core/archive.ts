import type { PaleopackError } from "./errors.js";

/** Facts that only one format has, such as a resource's name or a package's version. */
export type Details = Readonly<Record<string, string | number | boolean>>;

/** One of a file's two byte streams. Nothing is decoded until `read` is called. */
export interface Fork {
  readonly size: number;
  readonly packedSize: number;
  readonly method: string;
  readonly encrypted: boolean;
  /** Decodes and verifies the fork, anew on each call. A stored fork is a view of the input, not a copy. */
  read(): Uint8Array;
  /** The bytes as the archive holds them: not decoded, not verified. */
  readPacked(): Uint8Array;
}

/** What an Apple II keeps about a file. */
export interface ProdosInfo {
  readonly type: number;
  readonly auxType: number;
  readonly access: number;
}

/** What is known of a file or folder, apart from its name and contents. */
export interface Metadata {
  /** Four MacRoman characters. Folders have none. */
  readonly type?: string;
  readonly creator?: string;
  readonly finderFlags?: number;
  /** The Finder's 32 bytes: the three fields above, icon and window positions, and the rest. */
  readonly finderInfo?: Uint8Array;
  /** The stored wall-clock time, with no zone: `1994-03-01T12:00:00`. */
  readonly created?: string;
  readonly modified?: string;
  readonly comment?: string;
  readonly prodos?: ProdosInfo;
  readonly details?: Details;
}

export interface Entry extends Metadata {
  readonly kind: "file" | "folder";
  /** One string for each level: "/" is legal in a Mac name. */
  readonly path: readonly string[];
  /** The last part of the path as it is stored, before any decoding. */
  readonly rawName: Uint8Array;
  readonly data?: Fork;
  readonly resource?: Fork;
  /** Set if the headers already show that the entry cannot be read. Reading it throws this. */
  readonly error?: PaleopackError;
}

export interface Archive {
  /** The formats that were met, outermost first: `["binhex", "stuffit5"]`. */
  readonly layers: readonly string[];
  /** In stored order. Paths may repeat. */
  readonly entries: readonly Entry[];
  readonly comment?: string;
  readonly details?: Details;
  /** Only with the option `partial` or `salvage`: the damage because of which entries may be missing. */
  readonly error?: PaleopackError;
}
