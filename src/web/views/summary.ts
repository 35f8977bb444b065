// The lines at the top of an archive: its wrappers, and how its verification stands.
import type { Opened } from "../opened.js";
import { holdsResources } from "../protocol.js";
import { button, byId, element, fill, glyph } from "../widgets/dom.js";
import { counted, formatTitle, isLock, shortSize, sizeOf } from "../wording.js";

export function showChain({ listing }: Opened, onShowArchive: () => void): void {
  const layers = listing.layers.map((format) => element("li", {}, formatTitle(format)));
  const files = listing.entries.filter(({ kind }) => kind === "file");
  const noun = holdsResources(listing) ? "resource" : "file";
  const total = files.reduce((sum, entry) => sum + sizeOf(entry), 0);
  const about = button(`${counted(files.length, noun)}, ${shortSize(total)}`, onShowArchive, "link muted");
  about.title = "About this archive";
  fill(
    byId("chain"),
    element("ol", { class: "layers", "aria-label": "Formats, outermost first" }, ...layers),
    files.length > 0 && about,
  );
}

export function showOpening(): void {
  fill(byId("verification"), element("progress", { "aria-label": "Opening" }), "Opening…");
}

export function showVerification(
  { isVerified, fraction, failures, listing }: Opened,
  onShowFailures: () => void,
): void {
  const place = byId("verification");
  // Screen readers wait with a busy region, so they announce the outcome and not each step.
  place.ariaBusy = String(!isVerified);
  if (!isVerified)
    return fill(place, element("progress", { value: fraction || undefined, "aria-label": "Verifying" }), "Verifying…");
  const locked = [...failures.values()].filter(isLock).length;
  const failed = failures.size - locked;
  if (failed > 0)
    return fill(place, glyph("alert"), button(`${failed.toLocaleString("en")} failed`, onShowFailures, "link failed"));
  if (locked > 0) return fill(place, glyph("lock"), `${locked.toLocaleString("en")} locked`);
  if (listing.entries.length === 0) return fill(place);
  return listing.error ? fill(place, "Those listed are verified") : fill(place, glyph("check"), "All verified");
}
