/** Elements are made here from text, never from markup. */

type Tags = HTMLElementTagNameMap;

export function make<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** An element of `index.html`. */
export function part<Tag extends keyof Tags>(tag: Tag, id: string): Tags[Tag] {
  const element = document.querySelector<Tags[Tag]>(`${tag}#${id}`);
  if (!element) throw new Error(`the page lacks ${tag}#${id}`);
  return element;
}

export function button(action: () => void, ...children: (Node | string)[]) {
  return make("button", { type: "button", onclick: action }, ...children);
}

/** A row of a list in a dialog. */
export function choice(action: () => void, title: string, detail: string) {
  return button(action, make("span", {}, title), " ", make("small", {}, detail));
}

/** The dialog `id`, which the button `show-id` opens. */
export function dialog(id: string, prepare: () => void = () => {}) {
  const element = part("dialog", id);
  part("button", `show-${id}`).onclick = () => {
    prepare();
    element.showModal();
  };
  return element;
}

let noticeTimer = 0;

/** Says something for a few seconds. */
export function notify(text: string) {
  const notice = part("p", "notice");
  notice.textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => notice.replaceChildren(), 2000 + 50 * text.length);
}

/** Where the browser keeps the clipboard from the page, as over plain HTTP, the user copies the text. */
export async function copy(text: string, confirmation: string) {
  try {
    await navigator.clipboard.writeText(text);
    notify(confirmation);
  } catch {
    const field = part("textarea", "copied");
    field.value = text;
    part("dialog", "copy").showModal();
    field.select();
  }
}
