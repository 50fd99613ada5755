import { quote } from '../../core/scanner.ts'
import type { ValueLine } from '../../bridge/replies.ts'
import { MAX_PATH_LENGTH, type Params, type ValuePath } from '../../bridge/requests.ts'
import { childrenOf, TEXT_PART, type Child, type Children } from './children.ts'
import type { Section } from './node-values.ts'
import { labelOf, sketchOf } from './preview.ts'
import { editTextOf } from './value-text.ts'

const PAGE_SIZE = 50
const MAX_LINES = 2000

/** A node's values as lines: each section, and one page below each value that is open. */
export function valueLinesOf(sections: readonly Section[], open: Params<'details'>['open']): ValueLine[] {
  const offsets = new Map(open.map(({ path, offset }) => [JSON.stringify(path), offset]))
  const lines: ValueLine[] = []

  function add(path: ValuePath, child: Child, children: Children | null): void {
    const { value, isAssignable } = child
    const canOpen = children !== null && children.total > 0 && path.length < MAX_PATH_LENGTH
    const asked = canOpen && lines.length < MAX_LINES ? offsets.get(JSON.stringify(path)) : undefined
    const lastPage = Math.floor(((children?.total ?? 1) - 1) / PAGE_SIZE) * PAGE_SIZE
    const page =
      asked === undefined
        ? null
        : { offset: Math.min(asked, lastPage), size: PAGE_SIZE, total: children!.total }
    lines.push({
      path,
      label: labelOf(child),
      ...(path.length > 1 ? sketchOf(value) : { type: 'object', preview: '' }),
      canOpen,
      page,
      editText: isAssignable && path.length > 1 ? editTextOf(value) : null,
      query: isAssignable && path[0] === 'props' ? queryFor(path.slice(1), value) : null,
    })
    for (const each of page ? children!.slice(page.offset, page.offset + PAGE_SIZE) : []) {
      if (lines.length >= 1.5 * MAX_LINES) return
      add(
        [...path, each.step],
        { ...each, isAssignable: isAssignable && each.isAssignable },
        readable(each.value),
      )
    }
  }

  for (const { name, value, children } of sections)
    add([name], { step: name, label: name, value, isAssignable: true }, children)
  return lines
}

function readable(value: unknown): Children | null {
  try {
    return childrenOf(value)
  } catch {
    return null
  }
}

function queryFor(steps: ValuePath, value: unknown): string | null {
  const isPrimitive = value === null || ['string', 'number', 'boolean', 'bigint'].includes(typeof value)
  const text = isPrimitive ? `${value as string}` : null
  if (text === null || text.length > TEXT_PART) return null
  const path = steps.map((step) => (/^[\w-]+$/.test(`${step}`) ? step : JSON.stringify(step)))
  return `[${path.join('.')}=${quote(text)}]`
}
