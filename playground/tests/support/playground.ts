// The page as a user works it.

import type { BrowserContext, Locator, Page } from "playwright-core";

export class Playground {
  readonly page: Page;
  readonly editor: Locator;
  readonly line: Locator;
  readonly picker: Locator;
  readonly dialect: Locator;
  readonly log: Locator;

  constructor(page: Page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Program text" });
    this.line = page.getByRole("textbox", { name: "Query" });
    this.picker = page.getByRole("combobox", { name: "Open a program" });
    this.dialect = page.getByRole("combobox", { name: "Dialect" });
    this.log = page.getByRole("log", { name: "Results" });
  }

  static async open(context: BrowserContext, address: string): Promise<Playground> {
    const playground = new Playground(await context.newPage());
    await playground.page.goto(address);
    await playground.editor.waitFor();
    return playground;
  }

  openTab(address = this.page.url()): Promise<Playground> {
    return Playground.open(this.page.context(), address);
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Replaces the program. */
  async write(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Of a short program: the editor draws only the lines that are near the view. */
  async text(): Promise<string> {
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  async title(): Promise<string | null> {
    return this.picker.locator("option:checked").textContent();
  }

  entries(): Promise<string[]> {
    return this.log.locator("> *").allTextContents();
  }

  /** The entries that an action adds, once the engine is at rest. */
  async after(action: () => Promise<unknown>): Promise<string[]> {
    const before = (await this.entries()).length;
    await action();
    await this.page.locator("body:not([data-phase=busy])").waitFor();
    return (await this.entries()).slice(before);
  }

  async start(query: string): Promise<void> {
    await this.line.fill(query);
    await this.line.press("Enter");
  }

  /** What follows the query in the transcript. */
  async ask(query: string): Promise<string[]> {
    const entries = await this.after(() => this.start(query));
    return entries.slice(entries.indexOf(`?- ${query}`) + 1);
  }

  press(key: string): Promise<string[]> {
    return this.after(() => this.page.keyboard.press(key));
  }

  click(name: string): Promise<string[]> {
    return this.after(() => this.button(name).click());
  }

  async link(): Promise<string> {
    await this.button("Share").click();
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.button("Close").click();
    return link;
  }

  /** Waits for an alert with these words. */
  async alerted(words: string): Promise<void> {
    await this.page.getByRole("alert").getByText(words).waitFor();
  }
}
