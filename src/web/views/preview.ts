import {
  holdsResources,
  type DownloadRequest,
  type EntrySummary,
  type Failure,
  type Gallery,
  type Input,
} from "../protocol.js";
import type { Opened } from "../opened.js";
import { button, byId, element, fill, type Child } from "../widgets/dom.js";
import { Latest } from "../widgets/latest.js";
import { failureNotice, notice } from "../widgets/notice.js";
import { isLock, visible } from "../wording.js";
import { entriesUnder, type EntryNode } from "./entry-nodes.js";
import { archiveFacts, entryFacts, folderFacts } from "./facts.js";
import { galleryPanel, hexPanel, richPanels, type Panel } from "./panels.js";
import { resourceBrowser } from "./resource-browser.js";
import { tabbed } from "./tabbed.js";

/** Most previews come sooner than this, and a flash of "Decoding…" before each would be a nuisance. */
const PATIENCE_MS = 150;

export interface PreviewActions {
  download(request: Omit<DownloadRequest, "forks">): void;
  askPassword(): void;
  openNested(input: Input): void;
  showStructure(entry: EntrySummary): void;
}

/** What one fork adds to a preview. */
interface ForkView {
  readonly rich: readonly Panel[];
  readonly raw: readonly Panel[];
  readonly failure?: Failure;
  /** A fork can be verified and still not be a resource fork that we can read. */
  readonly mapFailure?: Failure;
  readonly isArchive?: boolean;
}

const NO_VIEW: ForkView = { rich: [], raw: [] };

function galleryPanels(gallery: Gallery): Panel[] {
  return gallery.icons.length > 0 ? [{ title: "Icons", create: () => galleryPanel(gallery) }] : [];
}

/** The pane beside the tree: the chosen file or folder, or else the archive. */
export class Preview {
  private readonly place = element("div", "column");
  private readonly latest = new Latest();

  constructor(
    private readonly opened: Opened,
    private readonly actions: PreviewActions,
  ) {
    fill(byId("preview"), this.place);
  }

  show(node: EntryNode | undefined): void {
    void this.latest.run(async (isStale) => {
      const timer = setTimeout(() => fill(this.place, element("p", "hint", "Decoding…")), PATIENCE_MS);
      const parts = await this.partsOf(node).catch((failure: Failure) => [failureNotice(failure)]);
      clearTimeout(timer);
      if (!isStale()) fill(this.place, ...parts);
    });
  }

  download(node: EntryNode): void {
    this.actions.download({ entries: entriesUnder(node), depth: node.depth });
  }

  private async partsOf(node: EntryNode | undefined): Promise<Child[]> {
    if (!node) return this.archiveParts();
    if (node.entry && !node.isBranch) return this.fileParts(node, node.entry);
    const files = entriesUnder(node).filter((index) => this.opened.listing.entries[index].kind === "file");
    return [this.heading(node), folderFacts(files.length, node.size, node.entry)];
  }

  private async archiveParts(): Promise<Child[]> {
    const { decoder, listing } = this.opened;
    const icons = holdsResources(listing) ? galleryPanels(await decoder.call("gallery")) : [];
    const heading = element("div", "bar", element("h2", "grow", "About this archive"));
    const info = { title: "Info", create: () => archiveFacts(this.opened) };
    if (icons.length > 0) return [heading, ...tabbed("Archive", [...icons, info])];
    return [
      heading,
      info.create(),
      listing.entries.length > 0 && element("p", "hint", "Choose a file to see what is in it."),
    ];
  }

  private heading(node: EntryNode, ...buttons: Child[]): HTMLElement {
    const { entry } = node;
    const structure = entry && button("Show structure", () => this.actions.showStructure(entry));
    const download = button(node.isBranch ? "Download folder" : "Download", () => this.download(node));
    const title = element("h2", { class: "grow", title: node.name }, element("bdi", {}, node.name));
    return element("div", "bar", title, ...buttons, structure, download);
  }

  private async fileParts(node: EntryNode, entry: EntrySummary): Promise<Child[]> {
    const data = entry.data?.size ? await this.dataView(entry.index, node.name) : NO_VIEW;
    const resource = entry.resource?.size ? await this.resourceView(entry.index, node.name) : NO_VIEW;
    const info = { title: "Info", create: () => entryFacts(entry) };
    const openNested = async (): Promise<void> =>
      this.actions.openNested(await this.opened.decoder.call("asInput", entry.index));
    const failure = entry.error ?? data.failure ?? resource.failure;
    const unlock = failure && isLock(failure) && button("Enter password…", this.actions.askPassword);
    const isPartial = [data, resource].some((view) => view.failure && view.raw.length > 0);
    const notOpened = entry.details?.notOpened;
    return [
      this.heading(node, data.isArchive && button("Open archive", () => void openNested())),
      failure && failureNotice(failure, unlock),
      !failure &&
        resource.mapFailure &&
        notice("warning", `Not all resources can be listed: ${visible(resource.mapFailure.message)}`),
      isPartial && notice("warning", "What could be decoded is shown below. It is not verified."),
      notOpened !== undefined &&
        notice("warning", `This archive was not opened in place: ${visible(String(notOpened))}`),
      ...tabbed("Preview", [...data.rich, ...resource.rich, ...data.raw, ...resource.raw, info]),
    ];
  }

  private async dataView(entry: number, name: string): Promise<ForkView> {
    const { decoder } = this.opened;
    const place = { entry, fork: "data" } as const;
    const content = await decoder.call("content", place);
    const raw = content.size > 0 ? [{ title: "Hex", create: () => hexPanel(decoder, place, content, name) }] : [];
    return {
      rich: richPanels(decoder, place, content, name),
      raw,
      failure: content.failure,
      isArchive: content.isArchive,
    };
  }

  private async resourceView(entry: number, name: string): Promise<ForkView> {
    const { decoder } = this.opened;
    const place = { entry, fork: "resource" } as const;
    const content = await decoder.call("content", place);
    const resources = await decoder.call("resources", entry);
    const rich = galleryPanels(await decoder.call("gallery", entry));
    if (resources.entries.length > 0)
      rich.push({ title: "Resources", create: () => resourceBrowser(decoder, entry, resources) });
    const hex = { title: "Resource hex", create: () => hexPanel(decoder, place, content, `${name}.rsrc`) };
    return { rich, raw: content.size > 0 ? [hex] : [], failure: content.failure, mapFailure: resources.failure };
  }
}
