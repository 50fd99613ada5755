import { quote } from '../../core/scanner.ts'
import { MAX_HOOK_ROWS } from '../../bridge/hook-replies.ts'
import type { ValueLine } from '../../bridge/replies.ts'
import { MAX_PATH_LENGTH, type Params, type ValuePath } from '../../bridge/requests.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { childrenOf, GETTER, STRING_CHUNK, type Child } from '../../fiber/values/children.ts'
import { uncopyableReason } from '../../fiber/values/copy-with.ts'
import { labelOf, typedPreviewOf } from '../../fiber/values/preview.ts'
import { valueAtPath } from '../../fiber/values/read-path.ts'
import type { GetterResults } from './getter-results.ts'
import type { Section } from './node-values.ts'
import { editTextOf } from './value-text.ts'

const PAGE_SIZE = 50
const MAX_LINES = 2000

/** What a value takes from those around it. */
interface ParentValue {
  path: ValuePath
  /** The path as a query would write it. Null outside props, and where there is no way to write it. */
  keys: string[] | null
  isAssignable: boolean
  readOnlyReason: string | null
}

/** A node's values as lines: each section, and one page below each value that is open. */
export function valueLinesOf(
  location: Location,
  sections: readonly Section[],
  open: Params<'details'>['open'],
  getters: GetterResults,
): ValueLine[] {
  const offsets = new Map(open.map(({ path, offset }) => [JSON.stringify(path), offset]))
  const lines: ValueLine[] = []

  const props = sections.find(({ name }) => name === 'props')?.value

  function add({ path, keys, isAssignable, readOnlyReason }: ParentValue, child: Child): void {
    const value = getters.valueOf(child)
    const children = child.children ?? readable(() => childrenOf(value))
    const canOpen = children !== null && children.total > 0 && path.length < MAX_PATH_LENGTH
    const asked = canOpen && lines.length < MAX_LINES ? offsets.get(JSON.stringify(path)) : undefined
    // The panel nests and folds hooks, and so needs them all.
    const size = path.length === 1 && path[0] === 'hooks' ? MAX_HOOK_ROWS : PAGE_SIZE
    const lastPage = Math.floor(((children?.total ?? 1) - 1) / size) * size
    const page =
      asked === undefined ? null : { offset: Math.min(asked, lastPage), size: size, total: children!.total }
    lines.push({
      path,
      label: labelOf(child),
      ...(path.length > 1 ? typedPreviewOf(value) : { type: 'object', preview: '' }),
      canOpen,
      page,
      editText: isAssignable && path.length > 1 ? editTextOf(value) : null,
      readOnlyReason,
      getter: child.getter ? (value === GETTER ? 'waiting' : 'run') : null,
      query: keys && queryFor(props, keys, value),
    })
    if (!page) return
    // A list of hooks is no object of the app's, and is not copied.
    const isCopied = typeof value === 'object' && (!child.children || path[0] !== 'hooks')
    const reason =
      readOnlyReason ?? (isCopied && value ? readable(() => uncopyableReason(value, location)) : null)
    for (const each of children!.slice(page.offset, page.offset + size)) {
      if (lines.length >= 1.5 * MAX_LINES) return
      const key = typeof each.label === 'string' ? each.step : each.label.key
      const isNamed = each.isAssignable && (typeof key === 'string' || typeof key === 'number')
      add(
        {
          path: [...path, each.step],
          keys: keys && isNamed ? [...keys, `${key}`] : null,
          isAssignable: isAssignable && each.isAssignable,
          readOnlyReason: reason,
        },
        each,
      )
    }
  }

  for (const { name, value, children } of sections)
    add(
      { path: [name], keys: name === 'props' ? [] : null, isAssignable: true, readOnlyReason: null },
      { step: name, label: name, value, children, isAssignable: true },
    )
  return lines
}

/** A revoked proxy throws at any question. */
function readable<Answer>(ask: () => Answer): Answer | null {
  try {
    return ask()
  } catch {
    return null
  }
}

/** Only a query that would find this node is offered. */
function queryFor(props: unknown, keys: readonly string[], value: unknown): string | null {
  const isPrimitive = value === null || ['string', 'number', 'boolean', 'bigint'].includes(typeof value)
  const text = isPrimitive ? `${value as string}` : null
  if (text === null || text.length > STRING_CHUNK || !Object.is(valueAtPath(props, keys), value)) return null
  const path = keys.map((key) => (/^[\w-]+$/.test(key) ? key : JSON.stringify(key))).join('.')
  return path.length > 5 * STRING_CHUNK ? null : `[${path}=${quote(text)}]`
}
