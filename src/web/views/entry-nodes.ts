import type { EntrySummary } from "../protocol.js";
import type { TreeNode } from "../widgets/tree-view.js";
import { sizeOf, typeOf, visible } from "../wording.js";

export interface EntryNode extends TreeNode<EntryNode> {
  readonly depth: number;
  /** Absent for a folder that paths only imply. */
  entry?: EntrySummary;
  /** Of the file, or of all in the folder. */
  size: number;
}

export interface EntryNodes {
  readonly roots: EntryNode[];
  /** In the order of the entries. */
  readonly byEntry: EntryNode[];
}

/** Names may repeat: every entry gets a node, and a path leads through the latest folder of each name. */
export function toNodes(entries: readonly EntrySummary[]): EntryNodes {
  const roots: EntryNode[] = [];
  const folders = new Map<EntryNode | undefined, Map<string, EntryNode>>();
  const add = (parent: EntryNode | undefined, name: string, isBranch: boolean): EntryNode => {
    const node = { name: visible(name), parent, isBranch, depth: parent ? parent.depth + 1 : 0, size: 0, children: [] };
    (parent?.children ?? roots).push(node);
    if (isBranch) folders.set(parent, (folders.get(parent) ?? new Map<string, EntryNode>()).set(name, node));
    return node;
  };
  const byEntry = entries.map((entry) => {
    let parent: EntryNode | undefined;
    for (const name of entry.path.slice(0, -1)) {
      parent = folders.get(parent)?.get(name) ?? add(parent, name, true);
      parent.size += sizeOf(entry);
    }
    const name = entry.path.at(-1) ?? "";
    const implied = entry.kind === "folder" ? folders.get(parent)?.get(name) : undefined;
    const node = implied && !implied.entry ? implied : add(parent, name, entry.kind === "folder");
    node.entry = entry;
    node.size += sizeOf(entry);
    return node;
  });
  return { roots, byEntry };
}

/** The indexes of the entries at and below a node, in stored order. */
export function entriesUnder(top: EntryNode): number[] {
  const nodes = [top];
  for (const node of nodes) for (const child of node.children ?? []) nodes.push(child);
  return nodes.flatMap(({ entry }) => (entry ? [entry.index] : [])).sort((one, other) => one - other);
}

export function withAncestors(nodes: readonly EntryNode[]): Set<EntryNode> {
  const all = new Set(nodes);
  for (const { parent } of all) if (parent) all.add(parent);
  return all;
}

/** Case and accents do not count in a search. */
export function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export function searchText(entry: EntrySummary): string {
  return folded([entry.path.join("/"), typeOf(entry), entry.creator, entry.details?.name].join("\n"));
}
