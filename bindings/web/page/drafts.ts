/** What was typed, kept in the browser. Each text that is opened becomes a draft at its first edit. */

export interface Draft {
  id: string;
  text: string;
  /** Of the last edit, in milliseconds since 1970. */
  time: number;
}

const DRAFT = "flexure draft ";
/** What this tab shows, which a reload brings back. */
const SHOWN = "flexure shown";

/** A browser may refuse storage, or run out of it. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function parse(json: string | null): Draft | undefined {
  const draft = JSON.parse(json ?? "null");
  return typeof draft?.id === "string" && typeof draft.text === "string" ? draft : undefined;
}

export function fresh(text: string): Draft {
  return { id: crypto.getRandomValues(new Uint32Array(2)).join("-"), text, time: Date.now() };
}

export class Drafts {
  #shown = fresh("");
  /** Those that the browser would not keep. They last as long as the page. */
  #unsaved = new Map<string, Draft>();

  /** The latest first. */
  all(): Draft[] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    const stored = keys
      .filter((key) => key.startsWith(DRAFT))
      .map((key) => key.slice(DRAFT.length));
    const ids = new Set([...stored, ...this.#unsaved.keys()]);
    return [...ids].flatMap((id) => this.#get(id) ?? []).sort((a, b) => b.time - a.time);
  }

  /** What this tab showed before a reload, or else what was typed last. */
  last(): Draft | undefined {
    return attempt(() => parse(sessionStorage.getItem(SHOWN))) ?? this.all()[0];
  }

  get shown(): Draft {
    return this.#shown;
  }

  get isShownKept(): boolean {
    return this.#get(this.#shown.id) !== undefined;
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  show(draft: Draft) {
    this.#shown = draft;
    // Rather than fail and leave an older text there.
    attempt(() => sessionStorage.removeItem(SHOWN));
    attempt(() => sessionStorage.setItem(SHOWN, JSON.stringify(draft)));
  }

  edit(text: string) {
    const kept = this.#get(this.#shown.id);
    // If another tab has changed this draft meanwhile, both versions stay.
    const hasForked = kept !== undefined && kept.text !== this.#shown.text;
    const draft = hasForked ? fresh(text) : { id: this.#shown.id, text, time: Date.now() };
    this.show(draft);
    this.#unsaved.set(draft.id, draft);
    attempt(() => {
      localStorage.setItem(DRAFT + draft.id, JSON.stringify(draft));
      this.#unsaved.delete(draft.id);
    });
  }

  remove(id: string) {
    this.#unsaved.delete(id);
    attempt(() => localStorage.removeItem(DRAFT + id));
  }

  #get(id: string): Draft | undefined {
    return this.#unsaved.get(id) ?? attempt(() => parse(localStorage.getItem(DRAFT + id)));
  }
}
