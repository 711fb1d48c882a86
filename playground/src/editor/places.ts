// From the engine's places, in characters, to the editor's, in UTF-16 units.

import type { Text } from "@codemirror/state";
import type { Place } from "../protocol.ts";

function advance(text: string, start: number, characters: number): number {
  let offset = start;
  for (let left = characters; left > 0 && offset < text.length; left--) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return offset;
}

/** Stays within the text, which may have changed since the engine saw it. */
export function rangeOf(text: Text, place: Place): { from: number; to: number } {
  const line = text.line(Math.min(place.line, text.lines));
  const start = advance(line.text, 0, place.column - 1);
  return { from: line.from + start, to: line.from + advance(line.text, start, place.length) };
}
