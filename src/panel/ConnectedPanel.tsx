import { useCallback, useEffect, useLayoutEffect, useMemo, useState, type ReactNode } from 'react'
import type { Client } from '../bridge/client.ts'
import type { WordOptions } from '../bridge/requests.ts'
import { MAX_QUERY_LENGTH } from '../core/parse.ts'
import { createPageLink, noticeOf, PageLinkContext, type Notice } from './page-link.ts'
import { PanelBody } from './PanelBody.tsx'
import { useSettings } from './settings.ts'
import type { Shell } from './shell.ts'

interface Props {
  client: Client
  shell: Shell
  element: HTMLElement
  text: string
  onTextChange: (text: string) => void
  notify: (notice: Notice | null) => void
}

const PLAIN_WORD: WordOptions = { isLoose: false, ignoresFilters: false }
const NO_LINE = 'No line of yours is known for that element. It takes a development build, or source maps.'

/** One character over the limit is enough for the page to refuse it, and a huge paste never crosses. */
const bounded = (query: string): string => query.slice(0, MAX_QUERY_LENGTH + 1)

/** Connects the panel to a page, and tells the page what to list. */
export function ConnectedPanel({ client, shell, element, text, onTextChange, notify }: Props): ReactNode {
  const [settings, changeSettings, chosen] = useSettings()
  const report = useCallback((error: unknown) => notify(noticeOf(error)), [notify])
  const link = useMemo(
    () => createPageLink({ client, shell, element, notify, search: onTextChange }, report),
    [client, shell, element, onTextChange, notify, report],
  )
  const { run } = link
  const { wrappers, showsElements } = settings
  const onlyOwnCode = chosen.has('onlyOwnCode') ? settings.onlyOwnCode : null
  const isCompact = !settings.listsEveryNode
  // The options hold for one word.
  const [wordChoice, setWordChoice] = useState({ text, options: PLAIN_WORD })
  if (wordChoice.text !== text) setWordChoice({ text, options: PLAIN_WORD })
  const word = wordChoice.options
  const changeWord = (change: Partial<WordOptions>): void =>
    setWordChoice({ text, options: { ...word, ...change } })

  // Ahead of every request for rows, so that the page builds them once.
  useLayoutEffect(() => {
    const view = {
      query: bounded(text),
      word,
      wrappers: bounded(wrappers),
      showsElements,
      onlyOwnCode,
      isCompact,
    }
    client.request('setView', view).catch(report)
  }, [client, report, text, word, wrappers, showsElements, onlyOwnCode, isCompact])
  useEffect(() => client.on('pickedUnlisted', () => onTextChange('')), [client, onTextChange])
  useEffect(
    () =>
      client.on('pickedLine', () =>
        run('pickedLine', {}, (line) => (line ? link.openLine(line) : link.say(NO_LINE))),
      ),
    [client, run, link],
  )

  return (
    <PageLinkContext value={link}>
      <PanelBody
        element={element}
        text={text}
        word={word}
        changeWord={changeWord}
        settings={settings}
        changeSettings={changeSettings}
        chosenShare={chosen.has('sideShare') ? settings.sideShare : null}
      />
    </PageLinkContext>
  )
}
