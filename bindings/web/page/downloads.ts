/** The dialog that saves the report, or the text, as a file. */

import { choice, dialog, make, part } from "./dom.ts";
import { Engine } from "./engine.ts";
import { describe } from "./messages.ts";

const FORMATS = [
  ["html", "Web page", "One file that needs no network"],
  ["tex", "LaTeX", "With the figures, for pdflatex"],
  ["typ", "Typst", "With the figures, and no package"],
  ["txt", "Plain text", "As in a terminal"],
  ["csv", "CSV", "Results and tables, for a spreadsheet"],
  ["json", "JSON", "Results and steps, for a program"],
  ["py", "Python", "A method for each result"],
  ["h", "C", "A function for each result"],
  ["rs", "Rust", "A method for each result"],
] as const;

function save(name: string, content: string) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function offerDownloads(current: () => { text: string; steps: boolean }) {
  const engine = new Engine();
  const outcome = part("div", "outcome");
  const box = dialog("download", () => outcome.replaceChildren());
  box.onclose = () => box.open || engine.cancel();

  async function download(extension: string) {
    const { text, steps } = current();
    outcome.replaceChildren(make("p", { className: "busy" }, "Writing… Close this to stop."));
    const answer = await engine.ask("write", text, steps, extension);
    if (!answer) return;
    const { value, messages } = answer;
    if (!value) {
      const errors = messages.filter(({ severity }) => severity === "error");
      return outcome.replaceChildren(...errors.slice(0, 1).map(describe));
    }
    save(`${value.name}.${extension}`, value.content);
    if (value.caveat) outcome.replaceChildren(make("pre", {}, value.caveat));
    else box.close();
  }

  function print() {
    box.close();
    window.print();
  }

  /** Whatever errors it has. */
  function saveText() {
    const { text } = current();
    const [, name = "problem"] = /^\s*(?:beam|frame|truss)\s+([\p{L}\d_-]+)/imu.exec(text) ?? [];
    save(`${name}.beam`, text);
    box.close();
  }

  const choices = [
    choice(print, "PDF", "Print, and choose to save as PDF"),
    ...FORMATS.map(([extension, name, use]) =>
      choice(() => download(extension), `${name} (.${extension})`, use),
    ),
    choice(saveText, "The problem (.beam)", "Your text, to open again"),
  ];
  part("ul", "formats").replaceChildren(...choices.map((own) => make("li", {}, own)));
}
