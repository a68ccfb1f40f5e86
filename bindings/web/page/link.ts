/** A link holds its text after the `#`, which a browser sends to no server. */

const PREFIX = "#source=";

export function linkTo(text: string): string {
  // Mail and chat programs would end the link at some of the marks that are left unescaped.
  const escaped = encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*.~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return location.href.replace(/#.*/s, "") + PREFIX + escaped;
}

/** The text in the page's address, if any. Throws a `URIError` if it is damaged. */
export function linkedText(): string | undefined {
  const { hash } = location;
  return hash.startsWith(PREFIX) ? decodeURIComponent(hash.slice(PREFIX.length)) : undefined;
}

/** Once the text is another, a reload must not bring back the link's. */
export function forgetLink() {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}
