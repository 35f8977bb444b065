import type { _Layout, _Position } from "../../generated/_runtime.js";
import { toHex } from "../core/bytes.js";
import { asPaleopackError } from "../core/errors.js";
import { textCodec } from "../core/text.js";

const SHOWN_BYTES = 32;
const SHOWN_TEXT = 255;

/** One parsed member of a structure. */
export interface Field {
  /** Its id in the schema, or its index in a list. */
  readonly name: string;
  /** The schema's type for a structure; else `list`, `bytes`, `number`, `string` or `boolean`. */
  readonly type: string;
  /** Bytes are in hex, and cut after 32. Absent for a structure or a list. */
  readonly value?: number | string | boolean;
  /** The same for a person: an enum's name, bytes that read as text, a structure's summary. */
  readonly text?: string;
  /** In the layer's `bytes`. Absent for a value that the schema computes. */
  readonly offset?: number;
  readonly size?: number;
  readonly description?: string;
  /** Why parsing stopped, here or in a member. */
  readonly error?: string;
  /** Whether it is the top of another schema, which describes a packed stream. */
  readonly isImported?: boolean;
  /** Present on a structure or a list. Lazy parts are parsed by this call. */
  children?(): Field[];
}

/** An object that a debug reader made. */
export interface Parsed {
  readonly constructor: { readonly _layout: _Layout };
  readonly _root?: unknown;
  readonly _debug: Record<string, _Position | undefined>;
  [member: string]: unknown;
}

type Member = _Layout["members"][number];

export interface Place {
  /** The `byteOffset` of the layer's bytes, from which offsets count. */
  readonly base: number;
  readonly position?: _Position;
  readonly error?: string;
}

function isParsed(value: unknown): value is Parsed {
  return typeof value === "object" && value !== null && "_debug" in value;
}

function asText(bytes: Uint8Array): string | undefined {
  const isText = bytes.length <= SHOWN_TEXT && bytes.every((byte) => byte >= 0x20 || byte === 0x0d);
  const ascii = isText ? bytes.filter((byte) => byte < 0x7f).length : 0;
  return ascii > bytes.length / 2 ? textCodec().decode(bytes) : undefined;
}

/** Fills in a `-webide-representation`, such as `{name:str}, {size:dec} bytes`. */
function summarise(parsed: Parsed): string | undefined {
  const { summary } = parsed.constructor._layout;
  const spell = (_: string, path: string, format: string = ""): string => {
    let value: unknown = parsed;
    let member: Member | undefined;
    for (const id of path.split(".")) {
      member = isParsed(value) ? value.constructor._layout.members.find((each) => each.id === id) : undefined;
      // A parameter is no member of the layout.
      const property = member?.property ?? id.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
      value = isParsed(value) ? value[property] : undefined;
    }
    if (isParsed(value)) return summarise(value) ?? "";
    if (value instanceof Uint8Array)
      return format.includes("str") ? textCodec().decode(value.subarray(0, SHOWN_TEXT)) : shownHex(value);
    if (typeof value !== "number") return Array.isArray(value) ? `${value.length} items` : String(value ?? "");
    return (
      member?.names?.()[value]?.toLowerCase() ?? (format.includes("dec") ? String(value) : `0x${value.toString(16)}`)
    );
  };
  try {
    return summary?.replace(/\{([\w.]+)(?::([^}]*))?\}/g, spell).trim() || undefined;
  } catch {
    return undefined;
  }
}

function shownHex(bytes: Uint8Array): string {
  return toHex(bytes.subarray(0, SHOWN_BYTES)) + (bytes.length > SHOWN_BYTES ? "…" : "");
}

function hasFailed(position: _Position | undefined): boolean {
  return position !== undefined && (position.end === undefined || position.validationError !== undefined);
}

function readInstance(parsed: Parsed, member: Member, base: number): Field | undefined {
  const cache = `_m_${member.property}`;
  let error: string | undefined;
  let value: unknown;
  try {
    value = parsed[member.property];
  } catch (thrown) {
    error = asPaleopackError(thrown).message;
    value = parsed[cache];
  }
  // Otherwise every stream of a large archive, once seen, would stay in memory.
  if (member.role === "instance") parsed[cache] = undefined;
  if (value === undefined && !error) return undefined;
  return describe(member, member.id, value, {
    base,
    position: member.role === "value" ? undefined : parsed._debug[cache],
    error,
  });
}

function membersOf(parsed: Parsed, { base, error }: Place): Field[] {
  const fields: Field[] = [];
  for (const member of parsed.constructor._layout.members) {
    // What follows a failure was never read, and instances would build on it.
    if (member.role !== "field" && error) break;
    const position = parsed._debug[member.property];
    const value = member.role === "field" ? parsed[member.property] : undefined;
    const failure = hasFailed(position) ? error : undefined;
    if (value !== undefined || failure)
      fields.push(describe(member, member.id, value, { base, position, error: failure }));
    const instance = member.role !== "field" && readInstance(parsed, member, base);
    if (instance) fields.push(instance);
  }
  return fields;
}

function itemsOf(items: unknown[], member: Member | undefined, { base, position, error }: Place): Field[] {
  const length = Math.max(items.length, error ? (position?.arr?.length ?? 0) : 0);
  const itemMember = member && { ...member, doc: undefined };
  return Array.from({ length }, (_, index) => {
    const own = position?.arr?.[index];
    return describe(itemMember, String(index), items[index], {
      base,
      position: own,
      error: hasFailed(own) ? error : undefined,
    });
  });
}

export function describe(member: Member | undefined, name: string, value: unknown, place: Place): Field {
  const { start, end, ioOffset = 0 } = place.position ?? {};
  const offset = start === undefined ? undefined : ioOffset + start - place.base;
  const size = start === undefined || end === undefined ? undefined : end - start;
  const common = { name, offset, size, description: member?.doc, error: place.error };
  if (isParsed(value)) {
    const { id, doc } = value.constructor._layout;
    // A computed value only points at a structure that is shown where it was read.
    const children = member?.role === "value" ? undefined : () => membersOf(value, place);
    const isImported = (member && value._root === value) || undefined;
    const text = place.error ? undefined : summarise(value);
    return { ...common, type: id, description: member?.doc ?? doc, text, isImported, children };
  }
  if (Array.isArray(value)) {
    return { ...common, type: "list", text: `${value.length} items`, children: () => itemsOf(value, member, place) };
  }
  if (value instanceof Uint8Array) return { ...common, type: "bytes", value: shownHex(value), text: asText(value) };
  if (typeof value === "number")
    return { ...common, type: "number", value, text: member?.names?.()[value]?.toLowerCase() };
  if (typeof value === "string" || typeof value === "boolean") return { ...common, type: typeof value, value };
  return { ...common, type: "unread" };
}
