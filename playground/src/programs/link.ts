// A program in the fragment of a link, which no server sees: JSON, deflated, in base64url.

import { parseProgram, type Program } from "./program.ts";

const PREFIX = "#program=";

/** Of the fragment, and in bytes of what it unpacks to. */
const LONGEST_FRAGMENT = 100_000;
const MOST_BYTES = 500_000;

/** A byte can unpack to a thousand, and a browser may unpack all that it is given at once. */
const PORTION = 256;

/** Its message is for the user. */
export class LinkError extends Error {}

/** Gives nothing if the result would be too large. */
async function convert(
  bytes: Uint8Array<ArrayBuffer>,
  converter: CompressionStream | DecompressionStream,
): Promise<Blob | undefined> {
  let start = 0;
  const portions = new ReadableStream<BufferSource>({
    pull(controller) {
      if (start < bytes.length) controller.enqueue(bytes.subarray(start, (start += PORTION)));
      else controller.close();
    },
  });
  const reader = portions.pipeThrough(converter).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size > MOST_BYTES) {
      await reader.cancel();
      return undefined;
    }
  }
  return new Blob(parts);
}

export async function toFragment({ text, dialect, query }: Program): Promise<string> {
  const tooLarge = new LinkError("This program is too large for a link.");
  const json = new TextEncoder().encode(JSON.stringify({ text, dialect, query }));
  // Unlike `deflate-raw` it has a checksum, so that a damaged link cannot pass for another program.
  const packed =
    json.length <= MOST_BYTES && (await convert(json, new CompressionStream("deflate")));
  if (!packed) throw tooLarge;
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > LONGEST_FRAGMENT) throw tooLarge;
  return fragment;
}

export function isLink(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

async function unpack(fragment: string): Promise<Blob | undefined> {
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (it) => it.charCodeAt(0));
  return convert(bytes, new DecompressionStream("deflate"));
}

export async function fromFragment(fragment: string): Promise<Program> {
  const damaged = new LinkError("This link is damaged. Perhaps a part of it was cut off.");
  const tooLarge = new LinkError("This link holds too large a program to open.");
  if (fragment.length > LONGEST_FRAGMENT) throw tooLarge;
  const json = await unpack(fragment).catch(() => Promise.reject(damaged));
  if (!json) throw tooLarge;
  const program = parseProgram(await json.text());
  if (!program) throw damaged;
  // The engine must see the text that the editor shows, which has one kind of line ending.
  const text = program.text.replace(/\r\n?/g, "\n");
  return { text, dialect: program.dialect, query: program.query };
}
