// The parts of a query that tell a node from others of its type, from the most durable to the least.
import { ownValue } from '../../core/own-value.ts'
import { quote } from '../../core/scanner.ts'
import { collapseSpace } from '../../core/text.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { originOf } from '../../fiber/components/origins.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import { propsOf } from '../../fiber/state/props.ts'
import { fiberAdapter, keyOf } from '../../fiber/tree/adapter.ts'
import { authoredIdsOf, isGeneratedId, isListItem } from '../../fiber/tree/generated-ids.ts'
import { visitAll } from '../../fiber/tree/visit.ts'

const MAX_VALUE_LENGTH = 100
const MAX_TEXTS = 3
const NAMING_PROPS = ['name', 'htmlFor', 'path', 'to', 'href']
/** These are shown to the user, so a number in one is likely to change: "Inbox (3)". */
const LABEL_PROPS = ['label', 'aria-label', 'title', 'placeholder', 'alt']
const RECORD_FIELDS = ['id', 'slug', 'name', 'title', 'label']
/** A UUID, a nanoid or a timestamp. It may come from a database, or be made anew on each load. */
const OPAQUE_ID = /^(?=.*\d)[\w-]{20,}$|\d{12}/
/** Names that routers make every page share. */
const ROUTE_NAME = /^(?:Page|Layout|Route|RouteComponent|Component|Index|Anonymous|default)$/

export interface Identity {
  /** Safe to put in a selector even where the node is the only one of its type. Empty if there is none. */
  stable: string
  /** Worth using only to tell the node from another, best first. */
  others: string[]
}

export function identityOf(item: Item): Identity {
  const props = propsOf(item)
  const [stable, others]: [string[], string[]] = [[], []]
  const opaqueIds: string[] = []
  for (const id of authoredIdsOf(item).filter(isUsable)) {
    // Outside a list, a key such as `location.key` or a counter is there to reset state.
    const mayReset = id === keyOf(item) && !isListItem(item) && /\d|^default$/.test(id) && id[0] !== '/'
    ;(mayReset ? others : OPAQUE_ID.test(id) ? opaqueIds : stable).push(`#${quote(id)}`)
  }
  for (const name of NAMING_PROPS) stable.push(...propTest(props, [name]))
  for (const test of LABEL_PROPS.flatMap((name) => propTest(props, [name])))
    (/\d/.test(test) ? others : stable).push(test)
  if (isChoice(props)) stable.push(...propTest(props, ['value']))
  if (keyOf(item) !== null && !isHost(item)) stable.push(...recordTests(props))
  const [best = '', ...rest] = [...stable, ...opaqueIds]
  return { stable: best, others: [...rest, ...others] }
}

/**
 * A node's name. A name that every page has is followed by its file, unless the route's path already tells the
 * pages apart: a rule with a file applies only once the source maps have loaded.
 */
export function typeTestOf(item: Item, ancestors: readonly Item[] = []): string {
  const name = nameOf(item)
  const file = ROUTE_NAME.test(name) && !hasOwnRoute(ancestors) ? originOf(item)?.file : undefined
  return (name.length > MAX_VALUE_LENGTH ? '*' : quote(name)) + (file ? `:file(${quote(file)})` : '')
}

/** React Router's own component for a route. Two routes can render the same components. */
export function routeTestOf(item: Item): string {
  return propTest(propsOf(item), ['match', 'route', 'path'])[0] ?? ''
}

/** An index route has no path, and one with a wildcard may hold several pages. */
function hasOwnRoute(ancestors: readonly Item[]): boolean {
  const route = ancestors.findLast((each) => ['match', 'route'].reduce(ownValue, propsOf(each) as unknown))
  return route !== undefined && /^[^*]+$/.test(routeTestOf(route))
}

/** Whether a node wraps content that its parent wrote. */
export function hasChildren(item: Item): boolean {
  return ownValue(propsOf(item), 'children') != null
}

/** Tests for a node's first texts. Text that a component makes itself may be its state, unless it is a list's item. */
export function textTestsOf(item: Item): string[] {
  const texts: string[] = []
  if (!hasChildren(item) && keyOf(item) === null) return texts
  visitAll(item, true, (each) => {
    const text = texts.length < MAX_TEXTS ? fiberAdapter.text!(each) : null
    if (text === null) return undefined
    const words = collapseSpace(text).trim().slice(0, MAX_VALUE_LENGTH)
    // A number by itself is likely a count or a time. One in a code, such as TASK-12, is not.
    if (/\p{L}/u.test(words) && !/(?:^|[^\p{L}\d-])\d/u.test(words)) texts.push(`:text(${quote(words)})`)
    return true
  })
  return texts
}

/** A tab or an option, whose `value` names it. The `value` of a control is its state. */
function isChoice(props: unknown): boolean {
  if (ownValue(props, 'children') == null || typeof ownValue(props, 'value') !== 'string') return false
  return !Object.keys(props as object).some((name) => /^on\w*Change$/.test(name))
}

/** Such as `[order.id=42]`, for a list's item that gets its record as a prop. */
function recordTests(props: unknown): string[] {
  const names = Object.keys(props ?? {}).filter((name) => /^[a-z]+$/i.test(name) && name !== 'children')
  const records = names.filter((name) => typeof ownValue(props, name) === 'object')
  return RECORD_FIELDS.flatMap((field) => records.flatMap((name) => propTest(props, [name, field])))
}

function propTest(props: unknown, path: string[]): string[] {
  const value = path.reduce(ownValue, props)
  const text = typeof value === 'string' || typeof value === 'number' ? `${value}` : ''
  return isUsable(text) && !isGeneratedId(text) ? [`[${path.join('.')}=${quote(text)}]`] : []
}

function isUsable(text: string): boolean {
  return text !== '' && text.length <= MAX_VALUE_LENGTH
}
