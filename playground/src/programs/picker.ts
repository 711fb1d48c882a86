// The menu of drafts and examples.

import { element } from "../dom.ts";
import { allDrafts } from "./drafts.ts";
import { examples } from "./examples.ts";
import type { Entry } from "./program.ts";

function group(label: string, entries: Entry[]): HTMLElement[] {
  const made = element("optgroup", "", ...entries.map((it) => new Option(it.title, it.id)));
  made.label = label;
  return entries.length > 0 ? [made] : [];
}

export function fillPicker(picker: HTMLSelectElement, open: Entry): void {
  const drafts = allDrafts();
  const isListed = [...drafts, ...examples].some((it) => it.id === open.id);
  picker.replaceChildren(
    ...group("Not saved", isListed ? [] : [open]),
    ...group("Yours", drafts),
    ...group("Examples", examples),
  );
  picker.value = open.id;
}
