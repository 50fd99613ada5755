import { useVirtualizer } from '@tanstack/react-virtual'
import { ArrowDown, ArrowUp } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import type { TypeLine } from '../../bridge/replies.ts'
import { grouped } from '../../core/plural.ts'
import { quote } from '../../core/scanner.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { EFFECT_BUTTONS } from '../toolbar/effects.ts'
import { useRowHeight } from '../tree/use-row-window.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { DepthChart } from './DepthChart.tsx'

const COLUMNS = {
  Type: (a: TypeLine, b: TypeLine) => a.name.localeCompare(b.name),
  Count: (a: TypeLine, b: TypeLine) => a.count - b.count,
  Depth: (a: TypeLine, b: TypeLine) => a.minDepth - b.minDepth || a.maxDepth - b.maxDepth,
}
type Column = keyof typeof COLUMNS

/** Each type among the matches, or with no search in the whole view. */
export function TypesView({ onSearch }: { onSearch: () => void }): ReactNode {
  const link = usePageLink()
  const counts = useRemote(link, 'types', {})
  const [{ column, sign }, setOrder] = useState<{ column: Column; sign: number }>({
    column: 'Count',
    sign: -1,
  })
  const types = (counts?.types ?? []).toSorted((a, b) => sign * COLUMNS[column](a, b) || COLUMNS.Type(a, b))
  const rowHeight = useRowHeight()
  const scroller = useRef<HTMLDivElement>(null)
  // oxlint-disable-next-line react/incompatible-library -- no compiler memoises this component
  const virtualizer = useVirtualizer({
    count: types.length,
    estimateSize: () => rowHeight,
    getScrollElement: () => scroller.current,
    overscan: 6,
  })

  function search(query: string): void {
    link.run('outline', { subject: null })
    link.search(query)
    onSearch()
  }

  return (
    <>
      <DepthChart counts={counts?.nodesByDepth ?? []} onChoose={(depth) => search(`:depth(${depth})`)} />
      <div
        className="types"
        role="table"
        aria-label="Component types"
        aria-rowcount={types.length + 1}
        ref={scroller}
        tabIndex={0}
      >
        <div className="type-line titles" role="row" aria-rowindex={1}>
          {(Object.keys(COLUMNS) as Column[]).map((name) => (
            <span
              key={name}
              role="columnheader"
              aria-sort={name === column ? (sign > 0 ? 'ascending' : 'descending') : undefined}
            >
              <button
                type="button"
                onClick={() =>
                  setOrder({ column: name, sign: name === column ? -sign : name === 'Count' ? -1 : 1 })
                }
              >
                {name} {name === column && (sign > 0 ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
              </button>
            </span>
          ))}
          <span role="columnheader">
            <span className="offscreen">Rules</span>
          </span>
        </div>
        <div className="rows" role="rowgroup" style={{ height: virtualizer.getTotalSize() }}>
          {virtualizer.getVirtualItems().map(({ index, start }) => {
            const { name, kind, count, minDepth, maxDepth } = types[index]!
            const subject = { of: 'type', name } as const
            return (
              <div
                key={name}
                className="type-line"
                role="row"
                aria-rowindex={index + 2}
                data-kind={kind}
                style={{ top: start }}
                {...link.outlining(subject)}
              >
                <span role="cell" className="clipped">
                  <button
                    type="button"
                    className="link name"
                    title={`Search for ${name}`}
                    onClick={() => search(quote(name))}
                  >
                    {name}
                  </button>
                </span>
                <span role="cell">{grouped(count)}</span>
                <span role="cell">{minDepth === maxDepth ? minDepth : `${minDepth}–${maxDepth}`}</span>
                <span role="cell" className="line-actions">
                  {EFFECT_BUTTONS.slice(0, 4).map(({ effect, label, icon }) => (
                    <IconButton
                      key={effect}
                      icon={icon}
                      label={`${label} every ${name}`}
                      onClick={() => link.run('addRule', { effect, subject })}
                    />
                  ))}
                </span>
              </div>
            )
          })}
        </div>
      </div>
    </>
  )
}
