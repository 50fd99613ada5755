/** Shortens the page's text for display, so that no name or value can fill a message. */
export function clip(text: string, limit = 200): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text
}
