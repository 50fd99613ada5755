import { readProp } from '../../../core/prop-test.ts'
import { search, type Criterion } from '../../../core/search.ts'
import { propsOf } from '../../../fiber/state/props.ts'
import { fiberAdapter, idsOf } from '../../../fiber/tree/adapter.ts'
import type { Item } from '../../../fiber/item.ts'
import { kindOf, nameOf } from '../../../fiber/components/names.ts'
import type { Completion } from '../../../bridge/replies.ts'
import type { Params } from '../../../bridge/requests.ts'
import { parseReactQuery } from '../../../fiber/tree/filters.ts'
import { hookCompletionsOf } from '../../hooks/hook-completions.ts'
import type { TreeView } from '../tree-view.ts'

const MAX_COMPLETIONS = 30
const MAX_WORD_LENGTH = 100

/** Words in the tree that contain the prefix: those that start with it first, then by frequency. */
export function completionsOf(view: TreeView, request: Params<'complete'>): Completion[] {
  const isAnyName = request.part === 'name' && request.within === '*'
  const counts = isAnyName ? view.names.countsByName() : countWords(view.starts, request)
  const prefix = request.prefix.toLowerCase()
  return [...counts]
    .filter(([text]) => text !== '' && text.length <= MAX_WORD_LENGTH)
    .map(([text, count]) => ({ text, count, at: text.toLowerCase().indexOf(prefix) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => Math.sign(a.at) - Math.sign(b.at) || b.count - a.count)
    .slice(0, MAX_COMPLETIONS)
    .map(({ text, count }) => ({ text, count }))
}

function countWords(starts: TreeView['starts'], request: Params<'complete'>): Map<string, number> {
  const { part } = request
  const path = request.prop.split('.')
  const counts = new Map<string, number>()
  const note = (word: string): void => void counts.set(word, (counts.get(word) ?? 0) + 1)

  search(fiberAdapter, starts, criterionOf(request), (node) => {
    const hookWords = hookCompletionsOf(node, request)
    if (hookWords) hookWords.forEach(note)
    else if (part === 'name') note(nameOf(node))
    else if (part === 'kind') note(kindOf(node))
    else if (part === 'id') idsOf(node).forEach(note)
    else if (part === 'prop') Object.keys(propsOf(node) ?? {}).forEach(note)
    else {
      const value = readProp(fiberAdapter, node, path)
      if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
        note(`${value}`)
    }
  })
  return counts
}

function criterionOf({ within, name }: Params<'complete'>): Criterion<Item> {
  try {
    return parseReactQuery(within).slice(-1)
  } catch {
    // The query is unfinished, as inside an unclosed `:has(`.
    return (node) => name === '' || nameOf(node) === name
  }
}
