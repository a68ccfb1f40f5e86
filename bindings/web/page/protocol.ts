/** What the page and its workers say to each other. `src/lib.rs` writes the answers. */

/** Lines and columns count from 1, and columns count code points. */
export interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Message {
  severity: "error" | "warning";
  cause: string;
  notes: string[];
  hints: string[];
  place: Place | null;
}

export interface Written {
  /** Of the first problem, as is the title. */
  name: string;
  title: string | null;
  content: string;
  /** What the user should know of the document. */
  caveat: string | null;
}

export interface Entry {
  subject: string;
  name: string;
  title: string;
  text: string;
}

export type Structure = "beam" | "frame";

export interface Word {
  text: string;
  kind: "statement" | "clause" | "function" | "method" | "unit";
  synonyms: string[];
  forms: Record<Structure, string[]>;
}

export interface Calls {
  preview(text: string, steps: boolean): Written;
  write(text: string, steps: boolean, extension: string): Written;
  decode(name: string, bytes: Uint8Array): string;
  search(query: string): Entry[];
  vocabulary(): Word[];
}

/** With no value, the messages say why. */
export interface Answer<T> {
  value: T | null;
  messages: Message[];
}

export interface Request {
  module: WebAssembly.Module;
  call: keyof Calls;
  inputs: unknown[];
}

export type Reply = { answer: Answer<unknown> } | { trap: string };
