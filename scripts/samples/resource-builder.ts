import { ByteWriter } from "../../src/core/byte-writer.js";

export interface NewResource {
  readonly type: string;
  readonly id: number;
  readonly data: Uint8Array;
  readonly name?: string;
  readonly attributes?: number;
}

const OFS_DATA = 256;
const MAP_HEADER = 28;

/** A Macintosh resource fork, laid out as the Resource Manager does it. */
export function buildResourceFork(resources: readonly NewResource[]): Uint8Array {
  const types = [...new Set(resources.map(({ type }) => type))];
  const lists = new ByteWriter().u2(types.length - 1);
  const [references, names, bodies] = [new ByteWriter(), new ByteWriter(), new ByteWriter()];
  for (const type of types) {
    const ofType = resources.filter((resource) => resource.type === type);
    lists.signature(type).u2(ofType.length - 1, 2 + 8 * types.length + references.length);
    for (const { id, name, attributes = 0, data } of ofType) {
      references.u2(id, name === undefined ? -1 : names.length).u4((attributes << 24) | bodies.length, 0);
      if (name !== undefined) names.u1(name.length).signature(name);
      bodies.u4(data.length).bytes(data);
    }
  }
  const ofsNames = MAP_HEADER + lists.bytes(references.finish()).length;
  const header = new ByteWriter().u4(OFS_DATA, OFS_DATA + bodies.length, bodies.length, ofsNames + names.length);
  return new ByteWriter()
    .bytes(header.finish(), OFS_DATA)
    .bytes(bodies.finish())
    .bytes(header.finish(), MAP_HEADER - 4)
    .u2(MAP_HEADER, ofsNames)
    .bytes(lists.finish())
    .bytes(names.finish())
    .finish();
}

/** `packed` behind a compressed resource's header: type 8 for dcmp 0 and 1, or else type 9 with four bytes in hex. */
export function compressedResource(
  dcmp: number,
  size: number,
  packed: Uint8Array,
  parameters: string = "00000000",
): Uint8Array {
  const header = new ByteWriter().u4(0xa89f6572).u2(18);
  if (dcmp === 0 || dcmp === 1) header.u1(8, 1).u4(size).u2(0x8003, dcmp, 0);
  else
    header
      .u1(9, 1)
      .u4(size)
      .u2(dcmp)
      .bytes(Buffer.from(parameters.replaceAll(" ", ""), "hex"));
  return header.bytes(packed).finish();
}
