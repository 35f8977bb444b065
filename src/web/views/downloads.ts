import { FORK_STYLES, type ForkStyle } from "../../index.js";
import { Decoder } from "../decoder.js";
import type { Download, DownloadRequest, Failure, Subject } from "../protocol.js";
import { button, byId, element, fill, option } from "../widgets/dom.js";
import { failureNotice, notice } from "../widgets/notice.js";
import { counted, describeFailure, STYLE_TITLES, visible } from "../wording.js";

const MOST_LISTED = 5;
/** A browser may first ask the user where to put the file. */
const KEEP_URL_MS = 5 * 60_000;

export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

function reportOf({ file, warnings, leftOut }: Download): HTMLElement | undefined {
  if (warnings.length + leftOut.length === 0) return undefined;
  const lines = [
    ...warnings.map((text) => `${text[0].toUpperCase()}${text.slice(1)}.`),
    ...leftOut.slice(0, MOST_LISTED).map(describeFailure),
  ];
  const lack = leftOut.length > 0 ? `, without ${counted(leftOut.length, "file")} that could not be read` : "";
  const list = element("ul", {}, ...lines.map((line) => element("li", {}, line)));
  return element("div", {}, `Saved ${visible(file.name)}${lack}.`, list);
}

/** Prepares downloads in the chosen fork style, each in a worker of its own, and says what they lack. */
export class Downloads {
  private readonly style = byId<HTMLSelectElement>("fork-style");
  private readonly place = byId("download-notices");

  constructor() {
    fill(this.style, ...FORK_STYLES.map((style) => option(style, STYLE_TITLES[style])));
  }

  /** Clears the reports of downloads that have ended. */
  reset(): void {
    for (const report of this.place.querySelectorAll(".warning, .error")) report.remove();
  }

  async start(subject: Subject, request: Omit<DownloadRequest, "forks">): Promise<void> {
    const meter = element("progress", { "aria-label": "Packing" });
    const decoder = new Decoder(subject, ({ fraction }) => (meter.value = fraction));
    const end = (): void => {
      decoder.stop();
      status.remove();
    };
    const status = notice("note", "Preparing the download…", meter, button("Cancel", end));
    const dismiss = button("Dismiss", () => this.reset());
    this.reset();
    this.place.append(status);
    try {
      const download = await decoder.call("download", { ...request, forks: this.style.value as ForkStyle });
      save(download.file, download.file.name);
      const report = reportOf(download);
      if (report) this.place.append(notice("warning", report, dismiss));
    } catch (failure) {
      this.place.append(failureNotice(failure as Failure, dismiss));
    }
    end();
  }
}
