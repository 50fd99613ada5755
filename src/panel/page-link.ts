import { createContext, use, type PointerEvent } from 'react'
import { DisconnectedError, wholeText, type Client } from '../bridge/client.ts'
import type { Reply, TextPart } from '../bridge/replies.ts'
import type { SourceLine } from '../bridge/reply-parts.ts'
import type { Method, Params, Subject } from '../bridge/requests.ts'
import { copyText } from './clipboard.ts'
import { fullLocationOf } from './location-text.ts'
import type { Shell } from './shell.ts'

export interface Notice {
  text: string
  isError: boolean
}

/** What every part of the panel needs to act on the page. It stays the same while the page does. */
export interface PageLink {
  client: Client
  shell: Shell
  /** Sends a request, and shows its error if it fails. */
  run: <M extends Method>(method: M, params: Params<M>, then?: (reply: Reply<M>) => unknown) => void
  say: (text: string) => void
  report: (error: unknown) => void
  /** Copies a text, fetching the rest of it first if it is long. */
  copy: (text: string | TextPart, what: string) => Promise<void>
  search: (query: string) => void
  /** Opens a line in the editor or in DevTools, or else copies its location. */
  openLine: (source: SourceLine) => void
  /** Handlers that outline a subject on the page while the pointer is on an element. */
  outlining: (subject: Subject) => {
    onPointerEnter: (event: PointerEvent) => void
    onPointerLeave: () => void
  }
}

export const PageLinkContext = createContext<PageLink | null>(null)

export function usePageLink(): PageLink {
  return use(PageLinkContext)!
}

interface Parts extends Pick<PageLink, 'client' | 'shell' | 'search'> {
  notify: (notice: Notice) => void
  element: HTMLElement | null
}

export function createPageLink({ notify, element, ...parts }: Parts, report: PageLink['report']): PageLink {
  const { client } = parts
  const say = (text: string): void => notify({ text, isError: false })
  const run: PageLink['run'] = (method, params, then) =>
    void client.request(method, params).then(then).catch(report)
  const copy: PageLink['copy'] = async (text, what) => {
    await copyText(typeof text === 'string' ? text : await wholeText(client, text), element!)
    say(`Copied ${what}.`)
  }

  // An element that is removed from under the pointer gets no event of its leaving.
  let hovered: Element | null = null
  const removals = new MutationObserver(() => hovered?.isConnected === false && endOutline())
  function endOutline(): void {
    hovered = null
    removals.disconnect()
    run('outline', { subject: null })
  }

  return {
    ...parts,
    run,
    say,
    report,
    copy,
    openLine(source) {
      const { openSource } = parts.shell
      const open = async (): Promise<void> =>
        openSource ? openSource(source) : copy(fullLocationOf(source), fullLocationOf(source))
      open().catch(report)
    },
    outlining: (subject) => ({
      onPointerEnter({ currentTarget }) {
        hovered = currentTarget
        removals.observe(element!, { childList: true, subtree: true })
        run('outline', { subject })
      },
      onPointerLeave: endOutline,
    }),
  }
}

/** A lost connection is no news to show: the shell says so, and reconnects. */
export function noticeOf(error: unknown): Notice | null {
  if (error instanceof DisconnectedError) return null
  return { text: error instanceof Error ? error.message : 'Something went wrong.', isError: true }
}
