// Stores what was logged or thrown, by the node that it belongs to.
import { Emitter } from '../../core/emitter.ts'
import { guarded } from '../guarded.ts'
import type { Fiber, FiberRoot, Item } from '../internals.ts'
import { sharedState } from '../shared-state.ts'
import { ItemMap } from '../tree/item-map.ts'
import type { Problem } from './problem.ts'

/** Different messages, for each level: warnings never crowd out an error. */
const MAX_PER_NODE = 20
const MAX_WITHOUT_NODE = 50
const OVERFLOW = 'Further messages, which were not kept.'

/** `marks`: a node has a new problem, or lost one. `counts`: anything else. */
type Change = 'marks' | 'counts'

interface ProblemLog {
  /** With the type that logged them, since a hot update may have fixed it. */
  byNode: ItemMap<{ type: unknown; problems: Problem[] }>
  withoutNode: Problem[]
  /** The error that no boundary caught, after which React emptied the root. */
  crash: { root: WeakRef<FiberRoot>; problem: Problem } | null
  changes: Emitter<[Change]>
  dueChange: Change | null
}

let shared: ProblemLog | undefined

export function problemLog(): ProblemLog {
  return (shared ??= sharedState<ProblemLog>('problems.2', () => ({
    byNode: new ItemMap(),
    withoutNode: [],
    crash: null,
    changes: new Emitter(guarded),
    dueChange: null,
  })))
}

export function loggedBy(item: Item): Problem[] | undefined {
  const entry = problemLog().byNode.get(item)
  return entry?.type === (item as Fiber).type ? entry?.problems : undefined
}

/** Adds a problem to a node, or with null to those that belong to none. A repeated message is only counted. */
export function recordProblem(node: Fiber | null, problem: Problem): void {
  const { byNode, withoutNode } = problemLog()
  const problems = node
    ? (loggedBy(node) ?? byNode.set(node, { type: node.type, problems: [] }).problems)
    : withoutNode
  const peers = problems.filter(({ level }) => level === problem.level)
  const isFull = peers.length >= (node ? MAX_PER_NODE : MAX_WITHOUT_NODE)
  const same =
    peers.find(({ message, from }) => message === problem.message && from === problem.from) ??
    (isFull ? peers.find(({ message }) => message === OVERFLOW) : undefined)
  if (same) same.count += problem.count
  else problems.push(isFull ? { ...problem, message: OVERFLOW, stack: '', from: null } : { ...problem })
  reportChange(node && !same ? 'marks' : 'counts')
}

/** Forgets what was logged. A boundary keeps its error for as long as it shows it. */
export function clearLogged(): void {
  Object.assign(problemLog(), { byNode: new ItemMap(), withoutNode: [] })
  problemLog().changes.emit('marks')
}

export function onProblemsChange(listener: (change: Change) => void): () => void {
  return problemLog().changes.subscribe(listener)
}

/** In a microtask: the caller may be inside a commit whose other listeners have yet to run. */
export function reportChange(change: Change): void {
  const log = problemLog()
  if (!log.dueChange)
    queueMicrotask(() => {
      const due = log.dueChange!
      log.dueChange = null
      log.changes.emit(due)
    })
  if (log.dueChange !== 'marks') log.dueChange = change
}
