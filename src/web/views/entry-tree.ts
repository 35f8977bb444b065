import type { Opened } from "../opened.js";
import { holdsResources } from "../protocol.js";
import { byId, element, fill, glyph, type Child } from "../widgets/dom.js";
import { TreeView } from "../widgets/tree-view.js";
import { ERROR_TITLES, isLock, methodsOf, shortSize, typeOf, visible } from "../wording.js";
import { folded, searchText, toNodes, withAncestors, type EntryNode, type EntryNodes } from "./entry-nodes.js";

/** An archive with no more entries than this starts with all its folders open. */
const FEW_ENTRIES = 200;

/** The archive's entries, with the search above them. */
export class EntryTree {
  private readonly search = byId<HTMLInputElement>("search");
  private readonly failuresOnly = byId<HTMLInputElement>("failures-only");
  private readonly nodes: EntryNodes;
  private readonly tree: TreeView<EntryNode>;
  private searchTexts: string[] | undefined;
  /** The entries that failed and the folders above them, as of this many failures. */
  private troubled = { count: 0, nodes: new Set<EntryNode>() };

  constructor(
    private readonly opened: Opened,
    private readonly onSelect: (node: EntryNode | undefined) => void,
    onActivate: (node: EntryNode) => void,
  ) {
    const { entries } = opened.listing;
    const areResources = holdsResources(opened.listing);
    this.nodes = toNodes(entries);
    this.tree = new TreeView<EntryNode>({
      label: "Entries",
      className: entries.some((entry) => entry.modified || typeOf(entry)) ? "entries" : "entries undated",
      columns: [
        ["name", "Name"],
        ["type", "Type"],
        ["size", "Size"],
        ["date", "Modified"],
        ["method", "Method"],
        ["verdict", "Check"],
      ],
      badge: (node) => glyph(node.isBranch ? "folder" : node.entry?.type === "APPL" ? "application" : "file"),
      note: ({ entry }) => areResources && visible(String(entry?.details?.name ?? "")),
      cells: (node) => this.cellsOf(node),
      onSelect,
      onActivate,
    });
    const isOpen = entries.length <= FEW_ENTRIES && !areResources;
    for (const node of withAncestors(this.nodes.byEntry)) node.isOpen = node.isBranch && isOpen;
    if (this.nodes.roots.length === 1) this.nodes.roots[0].isOpen = true;
    this.listen();
  }

  get selectedEntry(): number | undefined {
    return this.tree.selected?.entry?.index;
  }

  start(selected: number | undefined): void {
    fill(byId("entries"), this.tree.element);
    this.failuresOnly.checked = false;
    byId("failures-choice").hidden = true;
    this.filter();
    const node = this.nodes.byEntry[selected ?? (this.nodes.byEntry.length === 1 ? 0 : -1)];
    if (node) this.tree.select(node);
    else this.onSelect(undefined);
  }

  focus(): void {
    this.tree.focus();
  }

  deselect(): void {
    this.tree.deselect();
    this.onSelect(undefined);
  }

  repaint(): void {
    const { failures } = this.opened;
    if (failures.size !== this.troubled.count) {
      const failed = [...failures].flatMap(([index, failure]) => (isLock(failure) ? [] : [this.nodes.byEntry[index]]));
      this.troubled = { count: failures.size, nodes: withAncestors(failed) };
      byId("failures-choice").hidden = failed.length === 0;
      if (this.failuresOnly.checked) this.filter();
    }
    this.tree.repaint();
  }

  showFailuresOnly(): void {
    this.search.value = "";
    this.failuresOnly.checked = true;
    this.filter();
    this.focus();
  }

  private listen(): void {
    this.search.oninput = this.failuresOnly.onchange = () => this.filter();
    this.search.onkeydown = (event) => {
      if (event.key !== "ArrowDown" && event.key !== "Enter") return;
      event.preventDefault();
      const [first] = this.matches();
      if (first) this.tree.select(first);
      this.focus();
    };
    document.onkeydown = (event) => {
      const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
      if (event.key !== "/" || isTyping || byId("files").hidden) return;
      event.preventDefault();
      this.search.select();
    };
  }

  private matches(): EntryNode[] {
    const words = folded(this.search.value).split(" ").filter(Boolean);
    const texts = words.length > 0 ? (this.searchTexts ??= this.opened.listing.entries.map(searchText)) : [];
    const failuresOnly = this.failuresOnly.checked;
    return this.nodes.byEntry.filter(
      (node, index) =>
        words.every((word) => texts[index].includes(word)) &&
        (!failuresOnly || (!node.isBranch && this.troubled.nodes.has(node))),
    );
  }

  private filter(): void {
    const { roots, byEntry } = this.nodes;
    if (this.search.value.trim() === "" && !this.failuresOnly.checked) {
      fill(byId("matches"), byEntry.length === 0 && "No entries");
      return this.tree.show(roots);
    }
    const matches = this.matches();
    const shown = withAncestors(matches);
    for (const node of shown) node.isOpen = true;
    fill(byId("matches"), `${matches.length.toLocaleString("en")} of ${byEntry.length.toLocaleString("en")}`);
    this.tree.show(roots, (node) => shown.has(node));
  }

  private cellsOf(node: EntryNode): Child[] {
    const { entry } = node;
    const date = entry?.modified?.slice(0, 16).replace("T", " ");
    return [entry && typeOf(entry), shortSize(node.size), date, entry && methodsOf(entry), this.verdictOf(node)];
  }

  private verdictOf(node: EntryNode): Child {
    const verdict = (className: string, symbol: string, label: string, title: string): HTMLElement =>
      element("span", { class: className, title }, glyph(symbol), element("span", "label", label));
    if (!node.entry || node.isBranch) {
      return this.troubled.nodes.has(node) && verdict("failed", "alert", "Inside", "Something in this folder failed");
    }
    const failure = this.opened.failures.get(node.entry.index);
    if (failure) {
      const [className, symbol] = isLock(failure) ? ["locked", "lock"] : ["failed", "alert"];
      return verdict(className, symbol, ERROR_TITLES[failure.code], visible(failure.message));
    }
    const isChecked = node.entry.index < this.opened.checked;
    return isChecked
      ? verdict("passed", "check", "OK", "Decoded and verified")
      : element("span", { title: "Not verified yet" }, "…");
  }
}
