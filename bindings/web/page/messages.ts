/** The engine's errors and warnings, as elements. */

import { make } from "./dom.ts";
import type { Message } from "./protocol.ts";

/** The engine writes in lower case, with code between backticks. */
export function sentence(text: string): (Node | string)[] {
  const pieces = (text.charAt(0).toUpperCase() + text.slice(1)).split("`");
  return pieces.map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
}

export function describe({ cause, notes, hints }: Message): HTMLElement {
  const advice = [...notes, ...hints].map((line) => make("p", {}, ...sentence(line)));
  const heading = make("p", { className: "cause" }, ...sentence(cause));
  return make("div", { className: "message" }, heading, ...advice);
}

/** Such as "2 errors, 1 warning". */
export function tally(messages: Message[]): string {
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const count = messages.filter((message) => message.severity === severity).length;
    return count ? [`${count} ${severity}${count > 1 ? "s" : ""}`] : [];
  });
  return counts.join(", ");
}
