/** Fills the help's reference from the engine's words. */

import { make, part } from "./dom.ts";
import type { Word } from "./protocol.ts";

export function fillHelp(words: Word[]) {
  const isShared = ({ forms }: Word) => forms.beam.join() === forms.frame.join();
  const own = words.filter((word) => !isShared(word));
  const named = (kind: Word["kind"]) =>
    words.filter((word) => word.kind === kind).map(({ text }) => text);
  const sections = {
    "Statements of a beam": own.flatMap(({ forms }) => forms.beam),
    "Statements of a frame or a truss": own.flatMap(({ forms }) => forms.frame),
    "Questions and settings": words.filter(isShared).flatMap(({ forms }) => forms.beam),
    Functions: [named("function").join(", ")],
    Methods: [named("method").join(", ")],
    Units: [named("unit").join(", ")],
  };
  part("div", "reference").replaceChildren(
    ...Object.entries(sections).map(([title, lines]) => {
      const items = lines.map((line) => make("li", {}, make("code", {}, line)));
      return make("details", {}, make("summary", {}, title), make("ul", {}, ...items));
    }),
  );
}
