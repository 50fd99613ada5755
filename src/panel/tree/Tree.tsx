import { useId, useState, type CSSProperties, type ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { useHasPainted } from '../use-has-painted.ts'
import { indentationOf } from './indentation.ts'
import { NoRows } from './NoRows.tsx'
import { TreeRow } from './TreeRow.tsx'
import { useRowWindow } from './use-row-window.ts'
import { useTreeKeys } from './use-tree-keys.ts'

export function Tree({ status }: { status: Status | undefined }): ReactNode {
  const { run } = usePageLink()
  const id = useId()
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null)
  const view = useRowWindow(scroller)
  const { rows = [], start = 0, total, activeIndex = null } = view.answer ?? {}
  const firstVisible = Math.max(start, Math.floor(view.top))
  const visibleRows = rows.slice(
    firstVisible - start,
    Math.max(0, Math.ceil(view.top + view.visible) - start),
  )
  const hasPainted = useHasPainted()
  // The page sends some rows on either side, for scrolling.
  const [first, drawn] = hasPainted ? [start, rows] : [firstVisible, visibleRows]
  const indentation = indentationOf(
    (visibleRows.length > 0 ? visibleRows : rows).map((row) => row.level),
    view.width,
  )
  const activeRow = activeIndex === null ? undefined : drawn[activeIndex - first]
  const onKeyDown = useTreeKeys(status?.active ?? null, activeRow, Math.max(1, Math.floor(view.visible) - 1))

  return (
    <>
      <div
        ref={setScroller}
        className="tree"
        role={total ? 'tree' : undefined}
        aria-label={total ? 'Components' : undefined}
        aria-multiselectable={total ? true : undefined}
        aria-activedescendant={activeRow && `${id}${activeRow.handle}`}
        data-searching={status?.matches == null ? undefined : ''}
        tabIndex={total ? 0 : undefined}
        onScroll={view.onScroll}
        onKeyDown={onKeyDown}
        onKeyUp={({ key }) => {
          const top = visibleRows.find((row) => row.isMatch) ?? visibleRows[0]
          if (key === 'Tab' && top && status?.active == null)
            run('select', { handle: top.handle, mode: 'keep' })
        }}
      >
        <div
          className="rows"
          style={{ height: view.height, '--step': `${indentation.step}px` } as CSSProperties}
        >
          {drawn.map((row, offset) => (
            <TreeRow
              key={row.folded?.head ?? row.handle}
              id={`${id}${row.handle}`}
              row={row}
              isActive={row === activeRow}
              hasToggles={hasPainted}
              steps={indentation.stepsOf(row.level)}
              offset={view.offsetOf(first + offset)}
            />
          ))}
        </div>
      </div>
      {total === 0 && status && <NoRows status={status} />}
    </>
  )
}
