import { ascii, hex, join } from "./bytes.js";

export interface TestResource {
  type: string;
  id: number;
  data: Uint8Array;
  name?: string;
  attributes?: number;
}

/** Big-endian numbers that are each `size` bytes long. */
const numbers = (size: number, ...values: number[]) =>
  Uint8Array.from(values.flatMap((value) => Array.from({ length: size }, (_, i) => value >> (8 * (size - 1 - i)))));

const totalSize = (parts: Uint8Array[]) => parts.reduce((sum, part) => sum + part.length, 0);

/** A Macintosh resource fork, laid out as the Resource Manager does it. */
export function buildResourceFork(resources: TestResource[]) {
  const types = [...new Set(resources.map(({ type }) => type))];
  const typeList = [numbers(2, types.length - 1)];
  const references: Uint8Array[] = [];
  const names: Uint8Array[] = [];
  const bodies: Uint8Array[] = [];
  for (const type of types) {
    const ofType = resources.filter((resource) => resource.type === type);
    typeList.push(ascii(type), numbers(2, ofType.length - 1, 2 + 8 * types.length + totalSize(references)));
    for (const { id, name, attributes = 0, data } of ofType) {
      references.push(numbers(2, id, name === undefined ? -1 : totalSize(names)), numbers(1, attributes));
      references.push(numbers(3, totalSize(bodies)), numbers(4, 0));
      if (name !== undefined) names.push(numbers(1, name.length), ascii(name));
      bodies.push(numbers(4, data.length), data);
    }
  }
  const lists = join(...typeList, ...references);
  const header = numbers(4, 256, 256 + totalSize(bodies), totalSize(bodies), 28 + lists.length + totalSize(names));
  const map = join(header, new Uint8Array(8), numbers(2, 28, 28 + lists.length), lists, ...names);
  return join(header, new Uint8Array(240), ...bodies, map);
}

/** `packed` behind a compressed resource's header: type 8 for dcmp 0 and 1, or else type 9 with its parameters. */
export function compressedResource(dcmp: number, size: number, packed: Uint8Array, parameters = "0000 00 00") {
  const type8 = dcmp === 0 || dcmp === 1;
  const rest = type8 ? numbers(2, 0x8003, dcmp, 0) : join(numbers(2, dcmp), hex(parameters));
  return join(hex("a89f6572 0012"), numbers(1, type8 ? 8 : 9, 1), numbers(4, size), rest, packed);
}
