// Joins the parts of the page.

import { check } from "./checker.ts";
import { Button, byId } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import { engineModule } from "./engine.ts";
import { Desk } from "./programs/desk.ts";
import { hasUnsavedDrafts, isDraft } from "./programs/drafts.ts";
import { fromFragment, isLink, LinkError } from "./programs/link.ts";
import { fillPicker } from "./programs/picker.ts";
import { type Entry, isDialect } from "./programs/program.ts";
import { Prompt } from "./prompt.ts";
import type { Diagnostic, Source } from "./protocol.ts";
import { share } from "./share.ts";
import { type Phase, TopLevel } from "./top-level.ts";
import { Transcript } from "./transcript.ts";
import { counted } from "./words.ts";

const picker = byId("picker", HTMLSelectElement);
const dialects = byId("dialect", HTMLSelectElement);
const status = byId("status", HTMLElement);

const desk = new Desk({
  opened({ text, query }) {
    editor.open(text);
    prompt.reset(query);
    showProblems("Checking…");
  },
  changed: showEntry,
  leftLink() {
    // A reload must bring back what is open now.
    history.replaceState(null, "", location.pathname + location.search);
  },
});

const editor = new Editor(byId("editor", HTMLElement), {
  changed(text) {
    desk.edit({ text });
  },
  check: checkProgram,
});

const prompt = new Prompt(byId("query", HTMLTextAreaElement), {
  submit() {
    if (!(prompt.isEmpty && more())) run();
  },
  more,
  changed() {
    desk.note({ query: prompt.query });
  },
});

const transcript = new Transcript(byId("transcript", HTMLElement), {
  reveal(place) {
    editor.reveal(place);
  },
  recall(query) {
    prompt.recall(query);
  },
});

const topLevel = new TopLevel(transcript, showPhase);

const buttons = {
  run: new Button("run", run),
  verify: new Button("verify", verify),
  next: new Button("next", more),
  stop: new Button("stop", () => topLevel.stop()),
  share: new Button("share", () => share(desk.entry).catch(showLinkError)),
  trust: new Button("trust", () => {
    trustedSource();
    editor.focus();
  }),
  create: new Button("new", () => {
    desk.create();
    editor.focus();
  }),
  discard: new Button("delete", () => {
    if (confirm(`Delete “${desk.entry.title}” for good?`)) desk.discard();
  }),
  problems: new Button("problems", () => {
    editor.listProblems();
  }),
  clear: new Button("clear", () => {
    transcript.clear();
  }),
  dismiss: new Button("dismiss", () => {
    showNotice("");
    editor.focus();
  }),
};

/** The program, for work that the user has asked for. From then on it is checked too. */
function trustedSource(): Source {
  const { text, dialect, trusted } = desk.entry;
  if (!trusted) {
    desk.note({ trusted: true });
    editor.recheck();
  }
  return { text, dialect };
}

function isFree(): boolean {
  if (topLevel.phase === "busy") status.textContent = "Still running: stop it first.";
  return topLevel.phase !== "busy";
}

function run(): void {
  if (prompt.query === "") prompt.focus();
  else if (isFree()) void topLevel.ask(trustedSource(), prompt.take());
}

function verify(): void {
  if (isFree()) void topLevel.verify(trustedSource(), desk.entry.title);
}

/** Says whether a query is open. A key that comes before its answer is then let go. */
function more(): boolean {
  const isOpen = topLevel.phase !== "idle";
  void topLevel.next();
  return isOpen;
}

async function checkProgram(): Promise<Diagnostic[]> {
  const { text, dialect, trusted } = desk.entry;
  const found = trusted ? await check({ text, dialect }) : [];
  if (desk.entry.text === text && desk.entry.dialect === dialect) {
    const tally = (["error", "warning", "note"] as const).flatMap((severity) => {
      const count = found.filter((it) => it.severity === severity).length;
      return count > 0 ? counted(count, severity) : [];
    });
    showProblems(tally.join(", ") || (trusted ? "No problems" : "Not checked"), found.length > 0);
  }
  return found;
}

function showProblems(summary: string, hasAny = false): void {
  const { problems } = buttons;
  // The same words again would be read out again.
  if (problems.element.textContent !== summary) problems.element.textContent = summary;
  problems.enable(hasAny);
}

function showPhase(phase: Phase, text: string): void {
  status.textContent = text;
  document.body.dataset.phase = phase;
  buttons.run.enable(phase !== "busy");
  buttons.verify.enable(phase !== "busy");
  buttons.next.enable(phase === "paused");
  buttons.stop.enable(phase !== "idle");
}

function showEntry(entry: Entry): void {
  if (picker.value !== entry.id) fillPicker(picker, entry);
  dialects.value = entry.dialect;
  buttons.discard.enable(isDraft(entry.id));
  byId("untrusted", HTMLElement).hidden = entry.trusted;
  byId("unsaved", HTMLElement).hidden = !hasUnsavedDrafts();
}

function showNotice(text: string): void {
  byId("notice", HTMLElement).hidden = text === "";
  byId("notice-text", HTMLElement).textContent = text;
}

function showLinkError(error: unknown): void {
  if (!(error instanceof LinkError)) throw error;
  showNotice(error.message);
}

async function followLink(fragment: string): Promise<void> {
  if (!isLink(fragment)) return;
  const program = await fromFragment(fragment);
  showNotice("");
  desk.openLink(program);
}

picker.addEventListener("change", () => {
  desk.open(picker.value);
  fillPicker(picker, desk.entry);
});

dialects.addEventListener("change", () => {
  if (isDialect(dialects.value)) desk.edit({ dialect: dialects.value });
  editor.recheck();
});

addEventListener("keydown", (event) => {
  if (event.defaultPrevented || event.isComposing || document.querySelector("dialog[open]")) return;
  if (event.key === "Escape") void topLevel.stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    (event.shiftKey ? verify : run)();
  }
});

addEventListener("hashchange", () => {
  followLink(location.hash).catch(showLinkError);
});

addEventListener("storage", () => {
  fillPicker(picker, desk.entry);
});

addEventListener("beforeunload", (event) => {
  if (hasUnsavedDrafts()) event.preventDefault();
});

showPhase("idle", "");
desk.open(desk.entry.id);
followLink(location.hash).catch(showLinkError);
void engineModule();
