import { useEffect, useEffectEvent, useId, useState, type KeyboardEvent, type ReactNode } from 'react'
import type { WordOptions } from '../bridge/requests.ts'
import { HydrationNote } from './details/Mismatch.tsx'
import { ProblemsWithoutNode } from './details/Problems.tsx'
import { usePageLink } from './page-link.ts'
import { Panes } from './Panes.tsx'
import { RendersView } from './recording/RendersView.tsx'
import { useRecordingState } from './recording/use-recording-state.ts'
import { useRemote } from './remote.ts'
import { WordNote } from './search/WordNote.tsx'
import type { ChangeSettings, Settings } from './settings.ts'
import { shortcutOf } from './shortcuts.ts'
import { BulkBar } from './toolbar/BulkBar.tsx'
import { ReleaseButtons } from './toolbar/FallbackButtons.tsx'
import { ToolbarSlot } from './toolbar/toolbar-slot.ts'
import { Toolbar } from './toolbar/Toolbar.tsx'
import type { MainTab } from './toolbar/TreeTools.tsx'
import { useBulkScope } from './toolbar/use-bulk-scope.ts'
import { Tree } from './tree/Tree.tsx'
import { TypesView } from './types/TypesView.tsx'
import { useFocusKeeper } from './use-focus-keeper.ts'
import { useHasPainted } from './use-has-painted.ts'
import { TabList, TabPanel } from './widgets/Tabs.tsx'

interface Props {
  element: HTMLElement
  text: string
  word: WordOptions
  changeWord: (change: Partial<WordOptions>) => void
  settings: Settings
  changeSettings: ChangeSettings
  chosenShare: number | null
}

/** The toolbar and the panes, and the shortcuts that work anywhere in them. */
export function PanelBody(props: Props): ReactNode {
  const { element, text, word, changeWord, settings, changeSettings, chosenShare } = props
  const link = usePageLink()
  const { client, run } = link
  const id = useId()
  const [tab, setTab] = useState<MainTab>('Tree')
  const [slot, setSlot] = useState<HTMLElement | null>(null)
  const recording = useRecordingState(() => setTab('Renders'))
  useFocusKeeper(element)

  const hasPainted = useHasPainted()
  const status = useRemote(link, 'status', {})
  const bulk = useBulkScope(status)
  const isPicking = status?.isPicking === true
  // After a reload the browser's inspector selects its element again, which must not hide the load's recording.
  const showPicked = useEffectEvent(() => {
    if (isPicking || !(recording?.isFromLoad && recording.state === 'recording')) setTab('Tree')
  })
  useEffect(() => client.on('picked', () => showPicked()), [client])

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
    else if (shortcut === 'pick') run('setPicking', { isOn: !isPicking })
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

  // Beside the list of types, "Hide 1" for a row of the tree would read as if it were for a type.
  const hasBulkBar = tab === 'Tree' || (tab === 'Types' && status?.matches != null)
  const wordNote = status?.word ? (
    <WordNote word={status.word} matches={status.matches ?? 0} options={word} onChange={changeWord} />
  ) : undefined

  return (
    <ToolbarSlot value={slot}>
      <div className="panel-body" tabIndex={-1} onKeyDownCapture={onKeyDown}>
        <Toolbar
          text={text}
          status={status}
          settings={settings}
          onChange={changeSettings}
          hasTools={hasPainted}
          tab={tab}
          slotRef={setSlot}
          tabs={
            <TabList
              id={id}
              label="Views of the app"
              names={['Tree', 'Types', 'Renders']}
              live={recording?.state === 'recording' ? 'Renders' : undefined}
              current={tab}
              onChange={setTab}
            />
          }
        />
        <Panes
          hasTools={hasPainted}
          status={status}
          chosenShare={chosenShare}
          onShareChange={(sideShare) => changeSettings({ sideShare })}
          fitsContent={tab === 'Tree' && status?.matches != null}
        >
          <TabPanel id={id} current={tab}>
            {tab === 'Tree' && status && <HydrationNote hydration={status.hydration} />}
            {tab === 'Tree' && <ProblemsWithoutNode status={status} />}
            {tab === 'Tree' && <Tree status={status} />}
            {tab === 'Types' && <TypesView onSearch={() => setTab('Tree')} />}
            {tab === 'Renders' && <RendersView recording={recording} />}
          </TabPanel>
          {status && hasBulkBar && <BulkBar status={status} {...bulk} note={wordNote} />}
          {status && <ReleaseButtons forced={status.forced} />}
        </Panes>
      </div>
    </ToolbarSlot>
  )
}
