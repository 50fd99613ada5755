// What was heard on the console, by the node that it is about.
import type { Fiber, FiberRoot, Item } from '../internals.ts'
import { sharedState } from '../shared-state.ts'
import { valueOfItem } from '../tree/item-map.ts'
import type { Problem } from './problem.ts'

const MAX_PER_NODE = 20

/** The error that a boundary was heard to catch. It holds for as long as the state that it caused. */
export interface Capture {
  problem: Problem
  state: [key: string, value: unknown][]
}

interface ProblemLog {
  /** With the type that logged them, since a hot update may have mended it. */
  logged: WeakMap<Item, { type: unknown; problems: Problem[] }>
  /** By the boundary's instance. */
  captures: WeakMap<object, Capture>
  /** The error that no boundary caught, after which React emptied the root. */
  crash: { root: WeakRef<FiberRoot>; problem: Problem } | null
  /** `isNew` is false if a problem has only come again. */
  listeners: Set<(isNew: boolean) => void>
}

let shared: ProblemLog | undefined

export function problemLog(): ProblemLog {
  return (shared ??= sharedState<ProblemLog>('problems.1', () => ({
    logged: new WeakMap(),
    captures: new WeakMap(),
    crash: null,
    listeners: new Set(),
  })))
}

export function loggedBy(item: Item): Problem[] | undefined {
  const entry = valueOfItem(problemLog().logged, item)
  return entry?.type === (item as Fiber).type ? entry?.problems : undefined
}

/** Returns whether the problem is new. */
export function addLogged(node: Fiber, problem: Problem): boolean {
  const { logged } = problemLog()
  const problems = loggedBy(node) ?? []
  if (node.alternate) logged.delete(node.alternate)
  logged.set(node, { type: node.type, problems })
  const same = problems.find(({ message, level }) => message === problem.message && level === problem.level)
  if (same) same.count++
  else if (problems.length < MAX_PER_NODE) return problems.push(problem) > 0
  return false
}

/** Forgets what was logged. A boundary has its error for as long as it shows it. */
export function clearLogged(): void {
  problemLog().logged = new WeakMap()
  reportProblems(true)
}

export function onProblemsChange(listener: (isNew: boolean) => void): () => void {
  problemLog().listeners.add(listener)
  return () => problemLog().listeners.delete(listener)
}

export function reportProblems(isNew: boolean): void {
  for (const listener of problemLog().listeners) listener(isNew)
}
