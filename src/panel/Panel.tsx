import { useCallback, useImperativeHandle, useState, type ReactNode, type Ref } from 'react'
import type { Client } from '../bridge/client.ts'
import { ConnectedPanel } from './ConnectedPanel.tsx'
import type { Notice } from './page-link.ts'
import { panelWindow } from './panel-window.ts'
import type { Shell } from './shell.ts'
import { ErrorBoundary } from './widgets/ErrorBoundary.tsx'
import { Toast } from './widgets/Toast.tsx'

export interface PanelHandle {
  search(query: string): void
  focus(): void
  showError(text: string): void
}

interface Props {
  /** A new client means a new page. The query is kept. */
  client: Client | null
  /** Shown while there is no client. */
  placeholder?: ReactNode
  shell: Shell
  /** For a shell that remembers the query. Keep it the same function between renders. */
  onQueryChange?: (query: string) => void
  ref?: Ref<PanelHandle>
}

const keys = new WeakMap<Client, number>()
let lastKey = 0

function keyOf(client: Client): number {
  if (!keys.has(client)) keys.set(client, ++lastKey)
  return keys.get(client)!
}

/** The one UI, for both shells. Its styles are in `styles.ts`. */
export function Panel({ client, placeholder, shell, onQueryChange, ref }: Props): ReactNode {
  const [text, setText] = useState('')
  const changeText = useCallback(
    (query: string) => {
      setText(query)
      onQueryChange?.(query)
    },
    [onQueryChange],
  )
  const [notice, notify] = useState<Notice | null>(null)
  const [element, setElement] = useState<HTMLDivElement | null>(null)
  useImperativeHandle(
    ref,
    () => ({
      search: setText,
      focus() {
        // A focused search box would bring up the on-screen keyboard, over the tree.
        const isCoarse = panelWindow().matchMedia('(pointer: coarse)').matches
        element?.querySelector<HTMLElement>(isCoarse ? '.panel-body' : 'input')?.focus()
      },
      showError: (message) => notify({ text: message, isError: true }),
    }),
    [element],
  )

  return (
    <div className="panel" data-theme={shell.theme} data-touch={shell.isTouch || undefined} ref={setElement}>
      {client ? (
        element && (
          <ErrorBoundary key={keyOf(client)}>
            <ConnectedPanel
              client={client}
              shell={shell}
              element={element}
              text={text}
              onTextChange={changeText}
              notify={notify}
            />
            <Toast notice={notice} onDone={notify} />
          </ErrorBoundary>
        )
      ) : (
        <>
          {shell.toolbar && <div className="bar end">{shell.toolbar}</div>}
          <div className="empty" role="status">
            {placeholder}
          </div>
        </>
      )}
    </div>
  )
}
