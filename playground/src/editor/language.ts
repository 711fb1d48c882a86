// Highlighting. It goes by tokens alone: what a text means is for the engine to say.

import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";

interface State {
  /** What ends the comment or the quotation that is open. */
  closer: string | undefined;
  /** Whether the next token begins a clause. */
  isAtHead: boolean;
}

/** The constraints and connectives that are written as words, with those of {log}. */
const KEYWORDS = /^(?:in|nin|neq|is|ins|mod|rem|div|xor|neg|or|implies|nimplies|with)$/;

/** `0'c` comes first, lest its quote open a quotation. */
const NUMBER = new RegExp(
  [
    /^0'(?:\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|.)|''|.)/,
    /^0x[\da-fA-F]+|^0o[0-7]+|^0b[01]+|^\d+'[\da-zA-Z]+/,
    /^\d+(?:_\d+)*(?:\.\d+)?(?:[eE][+-]?\d+|Inf|NaN)?/,
  ]
    .map((it) => it.source)
    .join("|"),
  "u",
);

function inComment(stream: StringStream, state: State): string {
  if (stream.match(/^.*?\*\//)) state.closer = undefined;
  else stream.skipToEnd();
  return "comment";
}

function inQuotation(stream: StringStream, state: State): string {
  const isAtom = state.closer === "'";
  while (!stream.eol()) {
    // A numeric escape ends in a backslash of its own.
    if (stream.match(/^\\(?:x[\da-fA-F]+\\|[0-7]+\\|.)/)) continue;
    if (stream.next() === state.closer) {
      state.closer = undefined;
      break;
    }
  }
  // An atom goes on to the next line only after a backslash.
  if (isAtom && !stream.string.endsWith("\\")) state.closer = undefined;
  return "string";
}

function word(stream: StringStream, isAtHead: boolean): string | null {
  const text = stream.current();
  if (/^[_\p{Lu}\p{Lt}]/u.test(text)) return "variableName";
  if (isAtHead) return "heading";
  const isAggregate = /^(?:set\{|bag\{|clist\[)$/.test(text + (stream.peek() ?? ""));
  return isAggregate || KEYWORDS.test(text) ? "keyword" : null;
}

function token(stream: StringStream, state: State): string | null {
  if (state.closer === "*/") return inComment(stream, state);
  if (state.closer !== undefined) return inQuotation(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^%.*/)) return "comment";
  if (stream.match("/*")) {
    state.closer = "*/";
    return inComment(stream, state);
  }
  const { isAtHead } = state;
  state.isAtHead = Boolean(stream.match(/^\.(?=\s|%|$)/));
  if (state.isAtHead) return null;
  if (stream.match(NUMBER)) return "number";
  if (stream.match(/^['"`]/)) {
    state.closer = stream.current();
    return inQuotation(stream, state);
  }
  if (stream.match(/^[_\p{XID_Start}]\p{XID_Continue}*/u)) return word(stream, isAtHead);
  if (stream.match(/^[∈∉≠∅]/)) return "keyword";
  if (stream.match(/^(?:[#$&*+\-./:<=>?@\\^~]+|[!;|])/)) return "operator";
  if (!stream.match(/^./u)) stream.next();
  return null;
}

export const language: Extension = [
  StreamLanguage.define<State>({
    name: "tetralog",
    startState: () => ({ closer: undefined, isAtHead: true }),
    token,
    languageData: { commentTokens: { line: "%", block: { open: "/*", close: "*/" } } },
  }),
  // The colours are in the style sheet, which knows light from dark.
  syntaxHighlighting(
    tagHighlighter([
      { tag: tags.comment, class: "token-comment" },
      { tag: tags.string, class: "token-string" },
      { tag: tags.number, class: "token-number" },
      { tag: tags.variableName, class: "token-variable" },
      { tag: tags.heading, class: "token-head" },
      { tag: tags.keyword, class: "token-keyword" },
      { tag: tags.operator, class: "token-operator" },
    ]),
  ),
];
