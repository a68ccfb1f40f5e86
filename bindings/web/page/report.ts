/** Shows the engine's HTML. */

import { button, copy, make, part } from "./dom.ts";
import style from "./report.css" with { type: "text" };

/** Characters of HTML that a browser lays out in about a second, during which it takes no keys. */
const LONGEST_SHOWN_UNASKED = 1_000_000;

const PLACES = { problem: ".flexure", results: "[id$=-results]", diagrams: "[id$=-diagrams]" };

export class Report {
  readonly #host = part("div", "report");
  /** The ids in a report come from the text, and here they cannot be taken for the page's own. */
  readonly #root = this.#host.attachShadow({ mode: "open" });
  /** The steps that the reader has folded or unfolded, by their ids. */
  readonly #folds = new Map<string, boolean>();

  constructor() {
    this.#root.addEventListener("click", (event) => this.#clicked(event));
    for (const [name, selector] of Object.entries(PLACES)) {
      part("button", `to-${name}`).onclick = () => reveal(this.#root.querySelector(selector));
    }
  }

  get isEmpty(): boolean {
    return !this.#root.hasChildNodes();
  }

  clear() {
    this.#folds.clear();
    this.#replace();
    part("div", "sheet").scrollTop = 0;
  }

  show(html: string) {
    if (html.length <= LONGEST_SHOWN_UNASKED) return this.#lay(html);
    const text = "This report is so long that the page would stall to show it. Download it, or ";
    const anyway = button(() => this.#lay(html), "show it all the same");
    this.#replace(make("p", {}, text, anyway));
  }

  #lay(html: string) {
    // The engine escapes all that comes from the text, and the page's policy runs no inline script.
    const template = make("template");
    template.innerHTML = html;
    for (const source of template.content.querySelectorAll(".source")) {
      const latex = source.querySelector("code")?.textContent ?? "";
      source.replaceWith(button(() => copy(latex, "The LaTeX is copied."), "Copy LaTeX"));
    }
    for (const step of template.content.querySelectorAll("details")) {
      step.open = this.#folds.get(step.id) ?? step.open;
    }
    this.#replace(template.content, make("style", {}, style));
  }

  #replace(...children: Node[]) {
    this.#root.replaceChildren(...children);
    for (const [name, selector] of Object.entries(PLACES)) {
      part("button", `to-${name}`).disabled = !this.#root.querySelector(selector);
    }
  }

  #clicked(event: Event) {
    if (!(event.target instanceof Element)) return;
    const link = event.target.closest("a")?.getAttribute("href");
    const step = event.target.closest("summary")?.parentElement;
    if (link) {
      event.preventDefault();
      reveal(this.#root.getElementById(link.slice(1)));
    } else if (step instanceof HTMLDetailsElement) {
      this.#folds.set(step.id, !step.open);
    }
  }
}

/** Takes both the eye and the keyboard there. */
function reveal(target: Element | null) {
  if (!(target instanceof HTMLElement)) return;
  target.closest("details")?.setAttribute("open", "");
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}
