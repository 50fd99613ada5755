import { useEffect, useRef, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react'
import type { FlameBarLine, FlameChart } from '../../bridge/recording.ts'
import { grouped } from '../../core/plural.ts'
import { duration } from './amounts.ts'
import type { Choice } from './CommitPane.tsx'

/** Clicking a bar that is narrower than this share of the chart zooms in on it. */
const MIN_READABLE_WIDTH = 0.04
const TOLERANCE = 1e-9

interface Props {
  chart: FlameChart
  selected: number | undefined
  onChange: (choice: Choice) => void
}

/** A commit's renders, each below the one that it rendered in. A click selects one, and another zooms to it. */
export function Flame({ chart: { commit, focus, bars }, selected, onChange }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null)
  const current = bars.find(({ index }) => index === selected) ?? bars[0]
  const focusRow = bars.find(({ index }) => index === focus)?.row ?? 0
  const rows = Math.max(0, ...bars.map(({ row }) => row + 1))

  useEffect(() => {
    const holder = element.current!
    const bar = holder.querySelector<HTMLElement>('[aria-selected=true]')
    bar?.scrollIntoView({ block: 'nearest' })
  }, [commit, current?.index, focus])

  function choose({ index, row, width, count }: FlameBarLine, isZoom: boolean): void {
    const zooms = isZoom || count > 1 || width < MIN_READABLE_WIDTH || row < focusRow
    onChange({ commit, focus: zooms ? index : focus, selected: index })
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!current || event.altKey) return
    const { row, left, index } = current
    const inRow = (wanted: number): FlameBarLine[] =>
      bars.filter((bar) => bar.row === wanted && bar.count === 1)
    const targets: Record<string, () => FlameBarLine | undefined> = {
      ArrowLeft: () => inRow(row).findLast((bar) => bar.index < index),
      ArrowRight: () => inRow(row).find((bar) => bar.index > index),
      ArrowUp: () => inRow(row - 1).findLast((bar) => bar.index < index),
      ArrowDown: () => bars.find((bar) => bar.row === row + 1 && bar.left >= left - TOLERANCE),
      Enter: () => current,
    }
    if (!Object.hasOwn(targets, event.key)) return
    event.preventDefault()
    const target = targets[event.key]!()
    if (target)
      onChange({
        commit,
        focus: event.key === 'Enter' || target.row < focusRow ? target.index : focus,
        selected: target.index,
      })
  }

  const idOf = ({ index }: FlameBarLine): string => `fiberscope-render-${index}`
  return (
    <div
      className="flame"
      ref={element}
      role="tree"
      tabIndex={0}
      aria-label="Flame chart"
      aria-activedescendant={current && idOf(current)}
      style={{ '--rows': rows } as CSSProperties}
      onKeyDown={onKeyDown}
    >
      {bars.map((bar) => (
        <div
          key={bar.index}
          id={idOf(bar)}
          role="treeitem"
          aria-level={bar.row + 1}
          aria-selected={bar === current}
          aria-label={describe(bar)}
          title={describe(bar)}
          data-tone={toneOf(bar)}
          style={{
            top: `${(bar.row / rows) * 100}%`,
            left: `${bar.left * 100}%`,
            width: `${bar.width * 100}%`,
          }}
          onClick={() => choose(bar, bar === current)}
        >
          <span>
            {bar.name}
            {bar.count > 1 && ` ×${grouped(bar.count)}`}
            {bar.selfTime !== null && bar.selfTime >= 0.05 && <small> {duration(bar.selfTime)}</small>}
          </span>
        </div>
      ))}
    </div>
  )
}

function describe({ name, count, needless, phase, selfTime }: FlameBarLine): string {
  if (count > 1) return `${name} ×${grouped(count)}, small renders`.trim()
  const what = phase === 'update' && needless > 0 ? 'avoidable' : phase
  return `${name}${selfTime === null ? '' : ` ${duration(selfTime)}`}, ${what}`
}

export function toneOf({ isSlow, needless, count, phase }: FlameBarLine): string {
  return isSlow ? 'slow' : needless * 2 > count ? 'needless' : phase
}
