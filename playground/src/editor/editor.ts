// The program's editor.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import * as lint from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, type Text } from "@codemirror/state";
import * as view from "@codemirror/view";
import { type Diagnostic, isInProgram, type Place } from "../protocol.ts";
import { language } from "./language.ts";
import { rangeOf } from "./places.ts";

interface EditorActions {
  changed: (text: string) => void;
  /** The diagnostics of the text as it stands. */
  check: () => Promise<Diagnostic[]>;
}

const recheck = StateEffect.define();

function marker(text: Text, { severity, message, place }: Diagnostic): lint.Diagnostic {
  const range = place && isInProgram(place) ? rangeOf(text, place) : { from: 0, to: 0 };
  return { ...range, message, severity: severity === "note" ? "info" : severity };
}

function diagnostics(check: EditorActions["check"]): Extension {
  // CodeMirror drops the result if the text has changed meanwhile.
  const source: lint.LintSource = async ({ state }) =>
    (await check()).map((it) => marker(state.doc, it));
  const needsRefresh = ({ transactions }: view.ViewUpdate): boolean =>
    transactions.some(({ effects }) => effects.some((it) => it.is(recheck)));
  return [lint.linter(source, { delay: 400, needsRefresh }), lint.lintGutter()];
}

export class Editor {
  readonly #view: view.EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, actions: EditorActions) {
    this.#view = new view.EditorView({ parent });
    this.#extensions = [
      view.lineNumbers(),
      view.highlightActiveLineGutter(),
      view.highlightSpecialChars(),
      view.EditorView.contentAttributes.of({ "aria-label": "Program text" }),
      view.EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) actions.changed(state.doc.toString());
      }),
      // Tab is left to move the focus, and Mod-Enter to the page.
      view.keymap.of([
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
        ...searchKeymap,
        ...lint.lintKeymap,
      ]),
      history(),
      bracketMatching(),
      indentUnit.of("    "),
      language,
      diagnostics(actions.check),
    ];
  }

  /** Begins a new history, so that undoing cannot bring one program's text into another. */
  open(text: string): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.dispatch({ effects: view.EditorView.scrollIntoView(0) });
  }

  /** For a change that is not in the text. */
  recheck(): void {
    this.#view.dispatch({ effects: recheck.of(null) });
  }

  listProblems(): void {
    lint.openLintPanel(this.#view);
  }

  reveal(place: Place): void {
    const { from, to } = rangeOf(this.#view.state.doc, place);
    const effects = view.EditorView.scrollIntoView(from, { y: "center" });
    this.#view.dispatch({ selection: { anchor: from, head: to }, effects });
    this.focus();
  }

  focus(): void {
    this.#view.focus();
  }
}
