import { Sparkle } from 'lucide-react'
import { Fragment, type MouseEvent, type ReactNode } from 'react'
import type { NodeLink, Row } from '../../bridge/replies.ts'
import { grouped } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'

/** The kinds that are not obvious from the name. */
const BADGED_KINDS = new Set(['class', 'memo', 'lazy', 'server'])

function badgeOf({ tested, kind, folded }: Row): string {
  const isAlone = !folded || folded.depths[0] === folded.depths[1]
  return tested.length === 0 && BADGED_KINDS.has(kind) && isAlone ? kind : ''
}

/** The nodes that a row names, each with its id. */
function namesOf(row: Row): (NodeLink & Pick<Row, 'id' | 'indexKey'>)[] {
  const { handle, name, folded } = row
  return (folded?.named ?? [{ handle, name }]).map((link) => {
    const id = !folded ? row.id : folded.id?.after === link.handle ? folded.id.text : null
    return { ...link, id, indexKey: id === null && link.handle === handle ? row.indexKey : undefined }
  })
}

function unfoldTextOf({ folded, canRefold }: Row): string {
  if (canRefold) return 'fold'
  return folded?.unnamed ? `+${grouped(folded.unnamed)}` : ''
}

/** The label's text for screen readers, starting with the row's main node. */
export function ariaLabelPartsOf(row: Row): string[] {
  const names = namesOf(row)
  const titles = names.map(
    ({ name, id, indexKey }) => name + (id !== null ? ` #${id}` : indexKey ? ` [${indexKey}]` : ''),
  )
  const own = names.findIndex(({ handle }) => handle === row.handle)
  return [
    ...(own > 0 ? [titles[own]!, 'in'] : []),
    ...titles,
    ...row.tested.map((prop) => `${prop.name}=${prop.preview}`),
    badgeOf(row),
    ...(row.marks?.labels.map(({ text }) => text) ?? []),
    unfoldTextOf(row),
    row.omitted ? `${grouped(row.omitted)} more like it` : '',
    ...(row.folded?.ownWithoutDom.map(({ name }) => name) ?? []),
  ]
}

/** A row's names, id and tested props, and the button that unfolds it. `children` are its marks. */
export function RowLabel({ row, children }: { row: Row; children: ReactNode }): ReactNode {
  const { run } = usePageLink()
  const { handle, folded, canRefold } = row
  const badge = badgeOf(row)

  function toggleChain(event: MouseEvent): void {
    event.stopPropagation()
    run('unfoldChain', { handle, isUnfolded: !canRefold })
  }

  return (
    <span className="label" title={folded ? undefined : ariaLabelPartsOf(row).join(' ').trim()}>
      {namesOf(row).map((link, index) => (
        <Fragment key={link.handle}>
          {index > 0 && <span className="joint"> › </span>}
          <span
            className={link.handle === handle ? 'name' : 'wrapper'}
            title={folded && link.name}
            data-handle={link.handle}
          >
            {link.name}
          </span>
          {link.id !== null && <span className="id"> #{link.id}</span>}
          {link.indexKey && (
            <span className="index-key" title="Its key is its index in the list">
              {' '}
              [{link.indexKey}]
            </span>
          )}
          {link.handle === handle && row.marks?.isCompiled && (
            <span className="compiled" title="Memoized by React Compiler">
              <Sparkle aria-hidden />
            </span>
          )}
        </Fragment>
      ))}
      {row.tested.map((prop, index) => (
        <Fragment key={index}>
          <span className="tested-name"> {prop.name}</span>
          <span className="tested-value">={prop.preview}</span>
        </Fragment>
      ))}
      {badge && <span className="kind"> {badge}</span>}
      {children}
      {(folded ?? canRefold) && (
        <span
          className="unfold"
          title={
            folded
              ? `Unfold into separate rows (+)\n${folded.summary}`.trim()
              : 'Fold these into one row again (+)'
          }
          data-idle={folded?.unnamed === 0 || undefined}
          onClick={toggleChain}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          {' '}
          {unfoldTextOf(row)}
        </span>
      )}
      {row.omitted !== undefined && (
        <span
          className="more-rows"
          title="Show the rest of this list (+)"
          onClick={(event) => {
            event.stopPropagation()
            run('openRun', { handle })
          }}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          {' '}
          {grouped(row.omitted)} more like it
        </span>
      )}
      {folded?.ownWithoutDom.map((link) => (
        <span
          key={link.handle}
          className="without-dom"
          title={`${link.name} renders no DOM`}
          data-handle={link.handle}
        >
          {' '}
          {link.name}
        </span>
      ))}
    </span>
  )
}
