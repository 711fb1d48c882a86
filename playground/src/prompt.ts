// The `?-` line and its history.

const MOST_REMEMBERED = 200;

interface PromptActions {
  /** Enter. */
  submit: () => void;
  /** `;` on an empty line. Says whether it was taken as a request for the next answer. */
  more: () => boolean;
  changed: () => void;
}

export class Prompt {
  readonly #line: HTMLTextAreaElement;
  readonly #onChange: () => void;
  readonly #history: string[] = [];
  /** In the history. One past its end is the line that is being written. */
  #position = 0;
  #unsent = "";
  #latest = "";

  constructor(line: HTMLTextAreaElement, actions: PromptActions) {
    this.#line = line;
    this.#onChange = actions.changed;
    line.addEventListener("input", () => {
      this.#fit();
      actions.changed();
    });
    line.addEventListener("keydown", (event) => {
      if (event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "Enter" && !event.shiftKey) actions.submit();
      else if (!(event.key === ";" ? this.isEmpty && actions.more() : this.#browse(event))) return;
      event.preventDefault();
    });
    // A narrower line may wrap.
    addEventListener("resize", () => {
      this.#fit();
    });
  }

  get isEmpty(): boolean {
    return this.#line.value.trim() === "";
  }

  /** What Run would run: the line, or if that is empty, the latest query again. */
  get query(): string {
    return this.isEmpty ? this.#latest : this.#line.value.trim();
  }

  /** Begins with another program's query. */
  reset(query: string): void {
    this.#setLatest("");
    this.#position = this.#history.length;
    this.#show(query);
  }

  recall(query: string): void {
    this.#show(query);
    this.#onChange();
    this.focus();
  }

  /** Moves the query from the line to the history. */
  take(): string {
    const { query } = this;
    if (query !== this.#history.at(-1)) this.#history.push(query);
    if (this.#history.length > MOST_REMEMBERED) this.#history.shift();
    this.reset("");
    this.#setLatest(query);
    return query;
  }

  focus(): void {
    this.#line.focus();
  }

  /** Within a query of several lines, the arrows move the cursor as usual. */
  #browse({ key, shiftKey }: KeyboardEvent): boolean {
    const { value, selectionStart, selectionEnd } = this.#line;
    const isUp = key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n");
    const isDown = key === "ArrowDown" && !value.slice(selectionEnd).includes("\n");
    const position = this.#position + (isUp ? -1 : 1);
    if (shiftKey || isUp === isDown || position < 0 || position > this.#history.length)
      return false;
    if (this.#position === this.#history.length) this.#unsent = value;
    this.#position = position;
    this.recall(this.#history[position] ?? this.#unsent);
    return true;
  }

  #setLatest(query: string): void {
    this.#latest = query;
    this.#line.placeholder = query === "" ? "Type a query" : query.replaceAll("\n", " ");
  }

  #show(text: string): void {
    this.#line.value = text;
    this.#fit();
  }

  #fit(): void {
    this.#line.style.height = "";
    if (this.#line.value !== "") this.#line.style.height = `${this.#line.scrollHeight}px`;
  }
}
