import type { Decoder } from "../decoder.js";
import type { EntrySummary, Resources } from "../protocol.js";
import { element, fill } from "../widgets/dom.js";
import { Latest } from "../widgets/latest.js";
import { failureNotice } from "../widgets/notice.js";
import { TreeView } from "../widgets/tree-view.js";
import { counted, methodsOf, shortSize, visible } from "../wording.js";
import { toNodes, type EntryNode } from "./entry-nodes.js";
import { hexPanel, richPanels } from "./panels.js";
import { tabbed } from "./tabbed.js";

const FEW_RESOURCES = 40;

/** The resources of one file by type, above the one that is chosen. */
export function resourceBrowser(decoder: Decoder, entry: number, { entries }: Resources): HTMLElement {
  const detail = element("div", "resource", element("p", "hint", "Choose a resource to see it."));
  const latest = new Latest();
  const show = async (resource: EntrySummary, isStale: () => boolean): Promise<void> => {
    const place = { entry, resource: resource.index };
    const content = await decoder.call("content", place);
    if (isStale()) return;
    const name = visible(resource.path.join(" "));
    const hex = { title: "Hex", create: () => hexPanel(decoder, place, content, name) };
    const panels = [...richPanels(decoder, place, content, name), hex];
    fill(detail, content.failure && failureNotice(content.failure), ...tabbed("Resource", panels));
  };
  const tree = new TreeView<EntryNode>({
    label: "Resources",
    className: "resources",
    columns: [
      ["name", "Type and id"],
      ["size", "Size"],
      ["method", "Method"],
    ],
    note: (node) => visible(String(node.entry?.details?.name ?? "")),
    cells: (node) => [
      shortSize(node.size),
      node.entry ? methodsOf(node.entry) : counted(node.children?.length ?? 0, "item"),
    ],
    onSelect({ entry: resource }) {
      if (resource) void latest.run((isStale) => show(resource, isStale));
    },
  });
  const { roots } = toNodes(entries);
  for (const root of roots) root.isOpen = entries.length <= FEW_RESOURCES;
  tree.show(roots);
  return element("div", "resource-browser", tree.element, detail);
}
