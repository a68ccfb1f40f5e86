/** Colours and completes the language, by the words that the engine lists. */

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StreamLanguage, type StringStream, syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Structure, Word } from "./protocol.ts";

const NAME = /^\p{L}[\p{L}\d_]*/u;
const TWO_WORDS = /^\p{L}+[ -]+\p{L}+(?![\p{L}\d_])/u;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
const QUOTED = /^["“„«][^"“”»]*["“”»]?/;

/** How far a statement has been read. */
interface Reading {
  /** Its keyword, `null` if it starts with another word, and `undefined` before its first. */
  keyword: Word | null | undefined;
  /** Whether a unit may come next. */
  takesUnit: boolean;
}

export class Language {
  readonly #words: Word[];
  readonly #keywords = new Map<string, Word>();

  constructor(words: Word[]) {
    this.#words = words;
    for (const word of words.filter(({ kind }) => kind === "statement")) {
      for (const spelling of [word.text, ...word.synonyms]) this.#keywords.set(spelling, word);
    }
  }

  get extension() {
    return StreamLanguage.define<Reading>({
      startState: () => ({ keyword: undefined, takesUnit: false }),
      token: (stream, reading) => this.#token(stream, reading),
      languageData: {
        commentTokens: { line: "#" },
        autocomplete: (context: CompletionContext) => this.#complete(context),
      },
    });
  }

  /** The forms of the statement that holds the cursor. */
  formsAt(state: EditorState): string[] {
    const { head } = state.selection.main;
    const rest = state.sliceDoc(head, state.doc.lineAt(head).to).replace(/[;:#].*/, "");
    const keyword = this.#opening(statementBefore(state, head) + rest)?.keyword;
    return keyword?.forms[this.#structureAt(state, head)] ?? [];
  }

  /** The keyword that starts `text`, and the characters that it takes. */
  #opening(text: string) {
    for (const pattern of [TWO_WORDS, NAME]) {
      const [typed = ""] = pattern.exec(text.trimStart()) ?? [];
      const keyword = this.#keywords.get(typed.toLowerCase().replace(/[ -]+/, " "));
      if (keyword) return { keyword, length: typed.length };
    }
    return undefined;
  }

  #structureAt(state: EditorState, position: number): Structure {
    for (let number = state.doc.lineAt(position).number; number > 0; number--) {
      const keyword = this.#opening(state.doc.line(number).text)?.keyword.text;
      if (keyword === "beam" || keyword === "frame") return keyword;
    }
    return "beam";
  }

  #has(kind: Word["kind"], text: string) {
    return this.#words.some((word) => word.kind === kind && word.text === text);
  }

  #token(stream: StringStream, reading: Reading): string | null {
    if (stream.sol()) reading.keyword = undefined;
    if (stream.eatSpace()) return null;
    const statement = reading.keyword?.text;
    const takesUnit = reading.takesUnit || statement === "units";
    reading.takesUnit = false;
    if (stream.match(/^#.*/)) return "comment";
    if (stream.eat(";") || (statement === "case" && stream.eat(":"))) {
      reading.keyword = undefined;
      return null;
    }
    if (reading.keyword === undefined) {
      const opening = this.#opening(stream.string.slice(stream.pos));
      reading.keyword = opening?.keyword ?? null;
      stream.pos += opening?.length ?? 0;
      if (opening) return "keyword";
    }
    // Straight after a digit, a quote stands for inches.
    if (!/\d/.test(stream.string.charAt(stream.pos - 1)) && stream.match(QUOTED)) return "string";
    if (stream.match(NUMBER)) {
      reading.takesUnit = true;
      return "number";
    }
    if (stream.match(NAME)) {
      const name = stream.current();
      if (statement === "beam" || statement === "frame") return "heading";
      if (stream.peek() === "(" && this.#has("function", name.toLowerCase())) return "macroName";
      if (takesUnit && this.#has("unit", name)) {
        reading.takesUnit = true;
        return "unit";
      }
      return statement === "method" || this.#has("clause", name) ? "modifier" : null;
    }
    const mark = stream.match("->") ? "→" : (stream.next() ?? "");
    reading.takesUnit = mark === "→" || (takesUnit && "*/·".includes(mark));
    return null;
  }

  #complete(context: CompletionContext): CompletionResult | null {
    const { state, pos, explicit } = context;
    if (["comment", "string"].includes(syntaxTree(state).resolveInner(pos, -1).name)) return null;
    const before = statementBefore(state, pos);
    const offer = (typed: string, options: Completion[]) => {
      const start = typed.toLowerCase();
      const found = options.filter(({ label }) => label.toLowerCase().startsWith(start));
      const isDone = found.length === 0 || (found.length === 1 && found[0]?.label === typed);
      return isDone ? null : { from: pos - typed.length, options: found, filter: false };
    };

    const keywords = offer(before, this.#statements(this.#structureAt(state, pos), before));
    if (keywords && (before || explicit)) return keywords;
    const statement = this.#opening(before)?.keyword.text;
    if (!before.includes(" ") || statement === "beam" || statement === "frame") return null;
    if (statement === "method") return offer(before.replace(/\S+\s+/, ""), this.#options("method"));

    const [name = ""] = /\p{L}[\p{L}\d_]*$/u.exec(before) ?? [];
    // One letter is most likely a symbol.
    if (name.length < 2 && !explicit) return null;
    const takesUnit =
      statement === "units" || /(\d|->)\s*$/.test(before.slice(0, before.length - name.length));
    const words = this.#options(takesUnit ? "unit" : "function");
    // Only in `positive moment hogging` is `moment` no function.
    if (statement === "positive") return offer(name, this.#options("clause"));
    const clauses = this.#options("clause").filter(({ label }) => !this.#has("function", label));
    return offer(name, [...clauses, ...words]);
  }

  /** Synonyms are offered only where no usual spelling fits. */
  #statements(structure: Structure, typed: string): Completion[] {
    const fitting = [...this.#keywords].filter(
      ([label, { forms }]) => label.startsWith(typed.toLowerCase()) && forms[structure].length > 0,
    );
    const usual = fitting.filter(([label, { text }]) => label === text);
    return (usual.length > 0 ? usual : fitting).map(([label, { text, forms }]) => {
      return {
        label,
        apply: `${label} `,
        detail: forms[structure].join(" or ").slice(text.length),
      };
    });
  }

  #options(kind: Word["kind"]): Completion[] {
    const ending = kind === "function" ? "(" : kind === "clause" ? " " : "";
    const words = this.#words.filter((word) => word.kind === kind);
    return words.map(({ text }) => ({ label: text, apply: text + ending }));
  }
}

/** The statement that holds `position`, up to there. A load in a case is a statement of its own. */
function statementBefore(state: EditorState, position: number): string {
  const line = state.sliceDoc(state.doc.lineAt(position).from, position);
  return line
    .replace(/^.*;/, "")
    .replace(/^\s*case\b[^:]*:/i, "")
    .trimStart();
}
