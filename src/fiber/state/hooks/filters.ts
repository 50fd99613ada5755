import { Emitter } from '../../../core/emitter.ts'
import { compileValueTest } from '../../../core/prop-test.ts'
import type { ReactFilters } from '../../filter-declarations.ts'
import { innerFiber, isServerItem, type Fiber, type Item } from '../../internals.ts'
import { classStateOf } from '../class-state.ts'
import { isFormStatusContext, readsContext } from '../contexts.ts'
import { hasHooks, kindOfContextReads } from './hooks.ts'
import { slotKindsOf } from './kinds.ts'
import {
  nameOfReadContext,
  allEntriesIn,
  needsReading,
  markQueried,
  hookTreeOf,
  hookTreeOfType,
  type HookTree,
} from './hook-trees.ts'
import { statesAt, stateVariablesOf } from './named-state.ts'
import { debugLabelsOf, promisedValuesOf } from './transient-values.ts'
import { builtInNamed, hookFiberOf, renderFunctionOf, slotsTakenBy } from './slots.ts'

const namesByTree = new WeakMap<HookTree, Set<string>>()
const needs = new Emitter<[Item]>()

export const HOOK_FILTERS: ReactFilters<Item, 'state' | 'hook' | 'context'> = {
  state(test) {
    const passes = compileValueTest(test)
    return (node) => stateValuesAt(node, test.path).some(passes)
  },
  hook: (name) => (node) => callsHook(node, name),
  context(name) {
    const names = [name, `${name}Context`, name.replace(/\.(?:Provider|Consumer)$/, '')]
    const isIt = (context: object): boolean =>
      !isFormStatusContext(context) && names.includes(nameOfReadContext(context))
    const isUnnamed = (context: object): boolean =>
      !isFormStatusContext(context) && nameOfReadContext(context) === 'Context'
    return (node) => {
      const fiber = hookFiberOf(node)
      if (fiber && readsContext(fiber, isUnnamed)) requireTree(fiber)
      return !isServerItem(node) && readsContext(innerFiber(node), isIt)
    }
  },
}

/** Reports each node that a query tests before its hooks are fully named. */
export const onHooksNeeded = needs.subscribe

/** The values at a path that starts with the name of a class's state or a hook's. */
export function stateValuesAt(node: Item, path: readonly string[]): unknown[] {
  const fiber = hookFiberOf(node)
  if (fiber && (fiber.memoizedState === null || !requireTree(fiber))) return []
  return statesAt(node, path).map(({ value }) => value)
}

/** The names that `:state(…)` could find in a node. */
export function stateNamesOf(node: Item): string[] {
  const fiber = hookFiberOf(node)
  if (!fiber) return Object.keys(classStateOf(node) ?? {})
  const tree = fiber.memoizedState !== null && requireTree(fiber)
  return tree ? [...stateVariablesOf(tree).keys()] : []
}

/** The names that `:hook(…)` could find in a node. */
export function hookNamesOf(node: Item): string[] {
  const fiber = hookFiberOf(node)
  if (!fiber || !hasHooks(fiber)) return []
  return [...new Set([...(namesIn(fiber) ?? []), ...slotKindsOf(fiber)])]
}

function callsHook(node: Item, name: string): boolean {
  const fiber = hookFiberOf(node)
  if (!fiber || !hasHooks(fiber)) return false
  const kind = builtInNamed(name)
  if (kind && slotsTakenBy(kind) > 0 && (hookTreeOf(fiber)?.kinds ?? slotKindsOf(fiber)).includes(kind))
    return true
  if (kind === 'useFormStatus') return readsContext(fiber, isFormStatusContext)
  // These two have no custom namesakes, so there is nothing to read for them.
  if (kind === 'useState' || kind === 'useEffect') return false
  const names = namesIn(fiber)
  if (names?.has(name) || names?.has(`use${name}`)) return !!hookTreeOf(fiber)
  if (kind === 'use' && promisedValuesOf(fiber)?.length) return true
  if (kind === kindOfContextReads(fiber) && !hookTreeOf(fiber)?.isComplete)
    return readsContext(fiber, (context) => !isFormStatusContext(context))
  return !name.startsWith('use') && !!debugLabelsOf(fiber)?.some((label) => label() === name)
}

/** The tree of a fiber's type. Asks for it to be read if it is missing or incomplete. */
function requireTree(fiber: Fiber): HookTree | undefined {
  const type = renderFunctionOf(fiber)!
  const tree = hookTreeOfType(type)
  if (!tree?.isComplete || needsReading(type)) {
    markQueried(type)
    needs.emit(fiber)
  }
  return tree
}

/** The names and fixed labels of a fiber's hooks. */
function namesIn(fiber: Fiber): Set<string> | undefined {
  const tree = requireTree(fiber)
  if (tree && !namesByTree.has(tree))
    namesByTree.set(
      tree,
      new Set(
        allEntriesIn(tree.entries).flatMap(({ name, fixedLabel }) =>
          fixedLabel ? [name, fixedLabel] : name,
        ),
      ),
    )
  return tree && namesByTree.get(tree)
}
