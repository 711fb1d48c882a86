// What keeps one program from taking the browser's memory or the page's time.

/** In bytes. The worker needs a few times this, and WebAssembly has 4 GiB at the most. */
export const MEMORY_LIMIT = 256 << 20;

/** UTF-16 units of output, for each request. */
export const MOST_OUTPUT = 50_000;

/** For each request. */
export const MOST_DIAGNOSTICS = 100;

/** UTF-16 units of one answer, message or state. */
const LONGEST_TEXT = 20_000;

/** The start of a text, without half of a character at its end. */
export function cut(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}

/** Reads the engine's JSON, and cuts each long text in it short. */
export function parseShortened(json: string): unknown {
  return JSON.parse(json, (_, value: unknown) =>
    typeof value === "string" && value.length > LONGEST_TEXT
      ? `${cut(value, LONGEST_TEXT)} … (too long to show in full)`
      : value,
  );
}
