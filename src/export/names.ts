import { utf8 } from "../core/text.js";

/** Ends the name of a file that was salvaged, and no other name. */
export const PARTIAL_MARK = ".partial";

/** What some system forbids, what a terminal would obey, and what would read as one of our escapes or marks. */
const UNSAFE =
  /[\0-\x1f\x7f-\x9f/\\:*?"<>|\u2028-\u202e\u2066-\u2069]|%(?=[\da-f]{2}|~)|[. ]$|^%$|\.(?=partial(\.|$))/gi;
/** Windows devices, and the names under which fork styles keep their own files. */
const RESERVED =
  /^(?:(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)|\._|(?:\.rsrc|\.finf|__macosx|\.appledouble)$)/i;
const COPY_MARK = /%~\d+(?=(\.[^.]*)?$)/;
/** Of the 255 bytes that file systems allow, this leaves room for a fork style's prefix or suffix and a copy mark. */
const LONGEST = 216;

function escape(text: string): string {
  return Array.from(utf8(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

/** A name that Linux, macOS and Windows all take as one plain file. `restoreName` undoes it. */
export function safeName(name: string): string {
  const escaped = name.replace(UNSAFE, (text) => escape(text)) || "%";
  return RESERVED.test(escaped) ? escape(escaped[0]) + escaped.slice(1) : escaped;
}

/** A name that `safeName` could not have given, such as `50%20off`, is someone's own, and stays. */
export function restoreName(safe: string): string {
  const single = safe.replace(COPY_MARK, "");
  const pieces = /%C2%[89][\dA-F]|%E2%8[01]%A[\dA-F]|%[0-7][\dA-F]/g;
  const name = single === "%" ? "" : single.replace(pieces, decodeURIComponent);
  return safeName(name) === single ? name : safe;
}

/** The one change that cannot be undone. Only StuffIt 5 and NuFX can hold so long a name. */
export function shortened(safe: string): string {
  if (safe.length * 3 <= LONGEST || utf8(safe).length <= LONGEST) return safe;
  const characters = Array.from(safe).slice(0, LONGEST);
  while (utf8(characters.join("")).length > LONGEST - 3) characters.pop();
  return `${characters.join("")}…`;
}

/** `Read Me%~2.txt`, for the second file of a name. */
export function numberedCopy(safe: string, copy: number): string {
  return copy === 1 ? safe : safe.replace(/(?<=.)(\.[^.]*)?$/, `%~${copy}$1`);
}

/** The same for any two names that some file system takes as one. */
export function collisionKey(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .toUpperCase()
    .replace(/[\u200c-\u200f\u206a-\u206f\ufeff]/g, "");
}

/** A key that sorts names as they were before `numberedCopy`, and a name's copies after it by their numbers. */
export function copyOrder(safe: string): string {
  return `${safe.replace(COPY_MARK, "")}\0${(COPY_MARK.exec(safe)?.[0].slice(2) ?? "").padStart(9, "0")}`;
}
