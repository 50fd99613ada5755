import { ownValue } from '../../core/own-value.ts'
import type { Fiber } from '../internals.ts'
import { compareAttributes } from './attributes.ts'
import type { ChildrenOf, DomHistory } from './dom-history.ts'

export interface Difference {
  /** The element, text or boundary. For a node that only the server has, its parent. */
  fiber: Fiber
  attribute: string | null
  /** Read only for the differences that are kept, since markup can be long. */
  read(): [server: string, client: string]
  /** The node of the server's that differs, if there is one. */
  node?: Node
  nesting?: [inner: string, outer: string]
  isScripted?: boolean
}

export interface Context {
  history: DomHistory
  /** Attribute changes from this epoch on may be the app's own effects. */
  epoch: number
  childrenOf: ChildrenOf
  /** Whether React skips unknown nodes anywhere among the children of the container, `head` and `body`. */
  skipsUnknownNodes: boolean
}

/** What React leaves as it is in an element that it hydrates: attributes, and the HTML that it was given. */
export function compareElement(fiber: Fiber, element: Element, context: Context): Difference[] {
  const props = fiber.memoizedProps
  if (isSuppressed(props)) return []
  const changes = context.history.changesOf(element)
  const attributes = new Map<string, string>()
  // A form's controls shadow its properties.
  for (const name of Element.prototype.getAttributeNames.call(element))
    attributes.set(name, Element.prototype.getAttribute.call(element, name)!)
  for (const [name, { original, epoch }] of changes ?? []) {
    if (epoch < context.epoch) continue
    if (original === null) attributes.delete(name)
    else attributes.set(name, original)
  }
  const found = compareAttributes(fiber.type as string, props as object, attributes).map(
    ({ attribute, server, client }): Difference => ({
      fiber,
      attribute,
      node: element,
      // An attribute that is present and empty is shown by its name.
      read: () =>
        server || client ? [server ?? '', client ?? ''] : server === null ? ['', attribute] : [attribute, ''],
      isScripted: (changes?.get(attribute)?.epoch ?? Infinity) < context.epoch,
    }),
  )
  const html = ownValue(ownValue(props, 'dangerouslySetInnerHTML'), '__html')
  if (typeof html === 'string' && fiber.type !== 'noscript' && !hasHtml(element, html)) {
    const server = element.innerHTML
    const elements = [element, ...element.querySelectorAll('*')]
    // An effect, such as a syntax highlighter's, can reach into a boundary that has yet to hydrate.
    if (elements.some((each) => context.history.hasChangedSince(each, context.epoch))) return found
    const isScripted = elements.some((each) => context.history.isScripted(each))
    found.push({
      fiber,
      attribute: 'dangerouslySetInnerHTML',
      node: element,
      read: () => [server, html],
      isScripted,
    })
  }
  return found
}

function hasHtml(element: Element, html: string): boolean {
  if (element.innerHTML === html) return true
  try {
    // A document with no window runs and loads nothing.
    const copy = document.implementation
      .createHTMLDocument('')
      .createElementNS(element.namespaceURI, element.localName)
    copy.innerHTML = html
    return copy.innerHTML === element.innerHTML
  } catch {
    // Trusted Types forbid parsing it.
    return true
  }
}

export function isSuppressed(props: unknown): boolean {
  return ownValue(props, 'suppressHydrationWarning') === true
}

/** The text of an element whose only child is one, for which React makes no fiber. */
export function soleTextOf(props: unknown): string | undefined {
  const children = ownValue(props, 'children')
  return /^(?:string|number|bigint)$/.test(typeof children) ? `${children as string}` : undefined
}
