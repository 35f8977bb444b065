import { writeSync } from "node:fs";
import { asIoError, errnoOf, pauseForPipe } from "../node/io-error.js";

/** Control characters, and those that reorder or break a line. */
const OBEYED = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\r": "\\r", "\n": "\\n", "\t": "\\t" };

const hex = (character: string, digits: number): string => character.charCodeAt(0).toString(16).padStart(digits, "0");

/** Text from an archive, which a terminal must show and not obey. */
export function printable(text: string): string {
  return text.replace(
    OBEYED,
    (each) => SHORT_ESCAPES[each] ?? (each < "\u0100" ? `\\x${hex(each, 2)}` : `\\u${hex(each, 4)}`),
  );
}

/** JSON leaves some of those characters as they are. */
export function printableJson(json: string): string {
  return json.replace(OBEYED, (each) => `\\u${hex(each, 4)}`);
}

export function jsonText(value: unknown): string {
  return printableJson(JSON.stringify(value));
}

let isOutputOpen = true;

/**
 * False once the reader, such as `head`, has gone. This blocks while a pipe is full, where `process.stdout` would
 * pile the output up in memory, and it spares loading Node's streams.
 */
export function writeOutput(output: string | Uint8Array): boolean {
  // Only the stream knows how to show Unicode on a Windows console.
  if (process.platform === "win32" && process.stdout.isTTY) return process.stdout.write(output) || true;
  const bytes = typeof output === "string" ? Buffer.from(output) : output;
  for (let at = 0; at < bytes.length && isOutputOpen;) {
    try {
      at += writeSync(1, bytes, at);
    } catch (error) {
      if (errnoOf(error) === "EAGAIN") pauseForPipe();
      else if (errnoOf(error) === "EPIPE") isOutputOpen = false;
      else throw asIoError(error, "standard output");
    }
  }
  return isOutputOpen;
}

export function print(line: string): void {
  writeOutput(`${line}\n`);
}

export function complain(...parts: string[]): void {
  process.stderr.write(`paleopack: ${printable(parts.join(": "))}\n`);
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Asks on the terminal, without showing what is typed. */
export async function askSecret(question: string): Promise<string> {
  const { createInterface } = await import("node:readline");
  // With no output stream, nothing is echoed.
  const lines = createInterface({ input: process.stdin, terminal: true });
  process.stderr.write(question);
  const answer = await new Promise<string>((resolve) => {
    lines.once("line", resolve).once("close", () => resolve(""));
    lines.once("SIGINT", () => {
      lines.close();
      process.stderr.write("\n");
      process.exit(130);
    });
  });
  lines.close();
  process.stderr.write("\n");
  return answer;
}
