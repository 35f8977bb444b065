// The page's frame: the ways in which files arrive, and the menu of those that have.
import { toInputs } from "./inputs.js";
import type { Input } from "./protocol.js";
import { filesOf, SAMPLES, type Sample } from "./samples.js";
import { ArchiveView } from "./views/archive-view.js";
import { button, byId, element, fill, option } from "./widgets/dom.js";
import { visible } from "./wording.js";

const inputs: Input[] = [];
const archiveMenu = byId<HTMLSelectElement>("archive-menu");
const archiveView = new ArchiveView((input) => add([input]));

function show(index: number): void {
  archiveMenu.selectedIndex = index;
  byId("welcome").hidden = true;
  archiveView.open(inputs[index]);
}

function add(added: readonly Input[]): void {
  const first = inputs.length;
  for (const input of added) archiveMenu.append(option(inputs.push(input) - 1, visible(input.file.name)));
  byId("archive-choice").hidden = inputs.length < 2;
  if (added.length > 0) show(first);
}

async function openFiles(files: readonly File[]): Promise<void> {
  add(await toInputs(files));
}

function offerSamples(): void {
  const openSample = (sample: Sample): void => void openFiles(filesOf(sample));
  const cards = SAMPLES.map((sample) => {
    const card = button("", () => openSample(sample), "sample");
    fill(card, element("strong", {}, sample.title), element("span", "muted", sample.description));
    return card;
  });
  fill(byId("samples"), ...cards);
  const menu = byId("sample-menu");
  fill(menu, ...SAMPLES.map((sample) => button(sample.title, () => openSample(sample))));
  menu.onclick = () => menu.hidePopover();
}

function offerPicker(): void {
  const picker = byId<HTMLInputElement>("picker");
  for (const id of ["pick", "pick-first"]) byId(id).onclick = () => picker.click();
  picker.onchange = () => {
    void openFiles([...(picker.files ?? [])]);
    // Otherwise picking the same file again would be no change.
    picker.value = "";
  };
}

function acceptDrops(): void {
  const veil = byId("drop-veil");
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    veil.hidden = false;
  };
  veil.ondragleave = () => (veil.hidden = true);
  document.ondrop = (event) => {
    veil.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void openFiles([...event.dataTransfer.files]);
  };
}

archiveMenu.onchange = () => show(archiveMenu.selectedIndex);
offerSamples();
offerPicker();
acceptDrops();
