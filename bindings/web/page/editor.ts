/** The text, with the form of its current statement and the engine's messages below it. */

import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { button, make, part } from "./dom.ts";
import { Language } from "./language.ts";
import { describe } from "./messages.ts";
import type { Message, Place, Word } from "./protocol.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.modifier, class: "clause" },
  { tag: tags.macroName, class: "function" },
  { tag: tags.number, class: "number" },
  { tag: tags.unit, class: "unit" },
  { tag: tags.string, class: "string" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.heading, class: "name" },
]);

/** No completion is chosen at first, so that Enter after a symbol ends the line. Tab takes the first. */
function complete(view: EditorView): boolean {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

function offset(text: Text, number: number, column: number): number {
  const line = text.line(Math.min(number, text.lines));
  return line.from + [...line.text].slice(0, column - 1).join("").length;
}

function range(text: Text, { line, column, endLine, endColumn }: Place) {
  return { from: offset(text, line, column), to: offset(text, endLine, endColumn) };
}

export class Editor {
  readonly #view = new EditorView({ parent: part("div", "editor") });
  readonly #slot = new Compartment();
  readonly #onEdit: () => void;
  #language = new Language([]);

  constructor(onEdit: () => void) {
    this.#onEdit = onEdit;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Starts on another text, with a history of its own. */
  open(text: string) {
    const extensions = [
      lineNumbers(),
      history(),
      highlightActiveLine(),
      bracketMatching({ brackets: "()" }),
      autocompletion({ selectOnOpen: false, icons: false, interactionDelay: 0 }),
      syntaxHighlighting(COLOURS),
      this.#slot.of(this.#language.extension),
      keymap.of([
        { key: "Tab", run: complete },
        { key: "F8", run: nextDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The problem", "aria-describedby": "form" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.#onEdit();
        if (update.docChanged || update.selectionSet) this.#showForm();
      }),
    ];
    // The engine ends lines at these too, and its places must be the editor's.
    const doc = text.replace(/[\v\f\u0085\u2028\u2029]/g, "\n");
    this.#view.setState(EditorState.create({ doc, extensions }));
    this.#view.scrollDOM.scrollTop = 0;
    this.mark([]);
    this.#showForm();
  }

  learn(words: Word[]) {
    this.#language = new Language(words);
    this.#view.dispatch({ effects: this.#slot.reconfigure(this.#language.extension) });
    this.#showForm();
  }

  /** Underlines the places of the messages, and lists them all. */
  mark(messages: Message[]) {
    const { state } = this.#view;
    const diagnostics = messages.flatMap((message): Diagnostic[] => {
      const { place, severity, cause } = message;
      const renderMessage = () => describe(message);
      return place ? [{ ...range(state.doc, place), severity, message: cause, renderMessage }] : [];
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
    part("ul", "messages").replaceChildren(...messages.map((message) => this.#item(message)));
  }

  #item(message: Message): HTMLElement {
    const { place, severity } = message;
    const label = severity === "error" ? "Error" : "Warning";
    const where = place
      ? button(() => this.#select(place), `${label}, line ${place.line}`)
      : make("span", {}, label);
    return make("li", { className: severity }, where, describe(message));
  }

  #select(place: Place) {
    const { from, to } = range(this.#view.state.doc, place);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  #showForm() {
    const forms = this.#language.formsAt(this.#view.state).map((form) => make("code", {}, form));
    const otherwise = "Change the text, and the report follows.";
    part("p", "form").replaceChildren(...(forms.length ? forms : [otherwise]));
  }
}
