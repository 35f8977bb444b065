import { ENCODINGS } from "../../index.js";
import { Decoder } from "../decoder.js";
import type { Choices, EntrySummary, Failure, Input, Listing, Subject } from "../protocol.js";
import { Opened } from "../opened.js";
import { button, byId, fill, option } from "../widgets/dom.js";
import { failureNotice, notice } from "../widgets/notice.js";
import { Tabs } from "../widgets/tabs.js";
import { encodingTitle, isLock, visible } from "../wording.js";
import { Downloads } from "./downloads.js";
import { EntryTree } from "./entry-tree.js";
import { PasswordDialog } from "./password-dialog.js";
import { Preview } from "./preview.js";
import { StructureView } from "./structure-view.js";
import { showChain, showOpening, showVerification } from "./summary.js";

const FILES_TAB = 0;
const STRUCTURE_TAB = 1;

/** Everything about the archive in view. A change of choices opens it anew. */
export class ArchiveView {
  private readonly encoding = byId<HTMLSelectElement>("encoding");
  private readonly nested = byId<HTMLInputElement>("nested");
  private readonly salvage = byId<HTMLInputElement>("salvage");
  private readonly downloads = new Downloads();
  private readonly password = new PasswordDialog((password) => this.change({ password }));
  private readonly tabs: Tabs;
  /** Kept for when the user comes back to an input. */
  private readonly choices = new Map<Input, Choices>();
  private input: Input | undefined;
  private opening: Decoder | undefined;
  private current: { opened: Opened; tree: EntryTree; structure: StructureView } | undefined;

  constructor(private readonly onNestedInput: (input: Input) => void) {
    this.encoding.append(...ENCODINGS.map((name) => option(name, encodingTitle(name))));
    this.encoding.onchange = () => this.change({ encoding: this.encoding.value || undefined });
    this.nested.onchange = () => this.change({ recursive: this.nested.checked });
    this.salvage.onchange = () => this.change({ salvage: this.salvage.checked });
    const views = ["Files", "Structure"].map((title, index) => ({ title, show: () => this.showTab(index) }));
    this.tabs = new Tabs("View", views, byId("views"));
    byId("view-tabs").replaceWith(this.tabs.element);
  }

  open(input: Input): void {
    this.input = input;
    this.password.close();
    this.closeOpened();
    document.title = `${visible(input.file.name)} · paleopack`;
    byId("archive").hidden = false;
    byId<HTMLInputElement>("search").value = "";
    fill(byId("archive-name"), visible(input.file.name));
    this.tabs.choose(FILES_TAB);
    void this.load({ input, choices: this.choices.get(input) ?? {} }, true);
  }

  private change(changes: Choices): void {
    const { input } = this;
    if (input) void this.load({ input, choices: { ...this.choices.get(input), ...changes } }, false);
  }

  private closeOpened(): void {
    this.current?.opened.close();
    this.current = undefined;
    this.downloads.reset();
    byId("archive").classList.add("unopened");
    for (const id of ["chain", "notices", "verification"]) fill(byId(id));
  }

  private async load(subject: Subject, isFirst: boolean): Promise<void> {
    this.adopt(subject);
    showOpening();
    this.opening?.stop();
    const decoder = (this.opening = new Decoder(subject));
    let listing: Listing;
    try {
      listing = await decoder.call("list");
    } catch (failure) {
      decoder.stop();
      return this.showRefusal(failure as Failure);
    }
    this.opening = undefined;
    const tree = this.showOpened(new Opened(subject, decoder, listing));
    const wasAsking = this.password.isOpen;
    if (listing.lock && (isFirst || wasAsking)) return this.password.ask(listing.lock === "wrong-password");
    this.password.close();
    // Arrow keys in the menu of archives change it at once, so the focus has to stay there.
    if (wasAsking || (isFirst && document.activeElement?.id !== "archive-menu")) tree.focus();
  }

  private adopt({ input, choices }: Subject): void {
    this.choices.set(input, choices);
    this.encoding.value = choices.encoding ?? "";
    this.nested.checked = choices.recursive ?? false;
    this.salvage.checked = choices.salvage ?? false;
  }

  /** If it was a new choice that failed, the archive stays in view as it was. */
  private showRefusal(failure: Failure): void {
    const opened = this.current?.opened;
    this.password.close();
    if (opened) {
      this.adopt(opened.subject);
      this.showNotices(opened);
      showVerification(opened, () => this.showFailures());
    } else {
      this.closeOpened();
    }
    byId("notices").append(failureNotice(failure));
  }

  private showOpened(opened: Opened): EntryTree {
    const before = this.current;
    const keepsSelection = before?.opened.listing.entries.length === opened.listing.entries.length;
    this.closeOpened();
    byId("archive").classList.remove("unopened");
    const structure = new StructureView(opened);
    const preview = new Preview(opened, {
      download: (request) => void this.downloads.start(opened.subject, request),
      askPassword: () => this.password.ask(false),
      openNested: this.onNestedInput,
      showStructure: (entry) => this.showStructure(entry),
    });
    const tree = new EntryTree(
      opened,
      (node) => preview.show(node),
      (node) => preview.download(node),
    );
    this.current = { opened, tree, structure };
    byId("download-all").onclick = () => void this.downloads.start(opened.subject, { depth: 0 });
    byId<HTMLButtonElement>("download-all").disabled = opened.listing.entries.length === 0;
    showChain(opened, () => tree.deselect());
    this.showNotices(opened);
    tree.start(keepsSelection ? before.tree.selectedEntry : undefined);
    if (!byId("structure").hidden) structure.show();
    const update = (): void => {
      showVerification(opened, () => this.showFailures());
      tree.repaint();
    };
    update();
    opened.verify(update).catch((failure: Failure) => fill(byId("verification"), failureNotice(failure)));
    return tree;
  }

  private showNotices({ listing: { error, lock, entries }, subject: { choices } }: Opened): void {
    const salvage =
      error?.code === "damaged" && !choices.salvage && button("Try to salvage", () => this.change({ salvage: true }));
    const hasLockedArchive = entries.some(({ details }) => /encrypted|password/.test(String(details?.notOpened)));
    const unlock = button("Enter password…", () => this.password.ask(false));
    fill(
      byId("notices"),
      error && !isLock(error) && failureNotice(error, salvage),
      lock && notice("warning", "Some files are encrypted. They can be listed, but not read.", unlock),
      !lock && hasLockedArchive && notice("warning", "An archive inside this one is encrypted.", unlock),
    );
  }

  private showTab(index: number): void {
    byId("files").hidden = index !== FILES_TAB;
    byId("structure").hidden = index !== STRUCTURE_TAB;
    if (index === STRUCTURE_TAB) this.current?.structure.show();
  }

  private showStructure(entry: EntrySummary): void {
    this.current?.structure.showEntry(entry);
    this.tabs.choose(STRUCTURE_TAB);
  }

  private showFailures(): void {
    this.tabs.choose(FILES_TAB);
    this.current?.tree.showFailuresOnly();
  }
}
