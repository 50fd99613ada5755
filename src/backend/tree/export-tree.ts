import { idsOf } from '../../fiber/tree/adapter.ts'
import { kindOf, nameOf } from '../../fiber/components/names.ts'
import { lineOf } from '../../inspector/print.ts'
import type { Params } from '../../bridge/requests.ts'
import { passesSwitches, walkView, type ViewSpec } from './search/view-walk.ts'

/** Every node that the filters let through, folded or not, or else the matches, each nested under the nearest other. */
export function exportTree(spec: ViewSpec, { format, onlyMatches }: Params<'exportTree'>): string {
  const parts: string[] = []
  /** The nesting of each written node that is still open. JSON is written by hand, as `stringify` recurses. */
  const open: number[] = []

  walkView(spec, (node, depth, nesting, isMatch, isFilteredOut) => {
    if (onlyMatches ? !isMatch : isFilteredOut || !passesSwitches(spec, node)) return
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
