/** The `sharedState` key of the object below. */
export const CONSOLE_API = 'extension.1'

/** What DevTools calls by evaluating code in the page, the only way to pass an element to or from its inspector. */
export interface ConsoleApi {
  /** This document's id, if React rendered the node and the user chose it. */
  documentIdOf(node: Node): string | null
  select(viewerId: string, node: Node): void
  /** Undefined unless the viewer is attached to this frame. */
  elementOf(viewerId: string, handle: number): Element | null | undefined
  /** Stops this copy of the script. Firefox runs a new one in open pages when the extension is updated. */
  dispose(): void
}
