import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight } from 'lucide-react'
import { useState, type CSSProperties, type ReactNode } from 'react'
import { TYPES_PER_PAGE, type RenderRef, type TypeColumn } from '../../bridge/recording.ts'
import { grouped } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { duration } from './amounts.ts'
import { Before } from './Before.tsx'
import { Sentence } from './Sentence.tsx'

const TITLES: readonly (readonly [TypeColumn, string])[] = [
  ['name', 'Component'],
  ['renders', 'Renders'],
  ['avoidable', 'Avoidable'],
  ['remounts', 'Remounts'],
  ['time', 'Own time'],
]

interface Props {
  hasTimes: boolean
  hasBaseline: boolean
  /** Whether the components may be on the page. */
  isLive: boolean
  onShow: (position: RenderRef, from: HTMLElement) => void
}

/** The recording by component, the costliest first. */
export function TypeTable({ hasTimes, hasBaseline, isLive, onShow }: Props): ReactNode {
  const link = usePageLink()
  const [order, setOrder] = useState({ column: null as TypeColumn | null, isAscending: false, page: 0 })
  const { total = 0, page = 0, types = [] } = useRemote(link, 'recordedTypes', order) ?? {}
  const sorted = order.column ?? (hasTimes ? 'time' : 'renders')
  const start = page * TYPES_PER_PAGE
  const waste = (count: number): ReactNode => (
    <span role="cell" className={count > 0 ? 'waste' : 'muted'}>
      {grouped(count)}
    </span>
  )

  return (
    <>
      <div
        className="type-table"
        role="table"
        aria-label="Renders by component"
        aria-rowcount={total + 1}
        data-compared={hasBaseline || undefined}
        data-timed={hasTimes || undefined}
      >
        <div className="type-table-titles" role="row" aria-rowindex={1}>
          {TITLES.filter(([column]) => hasTimes || column !== 'time').map(([column, title]) => (
            <span
              key={column}
              role="columnheader"
              aria-sort={column === sorted ? (order.isAscending ? 'ascending' : 'descending') : undefined}
            >
              <button
                type="button"
                onClick={() =>
                  setOrder({
                    column,
                    isAscending: column === sorted ? !order.isAscending : column === 'name',
                    page: 0,
                  })
                }
              >
                {title}
                {column === sorted &&
                  (order.isAscending ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
              </button>
            </span>
          ))}
          <span role="columnheader" className="type-cause">
            Commonest cause
          </span>
        </div>
        {types.map(
          ({ name, file, renders, avoidable, remounts, time, cause, before, share, example }, position) => (
            <div
              key={position}
              role="row"
              aria-rowindex={start + position + 2}
              style={{ '--share': Math.min(1, share) } as CSSProperties}
              {...(isLive && link.outlining({ of: 'type', name }))}
            >
              <span role="cell" className="clipped" title={file ?? undefined}>
                {example ? (
                  <button
                    type="button"
                    className="link name"
                    onClick={(event) => onShow(example, event.currentTarget)}
                  >
                    {name}
                  </button>
                ) : (
                  <span className="name">{name}</span>
                )}
              </span>
              <span role="cell">
                <Before value={before ? grouped(before.renders) : undefined} />
                {grouped(renders)}
              </span>
              {waste(avoidable)}
              {waste(remounts)}
              {hasTimes && (
                <span role="cell">
                  <Before value={before?.time == null ? undefined : duration(before.time)} />
                  {time === null ? '–' : duration(time)}
                </span>
              )}
              <span role="cell" className="type-cause clipped">
                <Sentence text={cause} />
              </span>
            </div>
          ),
        )}
      </div>
      {total > TYPES_PER_PAGE && (
        <div className="type-pages">
          <IconButton
            icon={ChevronLeft}
            label="Previous components"
            isOff={page === 0}
            onClick={() => setOrder({ ...order, page: page - 1 })}
          />
          {grouped(start + 1)}–{grouped(start + types.length)} of {grouped(total)}
          <IconButton
            icon={ChevronRight}
            label="Next components"
            isOff={start + types.length >= total}
            onClick={() => setOrder({ ...order, page: page + 1 })}
          />
        </div>
      )}
    </>
  )
}
