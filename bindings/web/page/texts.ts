/** The dialog that opens a new text, a file, or a draft. */

import { button, choice, dialog, make, part } from "./dom.ts";
import { type Draft, type Drafts, fresh } from "./drafts.ts";
import { Engine } from "./engine.ts";
import { describe } from "./messages.ts";
import beam from "./starters/beam.beam";
import example from "./starters/example.beam";
import frame from "./starters/frame.beam";

/** Its title, or else its first statement. */
function heading({ text }: Draft): string {
  const statements = text.replace(/#.*/g, "").trim();
  const [, title, line] = /^(?:(?:beam|frame|truss)\b[^"\n]*"(.+)"|(.*))/i.exec(statements) ?? [];
  return (title ?? line ?? "").slice(0, 80) || "No title";
}

export function offerTexts(drafts: Drafts, open: (draft: Draft) => void) {
  const engine = new Engine();
  const [file, refusal] = [part("input", "file"), part("div", "unread")];
  const box = dialog("texts", list);
  const choose = (draft: Draft) => {
    box.close();
    open(draft);
  };

  function item(draft: Draft) {
    const title = heading(draft);
    const time = new Date(draft.time).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const remove = button(() => {
      if (!confirm(`Delete “${title}” for good?`)) return;
      drafts.remove(draft.id);
      list();
      part("button", "new-beam").focus();
    }, "Delete");
    remove.ariaLabel = `Delete ${title}`;
    const detail = draft.id === drafts.shown.id ? `In the editor, ${time}` : time;
    const row = choice(() => choose(draft), title, detail);
    return make("li", {}, row, remove);
  }

  function list() {
    refusal.replaceChildren();
    part("ul", "drafts").replaceChildren(...drafts.all().map(item));
  }

  for (const [name, text] of Object.entries({ beam, frame, example })) {
    part("button", `new-${name}`).onclick = () => choose(fresh(text));
  }
  part("button", "choose-file").onclick = () => file.click();
  file.onchange = async () => {
    const [chosen] = file.files ?? [];
    if (!chosen) return;
    const bytes = new Uint8Array(await chosen.arrayBuffer());
    // Or the same file could not be chosen again.
    file.value = "";
    const answer = await engine.ask("decode", chosen.name, bytes);
    if (typeof answer?.value === "string") choose(fresh(answer.value));
    else refusal.replaceChildren(...(answer?.messages.map(describe) ?? []));
  };
}
