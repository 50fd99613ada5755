import { RotateCw } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import type { TabState } from '../tab/tab-watcher.ts'
import { adviceForUnreachable, NO_REACT, ORPHANED, type Advice } from './advice.ts'
import { evaluate } from './evaluate.ts'

const CONNECTING = 'Connecting to the page. If it is paused in the debugger, resume it.'

/** Why there is no tree, and what to do about it. */
export function Placeholder({ tab: { status, frames } }: { tab: TabState }): ReactNode {
  if (status === 'orphaned') return <AdviceText advice={ORPHANED} />
  if (frames.length === 0) return status === 'unreachable' ? <UnreachablePage /> : CONNECTING
  if (frames.some(({ isTop, isLoading }) => isTop && isLoading)) return 'Waiting for React to render…'
  return <AdviceText advice={NO_REACT} />
}

function UnreachablePage(): ReactNode {
  const [advice, setAdvice] = useState<Advice | null>(null)
  useEffect(() => {
    const update = (): void => void evaluate('location.href').then(adviceForUnreachable).then(setAdvice)
    update()
    chrome.devtools.network.onNavigated.addListener(update)
    return () => chrome.devtools.network.onNavigated.removeListener(update)
  }, [])
  return advice ? <AdviceText advice={advice} /> : CONNECTING
}

function AdviceText({ advice: { headline, remedy, offersReload } }: { advice: Advice }): ReactNode {
  return (
    <>
      <strong>{headline}</strong>
      <p>{remedy}</p>
      {offersReload && (
        <button
          type="button"
          className="text-button framed"
          onClick={() => chrome.devtools.inspectedWindow.reload({})}
        >
          <RotateCw aria-hidden /> Reload the page
        </button>
      )}
    </>
  )
}
