import { readFileSync } from "node:fs";
import { chromium, type BrowserContext, type Locator, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { run } from "../support/peers.js";

export type Files = Record<string, Uint8Array>;

export function launch() {
  const executablePath = run("sh", ["-c", "command -v chromium"]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** The page, and the things that tests do on it. */
export class Visitor {
  constructor(readonly page: Page) {}

  async drop(files: Files) {
    const encoded = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
    const dataTransfer = await this.page.evaluateHandle((list) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of list) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))], name));
      }
      return transfer;
    }, encoded);
    for (const type of ["dragover", "drop"]) await this.page.dispatchEvent("body", type, { dataTransfer });
  }

  rows(tree = "Entries") {
    return this.page.getByRole("tree", { name: tree }).getByRole("treeitem");
  }

  row(name: string, tree?: string) {
    return this.rows(tree)
      .filter({ has: this.page.getByText(name, { exact: true }) })
      .first();
  }

  selected(tree?: string) {
    return this.rows(tree).and(this.page.locator('[aria-selected="true"]'));
  }

  /** Clicks a file, and waits for its preview. */
  async choose(name: string) {
    await this.row(name).click();
    await this.page.getByRole("heading", { name, exact: true, level: 2 }).waitFor();
  }

  tab(name: string) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }

  click(name: string) {
    return this.page.getByRole("button", { name }).first().click();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: Uint8Array.from(readFileSync(await download.path())) };
  }
}

/** Every visit also checks that nothing was thrown, refused by the policy, or sent. */
export async function visit(context: BrowserContext, address: string) {
  const page = await context.newPage();
  const surprises: string[] = [];
  page.on("pageerror", (error) => surprises.push(String(error)));
  page.on("console", (message) => message.type() === "error" && surprises.push(message.text()));
  page.on("dialog", (dialog) => surprises.push(`a dialog: ${dialog.message()}`));
  page.on("request", (request) => {
    if (request.url() !== address && !/^(blob|data):/.test(request.url())) surprises.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(address);
  return new Visitor(page);
}

export function expectSoon<Value>(look: () => Promise<Value>) {
  return expect.poll(look, { timeout: 30_000, interval: 20 });
}

export function expectText({ page }: Visitor, place: string | Locator, text: string) {
  const locator = typeof place === "string" ? page.locator(place) : place;
  return expectSoon(async () => (await locator.allTextContents()).join("\n")).toContain(text);
}

export function expectNames(user: Visitor, names: string[]) {
  return expectSoon(() => user.rows().locator("bdi:not(.note)").allTextContents()).toEqual(names);
}
