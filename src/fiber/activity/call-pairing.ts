// React 19 keeps an update to itself until it begins to render. During the call it only marks the root, which
// gives a stack and no owner. Later it moves the updates to their queues, in the order of the calls.
import { isInSetter } from './call-stacks.ts'
import type { Call } from './events.ts'

const MAX_CANDIDATES = 5

/** A write to the root's lanes. React also makes some for its own ends, such as a retry. */
export interface Mark {
  readonly call: Call
  /** Reports the change of a store, if the write may have been for that. */
  readonly asStore: (() => void) | null
}

/** An update that React has moved to its queue. */
export interface Queued {
  readonly setterName: string
  report(calls: readonly Call[]): void
}

/** Reports each of the updates with its call, and each store's change. */
export function pairCalls(marks: readonly Mark[], queued: readonly Queued[]): void {
  const names = [...new Set(queued.map(({ setterName }) => setterName))]
  const isSetterCall = ({ call: { stack } }: Mark): boolean =>
    stack !== null && names.some((name) => isInSetter(stack, name))
  const choices = [
    () => marks.filter(({ asStore }) => !asStore),
    () => marks,
    () => marks.filter(isSetterCall),
    // Past the budget there is no stack to ask.
    () => marks.filter((mark) => (mark.call.stack === null ? !mark.asStore : isSetterCall(mark))),
  ]
  // With a store's change and a write of React's own, a count could fit by chance, so stacks go first.
  if (marks.some(({ asStore }) => asStore)) choices.unshift(choices.pop()!)
  let setterCalls: readonly Mark[] = []
  const isPaired = choices.some((choose) => (setterCalls = choose()).length === queued.length)
  if (!isPaired) setterCalls = marks.filter((mark) => !mark.asStore || isSetterCall(mark))

  const isSetter = new Set(setterCalls)
  let next = 0
  for (const mark of marks) {
    if (!isSetter.has(mark)) mark.asStore?.()
    else if (isPaired) queued[next++]!.report([mark.call])
  }
  if (isPaired) return
  const distinct = new Map(setterCalls.map(({ call }) => [call.stack, call]))
  // One candidate would read as the answer, and the call that made an update may not have been seen at all.
  const isTelling = setterCalls.length > queued.length && distinct.size <= MAX_CANDIDATES
  for (const update of queued) update.report(isTelling ? [...distinct.values()] : [])
}
