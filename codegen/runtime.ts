import { KaitaiStream as Runtime } from "kaitai-struct";

// The runtime's own declarations need Node's types and refuse a Uint8Array, which it does take. These are exact.

type NumberReader = `read${"U1" | "S1" | `${`${"U" | "S"}${2 | 4 | 8}` | `F${4 | 8}`}${"be" | "le"}`}`;

/** A position in bytes that a reader consumes. A stream made by the `kaitai-struct` package itself fits. */
export interface KaitaiStream extends Record<NumberReader, () => number> {
  pos: number;
  readonly size: number;
  readonly byteOffset: number;
  isEof(): boolean;
  seek(position: number): void;
  alignToByte(): void;
  readBitsIntBe(count: number): number;
  readBitsIntLe(count: number): number;
  readBytes(length: number): Uint8Array;
  readBytesFull(): Uint8Array;
  readBytesTerm(terminator: number, include: boolean, consume: boolean, eosError: boolean): Uint8Array;
  readBytesTermMulti(terminator: Uint8Array, include: boolean, consume: boolean, eosError: boolean): Uint8Array;
}

type Failure =
  | `Validation${"NotEqual" | "LessThan" | "GreaterThan" | "NotAnyOf" | "NotInEnum" | "Expr"}Error`
  | "UndecidedEndiannessError"
  | "EOFError";

export interface KaitaiStreamClass extends Record<Failure, new (...details: unknown[]) => Error> {
  /** A view, such as a Node `Buffer`, is read from its own start to its own end, and is not copied. */
  new (bytes: Uint8Array | ArrayBuffer | DataView, byteOffset?: number): KaitaiStream;
  bytesStripRight(bytes: Uint8Array, padding: number): Uint8Array;
  bytesTerminate(bytes: Uint8Array, terminator: number, include: boolean): Uint8Array;
  bytesTerminateMulti(bytes: Uint8Array, terminator: Uint8Array, include: boolean): Uint8Array;
  bytesToStr(bytes: Uint8Array, encoding: string): string;
  processXorOne(bytes: Uint8Array, key: number): Uint8Array;
  processXorMany(bytes: Uint8Array, key: Uint8Array): Uint8Array;
  processRotateLeft(bytes: Uint8Array, amount: number, groupSize: number): Uint8Array;
  mod(dividend: number, divisor: number): number;
  arrayMin<Item>(items: ArrayLike<Item>): Item;
  arrayMax<Item>(items: ArrayLike<Item>): Item;
  byteArrayCompare(left: Uint8Array, right: Uint8Array): number;
}

export const KaitaiStream: KaitaiStreamClass = Runtime as unknown as KaitaiStreamClass;

// The underscores keep these names apart from any that a schema can give a type.

/** Where a debug reader found a member. `end` is absent if reading it failed. */
export interface _Position {
  start?: number;
  end?: number;
  ioOffset?: number;
  enumName?: string;
  arr?: _Position[];
  validationError?: Error;
}

/** What the schema says of a type. Debug readers carry it as `_layout`. */
export interface _Layout {
  readonly id: string;
  readonly doc?: string;
  /** The type's `-webide-representation`. */
  readonly summary?: string;
  readonly members: readonly {
    readonly id: string;
    readonly property: string;
    readonly role: "field" | "instance" | "value";
    readonly doc?: string;
    readonly names?: () => Readonly<Record<number, string>>;
  }[];
}
