// Which program is open. No text is ever replaced: to edit an example or a link makes a draft of it.

import * as drafts from "./drafts.ts";
import { examples } from "./examples.ts";
import type { Entry, Program } from "./program.ts";

const LINK = "link";

function find(id: string): Entry | undefined {
  return drafts.isDraft(id) ? drafts.findDraft(id) : examples.find((it) => it.id === id);
}

function unusedTitle(wanted: string): string {
  const titles = new Set(drafts.allDrafts().map((it) => it.title));
  let title = wanted;
  for (let number = 2; titles.has(title); number++) title = `${wanted} ${number}`;
  return title;
}

interface DeskActions {
  /** Another program is open. */
  opened: (entry: Entry) => void;
  /** Something about the open one has changed. */
  changed: (entry: Entry) => void;
  /** A link's program was open, and has been edited or put away. */
  leftLink: () => void;
}

export class Desk {
  readonly #actions: DeskActions;
  #entry = find(drafts.lastOpen()) ?? examples[0];

  constructor(actions: DeskActions) {
    this.#actions = actions;
  }

  get entry(): Entry {
    return this.#entry;
  }

  open(id: string): void {
    this.#show(find(id) ?? examples[0]);
  }

  /** It is not stored until it is edited, so that links cannot fill the storage. */
  openLink(program: Program): void {
    this.#show({ ...program, id: LINK, title: "From a link", trusted: false });
  }

  create(): void {
    const [id, title] = [drafts.newDraftId(), unusedTitle("Untitled")];
    drafts.saveDraft({ id, title, text: "", dialect: "tetralog", query: "", trusted: true });
    this.open(id);
  }

  discard(): void {
    drafts.deleteDraft(this.#entry.id);
    this.open(drafts.allDrafts().at(-1)?.id ?? "");
  }

  /** A change that is worth a draft. */
  edit(change: Partial<Program>): void {
    const { id, title } = this.#entry;
    const isDraft = drafts.isDraft(id);
    const entry = { ...this.#entry, ...change };
    if (!isDraft || this.#isChangedElsewhere()) {
      entry.id = drafts.newDraftId();
      entry.title = unusedTitle(`${title} (${isDraft ? "copy" : "edited"})`);
    }
    drafts.saveDraft(entry);
    this.#become(entry);
  }

  /** A change that is kept only if there is a draft already. */
  note(change: Partial<Pick<Entry, "query" | "trusted">>): void {
    const entry = { ...this.#entry, ...change };
    if (drafts.isDraft(entry.id) && !this.#isChangedElsewhere()) drafts.saveDraft(entry);
    this.#become(entry);
  }

  /** Another tab has the same draft open, and its work must not be overwritten. */
  #isChangedElsewhere(): boolean {
    return drafts.findDraft(this.#entry.id)?.text !== this.#entry.text;
  }

  #show(entry: Entry): void {
    this.#become(entry);
    this.#actions.opened(entry);
  }

  #become(entry: Entry): void {
    if (entry.id !== LINK) {
      drafts.setLastOpen(entry.id);
      if (this.#entry.id === LINK) this.#actions.leftLink();
    }
    this.#entry = entry;
    this.#actions.changed(entry);
  }
}
