// Messages between the dev server and a tab, as custom events on Vite's own socket.

export const TO_TAB = 'fiberscope:to-tab'
export const FROM_TAB = 'fiberscope:from-tab'

/** Without `tool`, it is a ping. */
export interface TabRequest {
  id: number
  tool?: { name: string; input: unknown }
}

/** Without `id`, it registers the tab. */
export interface TabMessage {
  id?: number
  url: string
  title: string
  text?: string
  isError?: boolean
}
