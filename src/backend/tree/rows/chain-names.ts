// A row has room for few names. These are the ones of a chain of wrappers that tell most.
import { kindOf, nameOf } from '../../../fiber/components/names.ts'
import { isHost, type Item } from '../../../fiber/item.ts'
import { isDefinedByUser } from '../../../fiber/jsx/my-code.ts'

const MAX_NAMES = 3
/** About what fits in a narrow panel. */
const MAX_CHARACTERS = 40
const PLUMBING_KINDS = new Set(['provider', 'consumer', 'suspense', 'activity', 'profiler'])
/** Made up by a library or a minifier, or said of every app. */
const PLUMBING_NAMES = /[(.]|^Anonymous$|^.{1,2}$|(?:Provider|Boundary|Context)$/

/** The node that a chain's row stands for: the outermost of those with the most telling names. */
export function mainNodeOf(chain: readonly Item[]): Item | undefined {
  return chain.length < 2 ? chain[0] : bestOf(chain)[0]
}

/** The nodes of a chain that its row names, outermost first. `required` is among them. */
export function namedNodesOf(chain: readonly Item[], required: readonly Item[]): Item[] {
  const best = bestOf(chain)
  const named = new Set([best[0]!, ...required])
  let characters = [...named].reduce((sum, node) => sum + nameOf(node).length, 0)
  // The innermost is the parent of the rows below.
  for (const node of [...best.toReversed(), ...(chain.length <= MAX_NAMES ? chain : [])]) {
    const name = nameOf(node)
    if (named.size >= MAX_NAMES) break
    if (characters + name.length > MAX_CHARACTERS || [...named].some((each) => nameOf(each) === name))
      continue
    named.add(node)
    characters += name.length
  }
  return chain.filter((node) => named.has(node))
}

function bestOf(chain: readonly Item[]): Item[] {
  // `Connect(Cart)` and `withTheme(Cart)` are there for the sake of `Cart`.
  const wrapped = new Set(chain.map((node) => /\(([^()]+)\)+$/.exec(nameOf(node))?.[1]))
  const ranks = chain.map((node): number => {
    const name = nameOf(node)
    if (isHost(node) || PLUMBING_KINDS.has(kindOf(node))) return 0
    if (isDefinedByUser(node)) return PLUMBING_NAMES.test(name) ? 3 : wrapped.has(name) ? 6 : 5
    return PLUMBING_NAMES.test(name) ? 1 : wrapped.has(name) ? 4 : 2
  })
  const highest = ranks.reduce((a, b) => Math.max(a, b))
  return chain.filter((_, index) => ranks[index] === highest)
}
