import type { EntrySummary, Failure, LayerPlace } from "../protocol.js";
import type { Opened } from "../opened.js";
import { byId, element, fill, option } from "../widgets/dom.js";
import { Latest } from "../widgets/latest.js";
import { failureNotice } from "../widgets/notice.js";
import { formatTitle, visible } from "../wording.js";
import { FieldPane } from "./field-pane.js";

const MOST_FORKS_LISTED = 2000;

/** The Structure tab: a menu of the layers and resource forks, and the fields of the one that is chosen. */
export class StructureView {
  private readonly menu = byId<HTMLSelectElement>("layer");
  private readonly latest = new Latest();
  private readonly places: LayerPlace[] = [];

  constructor(private readonly opened: Opened) {
    fill(byId("layer-view"));
    this.menu.onchange = () => this.load();
  }

  /** Nothing is parsed before the tab is first shown. */
  show(): void {
    if (this.places.length > 0) return;
    this.fillMenu();
    this.load();
  }

  showEntry(entry: EntrySummary): void {
    if (this.places.length === 0) this.fillMenu();
    this.menu.selectedIndex = this.opened.listing.layers.length - 1;
    this.load(entry.index);
  }

  private fillMenu(): void {
    const { layers, entries } = this.opened.listing;
    const add = (place: LayerPlace, title: string): HTMLElement => option(this.places.push(place) - 1, title);
    const own = layers.map((format, layer) => add({ layer }, formatTitle(format)));
    const forks = entries
      .filter(({ resource }) => resource?.size)
      .slice(0, MOST_FORKS_LISTED)
      .map(({ index, path }) => add({ resourcesOf: index }, visible(path.join(" › "))));
    fill(this.menu, ...own, forks.length > 0 && element("optgroup", { label: "Resource forks" }, ...forks));
    this.menu.selectedIndex = layers.length - 1;
  }

  private load(entry?: number): void {
    const { decoder } = this.opened;
    const place = this.places[this.menu.selectedIndex];
    const view = byId("layer-view");
    fill(view, element("p", "hint", "Parsing…"));
    void this.latest.run(async (isStale) => {
      try {
        const { size, error } = await decoder.call("layer", place);
        const pane = new FieldPane(decoder, place, size, await decoder.call("fields", place, []));
        if (isStale()) return;
        // The archive's own damage is already shown above the tabs.
        fill(view, error && "resourcesOf" in place && failureNotice(error), pane.element);
        await (entry === undefined ? pane.start() : pane.reveal(await decoder.call("fieldOfEntry", entry)));
      } catch (failure) {
        fill(view, failureNotice(failure as Failure));
      }
    });
  }
}
