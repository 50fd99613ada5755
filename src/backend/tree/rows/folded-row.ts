import type { Row } from '../../../bridge/replies.ts'
import { clip } from '../../../core/clip.ts'
import { depthBelow } from '../../../core/cursor.ts'
import { nameOf } from '../../../fiber/components/names.ts'
import type { Item } from '../../../fiber/item.ts'
import { isDefinedByUser } from '../../../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import { valueOfItem } from '../../../fiber/tree/item-map.ts'
import { locate } from '../../../fiber/tree/locate.ts'
import { rowCountsOf } from '../../renders/row-counts.ts'
import type { Workspace } from '../../workspace.ts'
import { namedNodesOf } from './chain-names.ts'
import { shownIdOf } from '../../../fiber/tree/generated-ids.ts'

const MAX_LISTED = 12
const MAX_NAMED_WITHOUT_DOM = 2

/** Describes the other nodes folded into a row. The `required` nodes are always named; the first is the main node. */
export function describeFolded(
  { handles, session }: Workspace,
  chain: readonly Item[],
  withoutDom: readonly Item[],
  required: readonly Item[],
): Row['folded'] {
  if (chain.length === 1 && withoutDom.length === 0) return undefined
  const { visibility, input } = session.enforcer.verdicts
  const named = namedNodesOf(chain, required)
  const depthOf = (node: Item): number => depthBelow(fiberAdapter, locate(node)?.ancestors ?? [])
  // A list gives its key to the outermost wrapper of each item.
  const withId = [required[0]!, ...chain.slice(0, MAX_LISTED)].find((node) => shownIdOf(node) !== undefined)
  return {
    head: handles.of(chain[0]!),
    named: named.map((node) => handles.linkTo(node)),
    id: withId
      ? { text: clip(shownIdOf(withId)!), after: handles.of(named.includes(withId) ? withId : required[0]!) }
      : null,
    depths: [depthOf(chain[0]!), depthOf(chain.at(-1)!)],
    unnamed: chain.length - named.length + withoutDom.length,
    summary: [
      chain.length > named.length && listOf(chain, ' › '),
      withoutDom.length > 0 && `With no DOM: ${listOf(withoutDom, ', ')}`,
    ]
      .filter(Boolean)
      .join('\n'),
    renders: [...chain, ...withoutDom]
      .flatMap((node) => {
        const counts = node !== required[0] && rowCountsOf(node)
        return counts ? { name: clip(nameOf(node), 40), ...counts } : []
      })
      .sort((a, b) => b.count - a.count || b.avoidable - a.avoidable)
      .slice(0, MAX_LISTED),
    rules: withoutDom
      .flatMap((node) =>
        [visibility, input].flatMap((verdicts) => {
          const effect = valueOfItem(verdicts, node)?.rule.effect
          return effect && effect !== 'isolate' ? `${effect} ${clip(nameOf(node), 40)}` : []
        }),
      )
      .slice(0, MAX_NAMED_WITHOUT_DOM),
    ownWithoutDom: withoutDom
      .slice(0, MAX_LISTED)
      .filter(isDefinedByUser)
      .slice(0, MAX_NAMED_WITHOUT_DOM)
      .map((node) => handles.linkTo(node)),
  }
}

function listOf(nodes: readonly Item[], separator: string): string {
  const names = nodes.slice(0, MAX_LISTED).map((node) => clip(nameOf(node), 40))
  return [...names, ...(nodes.length > MAX_LISTED ? ['…'] : [])].join(separator)
}
