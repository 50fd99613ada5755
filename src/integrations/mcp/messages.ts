// What the dev server and a tab say to each other, as custom events on Vite's own socket.

export const TO_TAB = 'fiberscope:to-tab'
export const FROM_TAB = 'fiberscope:from-tab'

/** With no tool, it only asks whether the tab is running. */
export interface Question {
  id: number
  tool?: { name: string; input: unknown }
}

/** With no id, it only says that the tab is there. */
export interface TabMessage {
  id?: number
  url: string
  title: string
  text?: string
  isError?: boolean
}
