import { ownValue } from '../core/own-value.ts'
import { isDomNode } from '../fiber/dom/dom-links.ts'
import type { Item } from '../fiber/item.ts'
import type { ResolvedTarget } from '../rules/rule.ts'
import { nodesTarget, queryTarget } from '../rules/targets.ts'
import { LiveNode, type NodeOwner } from './live-node.ts'
import type { Target, TargetOptions, TreeNode } from './types.ts'

/** Turns what a caller passed into the form that searches and rules work with, or throws. */
export function resolveTarget(owner: NodeOwner, target: Target, options?: TargetOptions): ResolvedTarget {
  if (typeof target === 'string') return queryTarget(target)
  if (Array.isArray(target)) return nodesTarget(target.map(itemOf))
  if (LiveNode.itemOf(target)) return nodesTarget([itemOf(target)])

  const where = ownValue(target, 'where') as ((node: TreeNode) => boolean) | undefined
  if (typeof target === 'object' && typeof where === 'function') {
    return { type: 'predicate', test: (item, depth) => where(owner.nodeOf(item, depth)) }
  }
  if (ownValue(target, 'props') && ownValue(target, '$$typeof')) {
    throw new TypeError('A target cannot be a React element. Pass its component: Button, not <Button />.')
  }
  if (typeof target === 'function' || ownValue(target, '$$typeof')) {
    return { type: 'component', component: target, derived: options?.derived === true }
  }
  if (typeof target === 'symbol') return builtInTarget(target)
  if (isDomNode(target)) throw new TypeError('A target cannot be a DOM element. Pass fromElement(element).')
  const found = target === null ? 'null' : typeof target
  throw new TypeError(
    `A target is a query, a component, { where }, a node or an array of nodes. Found ${found}.`,
  )
}

/** React's own components are symbols, though their types say otherwise. */
function builtInTarget(type: symbol): ResolvedTarget {
  const kind = /^react\.(suspense|activity|profiler|view_transition)$/.exec(type.description ?? '')?.[1]
  if (kind) return queryTarget(`:kind(${kind.replace('_', '')})`)
  throw new TypeError(`${type.toString()} cannot be a target, as it makes no node in the tree.`)
}

function itemOf(node: unknown): Item {
  const item = LiveNode.itemOf(node)
  if (!item) throw new TypeError('An array that is a target may hold only nodes.')
  return item
}

/** A rule runs its predicate inside React's commits, where an error has no caller to go to. */
export function withQuietPredicate(target: ResolvedTarget): ResolvedTarget {
  if (target.type !== 'predicate') return target
  let hasWarned = false
  const test = (item: Item, depth: number): boolean => {
    try {
      return target.test(item, depth)
    } catch (error) {
      if (!hasWarned)
        console.warn("Fiberscope: a rule's predicate threw. That node counts as no match.", error)
      hasWarned = true
      return false
    }
  }
  return { type: 'predicate', test }
}
