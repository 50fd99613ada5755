// Finds the differences between the server's DOM and the fibers that React committed in its place.
import { ownValue } from '../../core/own-value.ts'
import { fiberOfDom } from '../dom/dom-links.ts'
import { isHost, SINGLETON, SUSPENSE, type Fiber } from '../internals.ts'
import { align, type Features } from './align.ts'
import { normalized } from './attributes.ts'
import {
  BOUNDARY_TAG,
  clientChildrenOf,
  clientMarkupOf,
  hasContent,
  serverChildrenOf,
  serverMarkupOf,
  TEXT_TAG,
  type ClientChild,
  type ServerChild,
} from './children.ts'
import { compareElement, isSuppressed, soleTextOf, type Context, type Difference } from './compare-element.ts'
import { invalidAncestor } from './nesting.ts'

/** React hoists these, or its streaming adds them. */
const RESOURCE = /^(?:link|meta|script|style|template|title)$/

/** Compares a root or a boundary that React rendered again with the nodes that it discarded. */
export function compareDiscarded(top: Fiber, nodes: Node[], context: Context): Difference[] {
  const found: Difference[] = []
  const ancestors: ClientChild[] = []
  const misnested = new Map<Fiber, { inner: ClientChild; outer: ClientChild }>()

  function findMisnested(child: ClientChild): void {
    const isElement = isHost(child.fiber)
    const tags = ancestors.map(({ fiber }) => fiber.type as string)
    const outer = child.tag === BOUNDARY_TAG ? undefined : ancestors[invalidAncestor(child.tag, tags)]
    // What a table cannot hold is moved to before the whole table.
    const isInTable = outer && /^t(?:body|head|foot|r)$/.test(outer.tag)
    const broken = (isInTable && ancestors.findLast(({ tag }) => tag === 'table')) || outer
    if (broken && !misnested.has(broken.fiber)) misnested.set(broken.fiber, { inner: child, outer: outer! })
    if (isElement) ancestors.push(child)
    clientChildrenOf(child.fiber).forEach(findMisnested)
    if (isElement && ownValue(child.fiber.memoizedProps, 'dangerouslySetInnerHTML'))
      findInRawHtml(child.fiber)
    if (isElement) ancestors.pop()
  }

  /** The client parses `dangerouslySetInnerHTML` by itself, but the server's was parsed within its ancestors. */
  function findInRawHtml(fiber: Fiber): void {
    const tags = ancestors.map((each) => each.fiber.type as string)
    for (const { localName: tag } of (fiber.stateNode as Element).children) {
      const outer = ancestors[invalidAncestor(tag, tags)]
      if (outer && !misnested.has(outer.fiber)) misnested.set(outer.fiber, { inner: { tag, fiber }, outer })
    }
  }

  function comparePair({ tag, fiber }: ClientChild, { node, inside }: ServerChild, parent: Fiber): void {
    if (tag === BOUNDARY_TAG) {
      const showsFallback = fiber.tag === SUSPENSE && fiber.memoizedState !== null
      if (hasContent(node) && !showsFallback) compareChildren(fiber, inside!)
      return
    }
    const isText = tag === TEXT_TAG
    const props = fiber.memoizedProps
    if (!isText) found.push(...compareElement(fiber, node as Element, context))
    if (/^(?:textarea|noscript)$/.test(tag) || ownValue(props, 'dangerouslySetInnerHTML')) return
    const client = isText ? `${props as string}` : soleTextOf(props)
    if (client === undefined) return compareChildren(fiber, context.childrenOf(node))
    const server = node.textContent ?? ''
    if (normalized(server) === normalized(client) || isSuppressed(isText ? parent.memoizedProps : props))
      return
    const isScripted = [node, ...node.childNodes].some((each) => context.history.isScripted(each))
    found.push({ fiber, attribute: null, node, read: () => [server, client], isScripted })
  }

  /** React 19 keeps `html`, `head` and `body` wherever they are rendered, and all that is around them is in the body. */
  function withoutSingletons(child: ClientChild): ClientChild[] {
    const { tag, fiber } = child
    if (fiber.tag !== SINGLETON) return [child]
    const node = fiber.stateNode as Element
    if (tag === 'head') {
      comparePair(child, { tag, node }, fiber)
      return []
    }
    found.push(...compareElement(fiber, node, context))
    return clientChildrenOf(fiber).flatMap(withoutSingletons)
  }

  function compareChildren(parent: Fiber, serverNodes: Node[]): void {
    const clients = clientChildrenOf(parent).flatMap(withoutSingletons)
    const servers = serverChildrenOf(serverNodes)
    const isOuter =
      parent.return === null || /^(?:html|head|body)$/.test(isHost(parent) ? (parent.type as string) : '')
    const pairs = align(clients, servers, featuresOf)
    for (let index = 0; index < pairs.length;) {
      // A run of children that have no partner, with any misnested element that the parser may have spilled them from.
      const start = index
      const isBroken = ([client, server] = pairs[index]!): boolean =>
        !client || !server || (misnested.has(client.fiber) && differs(client, server, parent))
      while (index < pairs.length && isBroken()) index++
      const run = pairs.slice(start, index)
      const isTail = index === pairs.length
      const ownClients = run.flatMap(([client]) => client ?? [])
      const ownServers = run
        .flatMap(([, server]) => server ?? [])
        .filter(
          ({ tag, node }) =>
            !(isOuter && context.skipsUnknownNodes) ||
            !(RESOURCE.test(tag) || (tag === TEXT_TAG && !node.nodeValue!.trim())),
        )
        .filter(({ node }) => !isHiddenInput(node))
      const isSkipped = isOuter
        ? context.skipsUnknownNodes || (isTail && parent.type !== 'html')
        : isTail && (parent.type === 'form' || parent.type === 'button')
      if (ownClients.length > 0 || !isSkipped) reportRun(parent, ownClients, ownServers)
      const [client, server] = pairs[index++] ?? []
      if (client) comparePair(client, server!, parent)
    }
  }

  function differs(client: ClientChild, server: ServerChild, parent: Fiber): boolean {
    const { length } = found
    comparePair(client, server, parent)
    return found
      .splice(length)
      .some(({ attribute }) => attribute === null || attribute === 'dangerouslySetInnerHTML')
  }

  function reportRun(parent: Fiber, clients: ClientChild[], servers: ServerChild[]): void {
    const broken = clients.filter(({ fiber }) => misnested.has(fiber))
    // What the parser made of each misnested element starts at the server's element of its tag.
    const starts = servers.flatMap(({ tag, node }, at) =>
      tag === broken[0]?.tag && !isStray(node, servers[at - 1]) ? at : [],
    )
    const extras = broken.length > 0 ? [] : servers
    for (let index = 0, seen = 0; index < Math.max(clients.length, extras.length); index++) {
      const [client, server] = [clients[index], extras[index]]
      const { inner, outer } = (client && misnested.get(client.fiber)) ?? {}
      const isSplit = inner && starts.length === broken.length
      const own = isSplit
        ? servers.slice(seen && starts[seen], starts[++seen])
        : inner
          ? servers
          : server
            ? [server]
            : []
      found.push({
        fiber: (inner ?? client)?.fiber ?? parent,
        attribute: null,
        node: server?.node,
        nesting: inner && [inner.tag, outer!.tag],
        read: () => [
          own.map((each) => labelled(each, serverMarkupOf(each))).join(''),
          client ? labelled(client, clientMarkupOf(client)) : '',
        ],
        isScripted: server && context.history.isScripted(server.node),
      })
    }
  }

  clientChildrenOf(top).forEach(findMisnested)
  compareChildren(top, nodes)
  return found
}

/** A boundary has no element, so without a label both sides could read the same. */
function labelled({ tag }: { tag: string }, markup: string): string {
  return tag === BOUNDARY_TAG ? `<Suspense>${markup}</Suspense>` : markup
}

/** The empty `p` that the parser makes of an end tag whose element it has closed already. */
function isStray(node: Node, previous: ServerChild | undefined): boolean {
  return !!previous && previous.tag !== 'p' && (node as Element).outerHTML === '<p></p>'
}

/** The server adds these to a form whose action is a function, and React skips them. */
function isHiddenInput(node: Node): boolean {
  return node.nodeName === 'INPUT' && (node as HTMLInputElement).type === 'hidden' && !fiberOfDom(node)
}

function featuresOf(child: ClientChild | ServerChild): Features {
  const node = 'node' in child ? child.node : (child.fiber.stateNode as Node | null)
  if (child.tag === BOUNDARY_TAG || !node) return { tag: child.tag, text: '', className: '' }
  const className = node.nodeType === 1 ? Element.prototype.getAttribute.call(node, 'class') : null
  return { tag: child.tag, text: node.textContent ?? '', className: className ?? '' }
}
