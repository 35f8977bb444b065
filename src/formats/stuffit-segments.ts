import { KaitaiStream } from "../../generated/_runtime.js";
import { StuffitSegment } from "../../generated/stuffit_segment.js";
import { concat, equalBytes, hasSignature } from "../core/bytes.js";
import { fromMacTime } from "../core/dates.js";
import { attempt, damaged } from "../core/errors.js";
import { buildFinderInfo } from "../core/finder-info.js";
import { enforce } from "../core/limits.js";
import { storedFork, type Format, type Reading } from "./format.js";

function parse(bytes: Uint8Array): StuffitSegment | undefined {
  const segment = hasSignature(bytes, "\xb0\x56")
    ? attempt(() => new StuffitSegment(new KaitaiStream(bytes)))
    : undefined;
  return segment?.name.includes(0) ? undefined : segment;
}

function belongTogether(one: StuffitSegment, other: StuffitSegment): boolean {
  const fields = ["created", "modified", "lenData", "lenResource"] as const;
  return equalBytes(one.name, other.name) && fields.every((field) => one[field] === other[field]);
}

function read(bytes: Uint8Array, reading: Reading): void {
  const given = new StuffitSegment(new KaitaiStream(bytes));
  const size = given.lenResource + given.lenData;
  enforce(reading.limits, "inputSize", size);
  const bodies = new Map([[given.number, given.body]]);
  for (const sibling of reading.siblings()) {
    const segment = parse(sibling);
    if (segment && belongTogether(given, segment) && !bodies.has(segment.number))
      bodies.set(segment.number, segment.body);
  }
  const parts: Uint8Array[] = [];
  for (let body = bodies.get(1); body; body = bodies.get(parts.length + 1)) parts.push(body);
  const whole = concat(parts);
  const name = reading.text.decode(given.name);
  const missing = damaged(`segment ${parts.length + 1} of "${name}" is missing; all segments must be in one folder`);
  if (whole.length < size && !reading.salvage) throw missing;
  if (whole.length < size) reading.report(missing);
  reading.details = { segment: given.number };
  reading.add({
    kind: "file",
    path: [name],
    rawName: given.name,
    offset: 0,
    finderInfo: buildFinderInfo({ type: given.fileType, creator: given.creator, flags: given.finderFlags }),
    created: fromMacTime(given.created),
    modified: fromMacTime(given.modified),
    resource: storedFork(whole.subarray(0, given.lenResource), given.lenResource),
    data: storedFork(whole.subarray(given.lenResource, size), given.lenData),
  });
}

export const stuffitSegments: Format = {
  name: "stuffit-segments",
  reader: "StuffitSegment",
  isWrapper: true,
  matches: (bytes) => parse(bytes) !== undefined,
  read,
};
