import { decodeUtf8Or, utf8, type TextCodec } from "../core/text.js";
import type { Item } from "../writers/writer.js";

const STEP = 1 << 16;

export function isTextFile({ kind, type }: Item): boolean {
  return kind === "file" && (type === "TEXT" || type === "ttro");
}

/** UTF-8 with line feeds. Binary files were often typed as text, so one that holds a zero byte is left alone. */
export function toModernText(bytes: Uint8Array, item: Item, codec: TextCodec): Uint8Array {
  if (bytes.includes(0)) return bytes;
  // An Apple II sets the top bit of every character.
  const isHighAscii = item.prodos !== undefined && bytes.subarray(0, STEP).every((byte) => byte >= 0x80);
  const text = decodeUtf8Or(codec, isHighAscii ? bytes.map((byte) => byte & 0x7f) : bytes);
  return utf8(text.replace(/\r\n?/g, "\n"));
}
