/** The dialog that searches the handbook. */

import { choice, dialog, make, part } from "./dom.ts";
import { Engine } from "./engine.ts";
import { sentence } from "./messages.ts";
import type { Entry, Message } from "./protocol.ts";

/** The engine's hints also name its command, which is of no use here. */
function excuse({ cause, hints }: Message) {
  const guesses = hints.filter((hint) => !hint.includes("`flexure "));
  return [...sentence(`${cause}. `), ...guesses.flatMap(sentence)];
}

export function offerHandbook(open: (text: string) => void) {
  const engine = new Engine();
  const query = part("input", "query");
  const [count, list] = [part("p", "count"), part("div", "entries")];
  const box = dialog("handbook", () => {
    query.select();
    if (!list.hasChildNodes()) search();
  });

  function item(entry: Entry) {
    const choose = () => {
      box.close();
      open(entry.text);
    };
    return make("li", {}, choice(choose, entry.title, entry.name));
  }

  async function search() {
    const answer = await engine.ask("search", query.value);
    if (!answer) return;
    const found = answer.value ?? [];
    const total = `${found.length} problem${found.length > 1 ? "s" : ""}`;
    count.replaceChildren(...(answer.value ? [total] : answer.messages.flatMap(excuse)));
    const chapters = [...Map.groupBy(found, (entry) => entry.subject)];
    list.replaceChildren(
      ...chapters.flatMap(([subject, entries]) => [
        make("h3", {}, subject),
        make("ul", { className: "choices" }, ...entries.map(item)),
      ]),
    );
    list.scrollTop = 0;
  }

  let searched = Promise.resolve();
  query.oninput = () => {
    searched = search();
  };
  query.onkeydown = async (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    await searched;
    list.querySelector("button")?.click();
  };
  box.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [query, ...list.querySelectorAll("button")];
    stops[stops.findIndex((stop) => stop.matches(":focus")) + step]?.focus();
  };
}
