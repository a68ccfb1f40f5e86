/** Keeps the report in step with the text, and says how far that has got. */

import { part } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { Engine, loaded } from "./engine.ts";
import { tally } from "./messages.ts";
import { Report } from "./report.ts";

/** In milliseconds: a pause in typing, and work that is long enough to be shown. */
const PAUSE = 200;
const LONG_WORK = 300;
/** An error waits this much longer, since a line that is half typed is always wrong. */
const FORBEARANCE = 500;

/** `stale` is any state in which the report is not of the text, and no work is under way. */
type State = "waiting" | "busy" | "current" | "stale";

export class Preview {
  readonly #engine = new Engine();
  readonly #report = new Report();
  readonly #steps = part("input", "steps");
  readonly #pane = part("section", "output");
  readonly #editor: Editor;
  #timer = 0;
  #activity = "Loading the engine…";

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#steps.onchange = () => this.update(0);
    part("button", "stop").onclick = () => this.#stop();
    const whenLoaded = () => {
      this.#activity = "Deriving…";
      if (this.#pane.dataset.state === "busy") this.#tell("busy", this.#activity);
    };
    loaded.then(whenLoaded, () => {});
  }

  get hasSteps(): boolean {
    return this.#steps.checked;
  }

  /** For another text, of which the last report says nothing. */
  restart() {
    this.#report.clear();
    this.#tell("waiting", "");
    document.title = "Flexure";
    this.update(0);
  }

  update(delay = PAUSE) {
    this.#cancel();
    this.#pane.dataset.state = "waiting";
    this.#timer = window.setTimeout(() => this.#derive(), delay);
  }

  async #derive() {
    this.#timer = window.setTimeout(() => this.#tell("busy", this.#activity), LONG_WORK);
    const answer = await this.#engine.ask("preview", this.#editor.text, this.hasSteps);
    if (!answer) return;
    clearTimeout(this.#timer);
    const { value, messages } = answer;
    if (!value) {
      const refuse = () => {
        this.#editor.mark(messages);
        this.#leaveStale(tally(messages));
      };
      this.#timer = window.setTimeout(refuse, FORBEARANCE);
      return;
    }
    this.#editor.mark(messages);
    this.#report.show(value.content);
    document.title = value.title ? `${value.title} · Flexure` : "Flexure";
    this.#tell("current", tally(messages));
  }

  #stop() {
    this.#cancel();
    this.#leaveStale("Stopped");
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#engine.cancel();
  }

  #leaveStale(reason: string) {
    const rest = this.#report.isEmpty ? "There is no report yet." : "This is the last good report.";
    this.#tell("stale", `${reason}. ${rest}`);
  }

  #tell(state: State, text: string) {
    this.#pane.dataset.state = state;
    part("span", "status").textContent = text;
  }
}
