import { button, element, uniqueId } from "./dom.js";

export interface Tab {
  readonly title: string;
  /** Called each time the tab is chosen. */
  show(): void;
}

/** A row of tabs over one panel, after the ARIA tabs pattern. */
export class Tabs {
  readonly element: HTMLElement;
  private readonly buttons: HTMLButtonElement[];

  constructor(
    label: string,
    private readonly tabs: readonly Tab[],
    private readonly panel: HTMLElement,
  ) {
    panel.id ||= uniqueId();
    panel.setAttribute("role", "tabpanel");
    this.buttons = tabs.map(({ title }, index) => {
      const tab = button(title, () => this.choose(index));
      tab.id = uniqueId();
      tab.setAttribute("role", "tab");
      tab.setAttribute("aria-controls", panel.id);
      tab.onkeydown = (event) => this.onKey(event, index);
      return tab;
    });
    this.element = element("div", { class: "tabs", role: "tablist", "aria-label": label }, ...this.buttons);
  }

  choose(chosen: number): void {
    this.buttons.forEach((tab, index) => {
      tab.setAttribute("aria-selected", String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
    });
    this.panel.setAttribute("aria-labelledby", this.buttons[chosen].id);
    this.tabs[chosen].show();
  }

  private onKey(event: KeyboardEvent, index: number): void {
    const count = this.tabs.length;
    const targets: Record<string, number> = {
      ArrowLeft: index + count - 1,
      ArrowRight: index + 1,
      Home: 0,
      End: count - 1,
    };
    if (!(event.key in targets) || event.altKey) return;
    event.preventDefault();
    const target = targets[event.key] % count;
    this.choose(target);
    this.buttons[target].focus();
  }
}
