import { describe, expect, it } from "vitest";
import { generateAll } from "../../codegen/generate-all.js";
import { project, schema } from "./support.js";

const generate = (files: Record<string, string>) => generateAll(project(files).schemas, Object.keys(files));

/** The lines after the id, and the start of the message about them. */
const FAULTS: [fault: string, lines: string[], message: string][] = [
  ["bad YAML", ["seq:", "  - id: a", "   type: u1"], "5:1: Sequence item without - indicator"],
  ["an unknown type", ["seq:", "  - id: a", "    type: nope"], "5:11: /seq/0/type: unable to find type 'nope'"],
  ["an unknown key", ["seq:", "  - id: a", "    type: u1", "    sise: 1"], "6:11: /seq/0/sise: unknown key"],
  ["a bad expression", ["seq:", "  - id: a", "    size: 1 +* 2"], "5:11: /seq/0/size: parsing expression '1 +* 2'"],
  [
    "an unknown field",
    ["types:", "  t:", "    instances:", "      a:", "        value: b"],
    "7:16: /types/t/instances/a/value: unable to access 'b'",
  ],
  ["a missing import", ["  imports:", "    - gone"], '4:7: /meta/imports/0: no schema "gone"'],
  ["an import by path", ["  imports: [../schemas/faulty]"], '3:13: /meta/imports/0: no schema "../schemas/faulty"'],
  [
    "a custom process",
    ["seq:", "  - id: a", "    size: 1", "    process: mine(1)"],
    "6:14: /seq/0/process: a custom process",
  ],
  [
    "an opaque type",
    ["  ks-opaque-types: true", "seq:", "  - id: a", "    type: elsewhere"],
    '5:5: /seq/0: "elsewhere" is in no schema',
  ],
  [
    "an enum named as a type",
    ["types:", "  t: {}", "enums:", "  t: { 1: a }"],
    "6:6: /enums/t: JavaScript cannot hold",
  ],
  ["a field named constructor", ["seq:", "  - { id: constructor, type: u1 }"], "4:5: /seq/0: a class cannot have"],
  [
    "instances in a ring",
    ["instances:", "  a: { value: b }", "  b: { value: a }"],
    "1:1: /: the compiler failed, and names no place",
  ],
  [
    "a type that hides Uint8Array",
    ["types:", "  uint8_array:", "    seq:", "      - { id: a, type: u1 }", "      - { id: b, size: 1 }"],
    "7:9: /types/uint8_array/seq/1: its reader does not type-check",
  ],
];

describe("a faulty schema", () => {
  it.each(FAULTS)("with %s is named once, with line and place, though others import it", async (_, lines, message) => {
    const { modules, problems } = await generate({
      top: schema("top", "  imports: [middle]"),
      middle: schema("middle", "  imports: [faulty]"),
      faulty: schema("faulty", ...lines),
    });
    const expected = `schemas/faulty.ksy:${message}`;
    expect(problems.map((problem) => problem.slice(0, expected.length))).toEqual([expected]);
    expect([...modules.keys()]).toEqual([]);
  });

  it.each([
    ["no id", { a: "" }, "a.ksy:1:1: /meta/id: a schema needs an id"],
    [
      "another name",
      { a: schema("b") },
      `a.ksy:2:7: /meta/id: the id "b" differs from the file's name; rename one of them`,
    ],
    [
      "another's id",
      { a: schema("a"), b: schema("a") },
      `b.ksy:2:7: /meta/id: the id "a" belongs to a.ksy; this file's must be "b"`,
    ],
    [
      "another's class",
      { a1: schema("a1"), a_1: schema("a_1") },
      "a_1.ksy:2:7: /meta/id: a1.ksy already has the class name A1",
    ],
    [
      "the runtime's class",
      { kaitai_stream: schema("kaitai_stream") },
      "kaitai_stream.ksy:2:7: /meta/id: the runtime already has the class name KaitaiStream",
    ],
  ])("with %s is refused", async (_, files, message) => {
    expect((await generate(files)).problems).toEqual([`schemas/${message}`]);
  });
});
