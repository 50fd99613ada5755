import { SquareDashedMousePointer } from 'lucide-react'
import {
  useCallback,
  useEffect,
  useLayoutEffect,
  useMemo,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react'
import type { Client } from '../bridge/client.ts'
import type { WordOptions } from '../bridge/requests.ts'
import { MAX_QUERY_LENGTH } from '../core/parse.ts'
import { MissedHydration } from './details/Mismatch.tsx'
import { createPageLink, noticeOf, PageLinkContext, type Notice } from './page-link.ts'
import { Panes } from './Panes.tsx'
import { useRemote } from './remote.ts'
import { SearchBox } from './search/SearchBox.tsx'
import { WordNote } from './search/WordNote.tsx'
import { useSettings } from './settings.ts'
import type { Shell } from './shell.ts'
import { shortcutOf } from './shortcuts.ts'
import { SourceMaps } from './source-maps/SourceMaps.tsx'
import { BulkBar } from './toolbar/BulkBar.tsx'
import { ProblemCounters } from './toolbar/ProblemCounters.tsx'
import { ViewOptions } from './toolbar/ViewOptions.tsx'
import { useBulkScope } from './toolbar/use-bulk-scope.ts'
import { useFocusKeeper } from './use-focus-keeper.ts'
import { useHasPainted } from './use-has-painted.ts'
import { IconButton } from './widgets/IconButton.tsx'
import { Toast } from './widgets/Toast.tsx'

interface Props {
  client: Client
  shell: Shell
  element: HTMLElement
  text: string
  onTextChange: (text: string) => void
}

/** Until the user drags the splitter. The tree has all the room while nothing is selected. */
const FIRST_SIDE_SHARE = 0.5
const PLAIN_WORD: WordOptions = { isLoose: false, ignoresFilters: false }
const NO_LINE = 'No line of yours is known for that element. It takes a development build, or source maps.'

/** One character over the limit is enough for the page to refuse it, and a huge paste never crosses. */
const bounded = (query: string): string => query.slice(0, MAX_QUERY_LENGTH + 1)

export function ConnectedPanel({ client, shell, element, text, onTextChange }: Props): ReactNode {
  const [settings, changeSettings, chosen] = useSettings()
  const [notice, notify] = useState<Notice | null>(null)
  const report = useCallback((error: unknown) => notify(noticeOf(error)), [])
  const link = useMemo(
    () => createPageLink({ client, shell, element, notify, search: onTextChange }, report),
    [client, shell, element, onTextChange, report],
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
  useFocusKeeper(element)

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

  const hasPainted = useHasPainted()
  const status = useRemote(link, 'status', {})
  const bulk = useBulkScope(status)
  const isPicking = status?.isPicking === true
  const togglePicker = (): void => run('setPicking', { isOn: !isPicking })

  /** The keys do what the buttons do, except on a selected row. The status may lag behind what was just typed. */
  function actsOnMatches(target: Element): boolean {
    if (text.trim() === '') return false
    if (status?.query !== text.trim() || status.selected === 0) return true
    return bulk.scope === 'matches' && !target.closest('[role=tree]')
  }

  function onKeyDown(event: KeyboardEvent): void {
    const shortcut = event.key === 'Escape' && isPicking ? 'pick' : shortcutOf(event)
    if (!shortcut) return
    event.preventDefault()
    event.stopPropagation()
    if (shortcut === 'search') element.querySelector('input')?.select()
    else if (shortcut === 'pick') togglePicker()
    else if (shortcut === 'undo' || shortcut === 'redo') run('history', { action: shortcut })
    else if (shortcut === 'loose') changeWord({ isLoose: !word.isLoose })
    else if (actsOnMatches(event.target as Element))
      run('addRule', { effect: shortcut, subject: { of: 'matches' } })
    else
      run(
        'toggleRule',
        { axis: shortcut === 'hide' ? 'visibility' : 'input' },
        (said) => said && link.say(said),
      )
  }

  return (
    <PageLinkContext value={link}>
      <div className="panel-body" tabIndex={-1} onKeyDownCapture={onKeyDown}>
        <div className="head">
          {hasPainted ? (
            <IconButton
              icon={SquareDashedMousePointer}
              label="Pick a component on the page"
              keys="Alt+P. Click with Alt or Ctrl to open its line"
              isPressed={isPicking}
              onClick={togglePicker}
            />
          ) : (
            <span className="icon-button" />
          )}
          <SearchBox
            text={text}
            status={status}
            note={
              status?.word && (
                <WordNote
                  word={status.word}
                  matches={status.matches ?? 0}
                  options={word}
                  onChange={changeWord}
                />
              )
            }
          />
          {hasPainted ? (
            <>
              <div className="counters">
                <ProblemCounters status={status} />
                {status?.hydration.isMissed && <MissedHydration />}
              </div>
              <div className="view-tools">
                <SourceMaps />
                <ViewOptions settings={settings} onChange={changeSettings} status={status} />
              </div>
              <div className="tools">{shell.toolbar}</div>
              <BulkBar status={status} {...bulk} />
            </>
          ) : (
            <div className="bulk" />
          )}
        </div>
        <Panes
          element={element}
          hasTools={hasPainted}
          status={status}
          settings={chosen.has('sideShare') ? settings : { ...settings, sideShare: FIRST_SIDE_SHARE }}
          onChange={changeSettings}
        />
        <Toast notice={notice} onDone={notify} />
      </div>
    </PageLinkContext>
  )
}
