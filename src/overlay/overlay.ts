import { guarded } from '../fiber/guarded.ts'
import { listenForProblems } from '../fiber/problems/console-listener.ts'
import { persistRules, tabStore } from '../inspector/rule-store.ts'
import { createSession } from '../inspector/session.ts'
import type { Shell } from '../panel/shell.ts'
import { recordIfMarked } from '../renders/page-recording.ts'
import { growResourceTimingBuffer } from '../sources/index.ts'
import { createHost } from './host.ts'
import { isolateEvents } from './isolate-events.ts'
import { createLauncher, isToggleShortcut } from './launcher.ts'
import { openLazyDock } from './lazy-dock.ts'
import { offerTools, type RunTool } from './offer-tools.ts'
import type { OpenDock } from './open-dock.tsx'

const RULES_KEY = 'fiberscope.overlay.rules'
const OPEN_KEY = 'fiberscope.overlay.open'

export interface RunningOverlay {
  setOpen(isOpen: boolean): void
  runTool: RunTool
  stop(): void
}

/** While it is closed there is a button and the saved rules, and no React of ours has loaded. */
export function startOverlay(abilities: Pick<Shell, 'openSource'>): RunningOverlay {
  growResourceTimingBuffer()
  const session = createSession()
  recordIfMarked(session.scope)
  // React warns once, as it first renders, and that is before anyone opens the panel.
  const stopListening = listenForProblems()
  const persistence = persistRules(session, tabStore(RULES_KEY))
  let dock: OpenDock | null = null
  const launcher = createLauncher(() => (dock ? dock.focus() : toggle()))
  const host = createHost(() => launcher.element.hidden === true)
  const stopped = new AbortController()
  const { signal } = stopped
  const openState = tabStore(OPEN_KEY)
  let focusBefore: WeakRef<Element> | null = null

  function setOpen(isOpen: boolean): void {
    if (isOpen === (dock !== null)) return
    launcher.element.hidden = isOpen
    if (isOpen)
      dock = openLazyDock(
        { holder: host.layer, session, persistence, abilities, onClose: toggle, onMove },
        () => setOpen(false),
      )
    else {
      dock?.close()
      dock = null
    }
    host.place()
  }

  /** While the panel is in its own window, the launcher brings that to the front. */
  function onMove(isInWindow: boolean): void {
    launcher.element.hidden = !isInWindow
    // The next page has to open the panel, to find the window again.
    if (isInWindow) ignoringStorageErrors(() => openState.write('true'))
    host.place()
  }

  /** For the user's own opening and closing, which moves the focus and is remembered. */
  function toggle(): void {
    const hadFocus = document.activeElement === host.element
    if (!hadFocus) focusBefore = document.activeElement && new WeakRef(document.activeElement)
    setOpen(!dock)
    ignoringStorageErrors(() => openState.write(dock && 'true'))
    const before = focusBefore?.deref()
    if (dock) dock.focus()
    else if (hadFocus)
      (before instanceof HTMLElement && before !== document.body ? before : launcher.element).focus()
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!isToggleShortcut(event)) return
    event.preventDefault()
    event.stopImmediatePropagation()
    guarded(toggle)
  }

  function onSearch(event: Event): void {
    const query: unknown = (event as CustomEvent).detail
    if (typeof query !== 'string') return
    setOpen(true)
    dock!.search(query)
  }

  function showRules(): void {
    launcher.setRulesInForce(session.book.rules.filter((rule) => !rule.paused).length)
    // A rule may have hidden the modal that the overlay sits in.
    host.place()
  }

  const runTool: RunTool = async (name, input) =>
    (await import('../backend/agents/run-tool.ts')).runTool(session, name, input, signal)

  offerTools(runTool, signal)
  addEventListener('keydown', onKeyDown, { capture: true, signal })
  addEventListener('fiberscope:search', onSearch, { signal })
  isolateEvents(host.element, signal)
  host.layer.append(launcher.element)
  const stopShowingRules = session.book.onChange(showRules)
  showRules()
  ignoringStorageErrors(() => openState.read() && setOpen(true))

  return {
    setOpen,
    runTool,
    stop() {
      setOpen(false)
      stopped.abort()
      stopShowingRules()
      stopListening()
      persistence.stop()
      session.book.restart([])
      host.remove()
    },
  }
}

/** Blocked storage is reported where it loses something: with the rules. */
function ignoringStorageErrors(action: () => unknown): void {
  try {
    action()
  } catch (error) {
    if (!(error instanceof DOMException)) throw error
  }
}
