// Finds the node that a message belongs to. While React renders, that node may never mount, so messages wait for
// the commit.
import { registry } from '../commits/global-hook.ts'
import { knownRoots } from '../commits/roots.ts'
import { nameOf } from '../components/names.ts'
import { CLASS, HOST_ROOT, isHost, type Fiber, type FiberRoot } from '../internals.ts'
import { locate } from '../tree/locate.ts'
import { isNode, outerFiber } from '../tree/nodes.ts'
import { visitAll } from '../tree/visit.ts'
import { hasOwnerStacks } from '../versions.ts'
import { explainCaughtErrors, noteCaughtErrors } from './caught-errors.ts'
import { elementHandlingEvent } from './event-handlers.ts'
import {
  describeMessage,
  isError,
  messageOfCall,
  stackOfError,
  type Message,
  type Source,
} from './messages.ts'
import { recordProblem } from './problem-log.ts'

/** StrictMode gathers some warnings, and prints each once with the names of all its components. */
const GATHERED = /^[^]*?((?:UNSAFE_)?componentWill\w+|Legacy context)[^]*following components: (.+)/
/** A mock server such as MSW warns of each request that it does not know. Ours are no problem of the page's. */
const OWN_REQUEST = /\/__fiberscope\/|virtual:fiberscope/

let waiting: Message[] = []
/** The waiting messages by fiber and text, so that a repeat costs no stack trace. */
let index = new Map<Fiber | null, Map<string, Message>>()
let isFlushDue = false
/** Up to React 18, a development build throws a handler's error at the window twice. */
let lastThrown: WeakRef<Error> | undefined

/** Takes a call to the console, or an uncaught error. The stack trace ends at the caller of `callee`. */
export function enqueueMessage(source: Source, values: unknown[], callee: Function): void {
  try {
    const error = source === 'warn' ? undefined : values.find(isError)
    const running = runningFiber()
    if (source === 'throw' && error) {
      // Several components may throw one error object as they render.
      if (lastThrown?.deref() === error && !running) return
      lastThrown = new WeakRef(error)
    }
    const fiber = running ?? elementHandlingEvent(callee, error && stackOfError(error))
    const text = messageOfCall(values)
    if (source === 'warn' && OWN_REQUEST.test(text)) return
    const repeated = index.get(fiber)?.get(source + text)
    if (repeated) {
      repeated.problem.count++
      return
    }

    const message = describeMessage({ source, text, fiber, error, callee })
    waiting.push(message)
    // Errors are paired with boundaries by their order, so each has to stay.
    if (error || message.report) noteCaughtErrors()
    else index.set(fiber, (index.get(fiber) ?? new Map<string, Message>()).set(source + text, message))
    registry().listeners.add(flush)
    if (!isFlushDue) queueMicrotask(afterTask)
    isFlushDue = true
  } catch {
    // A warning of ours would come back here.
  }
}

function runningFiber(): Fiber | null {
  for (const renderer of registry().renderers.values()) {
    const fiber = renderer?.getCurrentFiber?.()
    if (fiber) return fiber
  }
  return null
}

/** What is logged in an effect or a handler may have no commit after it. */
function afterTask(): void {
  isFlushDue = false
  lastThrown = undefined
  flush(null)
}

function flush(committed: FiberRoot | null): void {
  // A root that the hook does not report is seen before its layout effects, in which React logs the errors.
  if (committed?.current.child && !registry().heard.has(committed)) return
  const messages = explainCaughtErrors(waiting, committed).filter(({ report, error }) => !report || error)
  waiting = []
  index = new Map()
  const unmounted = new Set(messages.filter(({ fiber }) => fiber && !locate(fiber)))
  const textsByType = new Map<unknown, Set<string>>()
  for (const message of messages) {
    if (unmounted.has(message)) continue
    attribute(message)
    const type = message.fiber?.type
    textsByType.set(type, (textsByType.get(type) ?? new Set<string>()).add(message.problem.message))
  }
  for (const message of unmounted) {
    const root = rootOf(message.fiber!)
    if (root && root !== committed) waiting.push(message)
    // After an error React discards the whole render, and its second try logs everything again.
    else if (!textsByType.get(message.fiber!.type)?.has(message.problem.message)) attribute(message)
  }
  if (waiting.length === 0) registry().listeners.delete(flush)
}

function attribute({ fiber, problem, isFromReact }: Message): void {
  const named = isFromReact ? componentsNamedIn(problem.message) : []
  for (const node of named) recordProblem(node, { ...problem, from: null, stack: '' })
  if (named.length > 0) return

  for (const candidate of componentsFrom(fiber, problem.message)) {
    const node = locate(candidate)?.item as Fiber | undefined
    if (node) return recordProblem(node, problem)
    problem.from ??= nameOf(candidate)
  }
  recordProblem(null, problem)
}

/** The running component, then those above it. What is wrong with an element or its key is its owner's to fix. */
function* componentsFrom(fiber: Fiber | null, text: string): Generator<Fiber> {
  const owner = fiber?._debugOwner
  // Up to React 18, keys are checked while the owner is still running.
  if (
    owner &&
    'tag' in owner &&
    (isHost(fiber) || (hasOwnerStacks(fiber) && text.includes('unique "key" prop')))
  )
    yield outerFiber(owner)
  for (let each = fiber; each; each = each.return) if (isNode(each) && !isHost(each)) yield each
}

function componentsNamedIn(text: string): Fiber[] {
  const [, feature, list] = GATHERED.exec(text) ?? []
  if (!feature) return []
  const names = list!.split(', ')
  const found: Fiber[] = []
  for (const root of knownRoots())
    visitAll(root.current, true, (item) => {
      if (item.tag !== CLASS) return true
      const type = item.type as Function & { displayName?: string }
      const usesIt = feature.includes(' ')
        ? 'contextTypes' in type || 'childContextTypes' in type
        : feature in (item.stateNode as object)
      if (usesIt && names.includes(type.displayName || type.name || 'Component')) found.push(outerFiber(item))
      return true
    })
  return found
}

function rootOf(fiber: Fiber): FiberRoot | null {
  while (fiber.return) fiber = fiber.return
  return fiber.tag === HOST_ROOT ? (fiber.stateNode as FiberRoot) : null
}
