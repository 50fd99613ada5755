import { idsOf } from '../../fiber/tree/adapter.ts'
import { kindOf, nameOf } from '../../fiber/components/names.ts'
import { lineOf } from '../../inspector/print.ts'
import type { Params } from '../../bridge/requests.ts'
import { visitListed, type ViewSpec } from './search/view-walk.ts'

/** Serializes the matches, or every node that passes the filters, including those in collapsed rows. */
export function exportTree(spec: ViewSpec, { format, onlyMatches }: Params<'exportTree'>): string {
  const parts: string[] = []
  /** The nesting levels of the unclosed nodes. `JSON.stringify` would overflow the stack on a deep tree. */
  const open: number[] = []

  visitListed(onlyMatches ? spec : { ...spec, query: null }, (node, depth, nesting) => {
    if (onlyMatches && !spec.query) return
    let closing = ''
    for (; open.length > 0 && open.at(-1)! >= nesting; open.pop()) closing += ']}'
    if (format === 'text') parts.push(`${lineOf(node, open.length)}\n`)
    else {
      const [name, id = null] = [nameOf(node), ...idsOf(node)]
      const fields = JSON.stringify({ name, kind: kindOf(node), id, depth }).slice(0, -1)
      parts.push(`${closing && `${closing},`}\n${fields},"children":[`)
    }
    open.push(nesting)
  })
  return format === 'text' ? parts.join('') : `[${parts.join('')}${']}'.repeat(open.length)}\n]\n`
}
