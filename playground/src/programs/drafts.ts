// The user's programs, in the browser's storage. Each has a key of its own, so that tabs can share.

import { type Entry, parseProgram } from "./program.ts";

const PREFIX = "tetralog.draft.";
const LAST_OPEN = "tetralog.open";

/** Those that the storage would not take. They last as long as the page. */
const unsaved = new Map<string, Entry>();

/** The storage may be full, and if it is forbidden even naming it throws. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function store(key: string, value: string): boolean {
  const isStored = withStorage((storage) => {
    storage.setItem(key, value);
    return true;
  });
  return isStored ?? false;
}

export function isDraft(id: string): boolean {
  return id.startsWith(PREFIX);
}

/** They sort by age. */
export function newDraftId(): string {
  return PREFIX + Date.now().toString(36) + Math.random().toString(36).slice(2);
}

export function findDraft(id: string): Entry | undefined {
  if (unsaved.has(id)) return unsaved.get(id);
  const stored = parseProgram(withStorage((storage) => storage.getItem(id)) ?? "");
  return stored && { ...stored, id, title: String(stored.title), trusted: stored.trusted === true };
}

export function allDrafts(): Entry[] {
  const ids = new Set([...(withStorage(Object.keys) ?? []), ...unsaved.keys()].filter(isDraft));
  return [...ids].sort().flatMap((id) => findDraft(id) ?? []);
}

export function saveDraft(draft: Entry): void {
  if (store(draft.id, JSON.stringify(draft))) unsaved.delete(draft.id);
  else unsaved.set(draft.id, draft);
}

export function deleteDraft(id: string): void {
  unsaved.delete(id);
  withStorage((storage) => {
    storage.removeItem(id);
  });
}

export function hasUnsavedDrafts(): boolean {
  return unsaved.size > 0;
}

export function lastOpen(): string {
  return withStorage((storage) => storage.getItem(LAST_OPEN)) ?? "";
}

export function setLastOpen(id: string): void {
  store(LAST_OPEN, id);
}
