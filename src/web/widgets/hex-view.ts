import { decodeText } from "../../index.js";
import { counted, hex } from "../wording.js";
import { element, uniqueId, type Child } from "./dom.js";
import { VirtualList } from "./virtual-list.js";

const ROW_HEIGHT = 20;
const PAGE_SIZE = 1 << 14;
const MOST_PAGES = 64;
/** The width that sixteen bytes in a row need. */
const WIDE = 580;

const CHARACTERS = Array.from({ length: 256 }, (_, byte) =>
  byte < 0x20 || byte === 0x7f || byte === 0xf0 ? "·" : decodeText(Uint8Array.of(byte)),
);

export interface HexOptions {
  readonly size: number;
  read(start: number, end: number): Promise<Blob>;
  onPick?(offset: number): void;
  /** Further controls for the bar. */
  readonly tools?: readonly Child[];
}

/** Bytes in hex and in MacRoman. They are fetched a page at a time, so any size will do. */
export class HexView {
  readonly element: HTMLElement;
  private readonly list: VirtualList;
  private readonly cursorId = uniqueId();
  /** A page that is on its way is there as undefined. */
  private readonly pages = new Map<number, Uint8Array | undefined>();
  private columns = 16;
  private cursor = -1;
  private marked = { start: 0, end: 0 };

  constructor(private readonly options: HexOptions) {
    const attributes = { role: "grid", "aria-label": "Bytes", "aria-activedescendant": this.cursorId };
    this.list = new VirtualList(attributes, ROW_HEIGHT, (index) => this.createRow(index));
    this.list.element.onkeydown = (event) => this.onKey(event);
    this.list.element.onmousedown = (event) => {
      const { offset } = (event.target as HTMLElement).dataset;
      if (offset === undefined) return;
      event.preventDefault();
      this.list.element.focus({ preventScroll: true });
      this.pick(Number(offset));
    };
    const size = element("span", "muted grow", counted(options.size, "byte"));
    this.element = element(
      "div",
      "hex",
      element("div", "bar", size, this.createOffsetBox(), ...(options.tools ?? [])),
      this.list.element,
    );
    this.layOut();
    new ResizeObserver(() => this.fitColumns()).observe(this.element);
  }

  /** Highlights a range. Unless the cursor led to it, the view goes there. */
  mark(start: number, size: number, shouldScroll: boolean): void {
    this.marked = { start, end: start + size };
    if (shouldScroll) this.cursor = Math.min(start, this.options.size - 1);
    this.list.refresh();
    if (shouldScroll) this.revealCursor();
  }

  private createOffsetBox(): HTMLElement {
    const box = element("input", {
      class: "offset-box",
      placeholder: "Go to (hex)",
      "aria-label": "Go to offset, in hex",
      spellcheck: false,
    });
    box.oninput = () => box.setCustomValidity("");
    box.onkeydown = ({ key }) => {
      if (key !== "Enter") return;
      const offset = Number(`0x${box.value.trim().replace(/^(0x|\$)/i, "")}`);
      if (offset < this.options.size) return this.pick(offset);
      box.setCustomValidity(`Give an offset from 0 to ${hex(Math.max(0, this.options.size - 1), 1)}.`);
      box.reportValidity();
    };
    return box;
  }

  private fitColumns(): void {
    const { clientWidth } = this.element;
    const columns = clientWidth >= WIDE ? 16 : 8;
    if (clientWidth === 0 || columns === this.columns) return;
    this.columns = columns;
    this.layOut();
    this.revealCursor();
  }

  private layOut(): void {
    const rows = Math.ceil(this.options.size / this.columns);
    this.list.element.setAttribute("aria-rowcount", String(rows));
    this.element.style.setProperty("--columns", String(this.columns));
    this.list.refresh(rows);
  }

  private revealCursor(): void {
    this.list.reveal(Math.floor(Math.max(0, this.cursor) / this.columns));
  }

  private pick(offset: number): void {
    this.cursor = Math.max(0, Math.min(offset, this.options.size - 1));
    this.list.refresh();
    this.revealCursor();
    this.options.onPick?.(this.cursor);
  }

  private onKey(event: KeyboardEvent): void {
    const { columns } = this;
    const page = columns * this.list.rowsInView;
    const steps: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in steps) || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.pick(this.cursor < 0 && event.key !== "End" ? 0 : this.cursor + steps[event.key]);
  }

  private async fetchPage(page: number): Promise<void> {
    if (this.pages.size >= MOST_PAGES) this.pages.clear();
    this.pages.set(page, undefined);
    const blob = await this.options.read(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    this.pages.set(page, new Uint8Array(await blob.arrayBuffer()));
    this.list.refresh();
  }

  private createRow(index: number): HTMLElement {
    const start = index * this.columns;
    const page = Math.floor(start / PAGE_SIZE);
    if (!this.pages.has(page)) void this.fetchPage(page);
    const bytes = this.pages.get(page)?.subarray(start % PAGE_SIZE, (start % PAGE_SIZE) + this.columns) ?? [];
    const digits = element("span", { class: "digits", role: "presentation" });
    const characters = element("span", { class: "characters", "aria-hidden": true });
    bytes.forEach((byte, column) => {
      const offset = start + column;
      const isMarked = offset >= this.marked.start && offset < this.marked.end;
      const classes = [isMarked && "marked", offset === this.cursor && "cursor", byte === 0 && "zero"];
      const common = { class: classes.filter(Boolean).join(" "), "data-offset": offset };
      const id = offset === this.cursor ? this.cursorId : undefined;
      digits.append(element("span", { ...common, id, role: "gridcell", "aria-selected": isMarked }, hex(byte, 2)));
      characters.append(element("span", common, CHARACTERS[byte]));
    });
    const address = element("span", { class: "address", role: "rowheader" }, hex(start, 8));
    return element("div", { class: "hex-row", role: "row", "aria-rowindex": index + 1 }, address, digits, characters);
  }
}
