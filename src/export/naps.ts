import type { Metadata } from "../core/archive.js";
import { toHex } from "../core/bytes.js";
import { buildFinderInfo, finderInfoOf, splitFinderInfo } from "../core/finder-info.js";
import { prodosOf, prodosToFinderInfo, UNLOCKED } from "../core/prodos.js";

// NuLib2's attribute preservation strings: `NAME#062000`, and `NAME#062000r` for the resource fork.

const SUFFIX = /^(.+)#([\da-f]{6}|[\da-f]{16})([ri]?)$/i;

const digits = (value: number, count: number): string => value.toString(16).padStart(count, "0");

/** A Mac type and creator that no ProDOS type stands for take the long form, with 16 digits. */
export function napsSuffix(entry: Metadata): string {
  const { type, auxType } = prodosOf(entry);
  const own = toHex(splitFinderInfo(finderInfoOf(entry)).window);
  const implied = toHex(splitFinderInfo(prodosToFinderInfo({ type, auxType })).window);
  if (!entry.prodos && own !== implied && /[^0]/.test(own)) return `#${own}`;
  const isWide = type > 0xff || auxType > 0xffff;
  return `#${digits(type, isWide ? 8 : 2)}${digits(auxType, isWide ? 8 : 4)}`;
}

export interface NapsName {
  readonly name: string;
  readonly role: "data" | "resource" | "disk";
  readonly metadata: Metadata;
}

export function parseNapsName(fileName: string): NapsName | undefined {
  const [, name, code, letter] = SUFFIX.exec(fileName) ?? [];
  if (!name) return undefined;
  const role = letter === "" ? "data" : letter.toLowerCase() === "r" ? "resource" : "disk";
  const split = code.length === 6 ? 2 : 8;
  const [type, auxType] = [code.slice(0, split), code.slice(split)].map((part) => parseInt(part, 16));
  if (type <= 0xffff) return { name, role, metadata: { prodos: { type, auxType, access: UNLOCKED } } };
  const window = Uint8Array.from(code.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  return { name, role, metadata: { finderInfo: buildFinderInfo({ window }) } };
}
