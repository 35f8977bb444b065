import type { Field } from "../../inspect/index.js";
import type { FieldPath } from "../protocol.js";

/** A longer list is shown in groups, so that no click sends more than this many fields to the page. */
const GROUP = 500;
/** A value this small is what the click meant; a larger one may be an area that other fields divide. */
const SMALL_VALUE = 16;
const SEARCH_MS = 3000;

interface Found {
  readonly field: Field;
  readonly path: FieldPath;
}

interface Span {
  readonly offset?: number;
  readonly size?: number;
}

function covers({ offset, size }: Span, start: number, length: number = 1): boolean {
  return offset !== undefined && start >= offset && start + length <= offset + (size ?? Infinity);
}

function grouped(fields: Field[]): Field[] {
  if (fields.length <= GROUP) return fields;
  let step = GROUP;
  while (fields.length > step * GROUP) step *= GROUP;
  return Array.from({ length: Math.ceil(fields.length / step) }, (_, index): Field => {
    const members = fields.slice(index * step, (index + 1) * step);
    const [first, last] = [members[0], members[members.length - 1]];
    const size = (last.offset ?? NaN) + (last.size ?? NaN) - (first.offset ?? NaN);
    const span = size >= 0 ? { offset: first.offset, size } : {};
    const error = members.find((member) => member.error)?.error;
    const name = `${first.name} … ${last.name}`;
    return { name, type: "list", text: `${members.length} items`, ...span, error, children: () => members };
  });
}

/** A value beats a structure that leaves the byte unexplained; then the smaller wins, and then the earlier. */
function best(finds: readonly Found[]): Found | undefined {
  const rank = ({ field }: Found): number => (field.children ? 2 ** 33 : 0) + (field.size ?? 2 ** 32);
  return finds.reduce((one, other) => (rank(other) < rank(one) ? other : one), finds[0]);
}

/** Fields that lie outside their parent, as the data that an index points to does. Keeps nothing that it parses. */
function* strays(parent: Field, path: FieldPath): Generator<(Span & { path: FieldPath }) | undefined> {
  for (const [index, field] of grouped(parent.children?.() ?? []).entries()) {
    const { offset, size } = field;
    if (offset !== undefined && size && !covers(parent, offset, size)) yield { offset, size, path: [...path, index] };
    if (field.children && !field.isImported) yield* strays(field, [...path, index]);
  }
  // Lets the caller look at the clock.
  yield undefined;
}

/** The fields of one layer, by path and by offset. Only those that are asked for are parsed. */
export class FieldMap {
  private readonly children = new WeakMap<Field, Field[]>();
  private readonly knownStrays: (Span & { path: FieldPath })[] = [];
  private readonly furtherStrays: ReturnType<typeof strays>;

  constructor(private readonly root: Field) {
    this.furtherStrays = strays(root, []);
  }

  at(path: FieldPath): Field {
    return path.reduce((field, index) => this.childrenOf(field)[index], this.root);
  }

  childrenOf(field: Field): Field[] {
    const children = this.children.get(field) ?? grouped(field.children?.() ?? []);
    this.children.set(field, children);
    return children;
  }

  /** The path of the innermost field that holds a byte; empty if none does. */
  locate(offset: number): FieldPath {
    const direct = this.descend({ field: this.root, path: [] }, offset);
    if (!direct.field.children && (direct.field.size ?? 0) <= SMALL_VALUE) return direct.path;
    const elsewhere = this.straysOver(offset).map((path) => this.descend({ field: this.at(path), path }, offset));
    return best([direct, ...elsewhere])?.path ?? [];
  }

  private descend(from: Found, offset: number): Found {
    const finds = this.childrenOf(from.field).flatMap((field, index) =>
      covers(field, offset) ? [this.descend({ field, path: [...from.path, index] }, offset)] : [],
    );
    return best(finds) ?? from;
  }

  /** The walk goes on where the last one stopped, so a huge file costs a bounded time for each click. */
  private straysOver(offset: number): FieldPath[] {
    const deadline = Date.now() + SEARCH_MS;
    while (Date.now() < deadline) {
      const { done, value } = this.furtherStrays.next();
      if (done) break;
      if (value) this.knownStrays.push(value);
    }
    return this.knownStrays.filter((stray) => covers(stray, offset)).map(({ path }) => path);
  }
}
