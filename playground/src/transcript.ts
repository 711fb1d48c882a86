// The list of queries and what came of them.

import { type Child, element } from "./dom.ts";
import { type Answer, type Diagnostic, isInProgram } from "./protocol.ts";
import type { Place, Verification } from "./protocol.ts";
import { drawVerification } from "./verification/report.ts";

/** Beyond either of these the oldest entries go, to keep the page quick. */
const MOST_ENTRIES = 1000;
const MOST_TEXT = 200_000;

/** Pixels from the end, within which the reader is taken to be following it. */
const NEAR = 40;

interface TranscriptActions {
  reveal: (place: Place) => void;
  recall: (query: string) => void;
}

export class Transcript {
  readonly #log: HTMLElement;
  readonly #actions: TranscriptActions;
  #length = 0;

  constructor(log: HTMLElement, actions: TranscriptActions) {
    this.#log = log;
    this.#actions = actions;
  }

  clear(): void {
    this.#log.replaceChildren();
    this.#length = 0;
  }

  query(query: string): void {
    const entry = this.#add("query", element("span", "sign", "?- "), query);
    entry.title = "Click to put this back on the query line";
    // For a phone, which has no arrow keys. A drag selects the text instead.
    entry.addEventListener("click", () => {
      if (getSelection()?.isCollapsed !== false) this.#actions.recall(query);
    });
  }

  command(text: string): void {
    this.#add("command", text);
  }

  answer({ text, undecided, last }: Answer): void {
    // A full stop would join a symbol.
    const stop = !last ? " ;" : /[#$&*+\-./:<=>?@\\^~]$/.test(text) ? " ." : ".";
    if (!undecided) {
      this.#add(text === "true" ? "answer yes" : "answer", text + stop);
      return;
    }
    const why = "The solver reached its limit on effort, so this may or may not be an answer.";
    const mark = element("strong", "", "undecided");
    this.#add("answer undecided", mark, text === "true" ? stop : `: ${text}${stop}`);
    this.remark(why);
  }

  noAnswer(): void {
    this.#add("answer no", "false.");
  }

  output(text: string): void {
    const last = this.#log.lastElementChild;
    const isFollowing = this.#distanceFromEnd() < NEAR;
    if (last?.className !== "output") {
      this.#add("output", text);
      return;
    }
    last.append(text);
    this.#length += text.length;
    if (isFollowing) this.#scrollToEnd();
  }

  diagnostic({ severity, message, place }: Diagnostic): void {
    const label = element("strong", "", `${severity}: `);
    this.#add(`diagnostic ${severity}`, label, message, ...(place ? [" ", this.#at(place)] : []));
  }

  remark(sentence: string): void {
    this.#add("remark", sentence);
  }

  failure(sentence: string): void {
    this.#add("remark failure", sentence);
  }

  verification(verification: Verification): void {
    const entry = this.#add(
      "verification",
      ...drawVerification(verification, (place) => this.#at(place)),
    );
    // A long report is read from its top.
    const heading = entry.previousElementSibling ?? entry;
    const above = this.#log.getBoundingClientRect().top - heading.getBoundingClientRect().top;
    if (above > 0) this.#log.scrollTop -= above;
  }

  /** A place in the program leads to the editor. */
  #at(place: Place): HTMLElement {
    if (!isInProgram(place)) {
      return element("span", "place", `(${place.file}:${place.line}:${place.column})`);
    }
    const button = element("button", "place", `line ${place.line}`);
    button.addEventListener("click", () => {
      this.#actions.reveal(place);
    });
    return button;
  }

  #add(className: string, ...children: Child[]): HTMLElement {
    const entry = element("div", className, ...children);
    this.#log.append(entry);
    this.#length += entry.textContent.length;
    let oldest = this.#log.firstElementChild;
    while (oldest && oldest !== entry && this.#isOverfull()) {
      this.#length = Math.max(0, this.#length - oldest.textContent.length);
      oldest.remove();
      oldest = this.#log.firstElementChild;
    }
    this.#scrollToEnd();
    return entry;
  }

  #isOverfull(): boolean {
    return this.#length > MOST_TEXT || this.#log.childElementCount > MOST_ENTRIES;
  }

  #distanceFromEnd(): number {
    return this.#log.scrollHeight - this.#log.scrollTop - this.#log.clientHeight;
  }

  #scrollToEnd(): void {
    this.#log.scrollTop = this.#log.scrollHeight;
  }
}
