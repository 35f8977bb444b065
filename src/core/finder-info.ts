import type { Metadata } from "./archive.js";
import { unsupported } from "./errors.js";
import { textCodec } from "./text.js";

/** The Finder's record of a file (FInfo, FXInfo) or a folder (DInfo, DXInfo): where each part starts. */
export const FINDER = { type: 0, creator: 4, window: 0, flags: 8, position: 10, view: 14, extended: 16, size: 32 };

export interface FinderParts {
  readonly type?: Uint8Array;
  readonly creator?: Uint8Array;
  /** A folder's window rectangle, where a file has its type and creator. */
  readonly window?: Uint8Array;
  readonly flags?: number;
  readonly position?: Uint8Array;
  readonly view?: Uint8Array;
  readonly extended?: Uint8Array;
}

export function buildFinderInfo(parts: FinderParts): Uint8Array {
  const info = new Uint8Array(FINDER.size);
  const put = (bytes: Uint8Array | undefined, at: number): void => bytes && info.set(bytes, at);
  put(parts.type, FINDER.type);
  put(parts.creator, FINDER.creator);
  put(parts.window, FINDER.window);
  put(parts.position, FINDER.position);
  put(parts.view, FINDER.view);
  put(parts.extended, FINDER.extended);
  info[FINDER.flags] = (parts.flags ?? 0) >> 8;
  info[FINDER.flags + 1] = parts.flags ?? 0;
  return info;
}

export function splitFinderInfo(info: Uint8Array): Required<FinderParts> {
  return {
    type: info.subarray(FINDER.type, FINDER.creator),
    creator: info.subarray(FINDER.creator, FINDER.flags),
    window: info.subarray(FINDER.window, FINDER.flags),
    flags: (info[FINDER.flags] << 8) | info[FINDER.flags + 1],
    position: info.subarray(FINDER.position, FINDER.view),
    view: info.subarray(FINDER.view, FINDER.extended),
    extended: info.subarray(FINDER.extended, FINDER.size),
  };
}

function codeAt(info: Uint8Array, at: number): string {
  return textCodec().decode(Uint8Array.of(info[at], info[at + 1], info[at + 2], info[at + 3]));
}

/** The fields that `Metadata` spells out beside the record itself. */
export function describeFinderInfo(finderInfo: Uint8Array, kind: "file" | "folder"): Metadata {
  const finderFlags = (finderInfo[FINDER.flags] << 8) | finderInfo[FINDER.flags + 1];
  if (kind === "folder") return { finderFlags, finderInfo };
  return {
    type: codeAt(finderInfo, FINDER.type),
    creator: codeAt(finderInfo, FINDER.creator),
    finderFlags,
    finderInfo,
  };
}

export function fourCharacterCode(text: string): Uint8Array {
  const bytes = textCodec().encode(text);
  if (bytes?.length !== 4) throw unsupported(`"${text}" is not a code of four MacRoman characters`);
  return bytes;
}

/** The whole record; `type`, `creator` and `finderFlags` outrank what `finderInfo` says of them. */
export function finderInfoOf({ finderInfo, type, creator, finderFlags }: Metadata): Uint8Array {
  const whole = new Uint8Array(FINDER.size);
  whole.set(finderInfo?.slice(0, FINDER.size) ?? []);
  const parts = splitFinderInfo(whole);
  return buildFinderInfo({
    ...parts,
    window: undefined,
    type: type === undefined ? parts.type : fourCharacterCode(type),
    creator: creator === undefined ? parts.creator : fourCharacterCode(creator),
    flags: finderFlags ?? parts.flags,
  });
}
