import { element, fill } from "../widgets/dom.js";
import { Tabs } from "../widgets/tabs.js";
import type { Panel } from "./panels.js";

/** By the label of the tabs. Someone who reads one file in hex most likely wants the next in hex too. */
const preferred = new Map<string, string>();

/** Tabs and their panel, for a column. A panel is made when it is first shown. */
export function tabbed(label: string, panels: readonly Panel[]): HTMLElement[] {
  const place = element("div", "panel");
  const made = new Map<Panel, HTMLElement>();
  let isByUser = false;
  const show = (panel: Panel): void => {
    if (isByUser && panel === panels[0]) preferred.delete(label);
    else if (isByUser) preferred.set(label, panel.title);
    if (!made.has(panel)) made.set(panel, panel.create());
    fill(place, made.get(panel));
  };
  const tabs = new Tabs(
    label,
    panels.map((panel) => ({ title: panel.title, show: () => show(panel) })),
    place,
  );
  tabs.choose(
    Math.max(
      0,
      panels.findIndex(({ title }) => title === preferred.get(label)),
    ),
  );
  isByUser = true;
  return [tabs.element, place];
}
