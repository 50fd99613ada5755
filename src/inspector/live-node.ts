import type { Start } from '../core/adapter.ts'
import { depthBelow, plainCursor } from '../core/cursor.ts'
import { mayHaveStaleProps, type Item } from '../fiber/item.ts'
import { propsOf } from '../fiber/state/props.ts'
import { fiberAdapter, idsOf, keyOf } from '../fiber/tree/adapter.ts'
import { isDomElement } from '../fiber/dom/dom-links.ts'
import { topmostDom } from '../fiber/dom/host-nodes.ts'
import { locate } from '../fiber/tree/locate.ts'
import { kindOf, nameOf, type NodeKind } from '../fiber/components/names.ts'
import { originOf } from '../fiber/components/origins.ts'
import { ownersOf } from '../fiber/tree/owners.ts'
import { jsxLocationOf } from '../sources/index.ts'
import { selectorIn } from '../fiber/tree/scope.ts'
import { hasSeenServerItems } from '../fiber/tree/server-items.ts'
import { classStateOf } from '../fiber/state/class-state.ts'
import { publicHooksOf, type Hook } from './hooks.ts'
import type { Session } from './session.ts'
import type { FindOptions, PublicLocation, Target, TargetOptions, TreeNode } from './types.ts'

/** What a node needs of the inspector that made it. */
export interface NodeOwner {
  readonly session: Session
  nodeOf(item: Item, depth?: number): TreeNode
  search(starts: Start<Item>[], target: Target, options: FindOptions | undefined, limit: number): TreeNode[]
  print(starts: Start<Item>[], target?: Target, options?: TargetOptions): string
}

const NO_PROPS = Object.freeze({})

/** Its fields are private, so that a test's `toEqual` or a snapshot never walks into the fibers. */
export class LiveNode implements TreeNode {
  readonly #owner: NodeOwner
  /** Either alternate. */
  #item: Item
  #depth: number | undefined

  constructor(owner: NodeOwner, item: Item, depth?: number) {
    this.#owner = owner
    this.#item = item
    this.#depth = depth
  }

  static itemOf(value: unknown): Item | undefined {
    return typeof value === 'object' && value !== null && #item in value ? value.#item : undefined
  }

  get name(): string {
    return nameOf(this.#item)
  }

  get kind(): NodeKind {
    return kindOf(this.#item)
  }

  get id(): string | null {
    return idsOf(this.#withLiveProps())[0] ?? null
  }

  get key(): string | null {
    return keyOf(this.#item)
  }

  get depth(): number {
    // React never moves a fiber to another parent, so only Server Components can change its depth.
    const location = (this.#depth === undefined || hasSeenServerItems()) && locate(this.#item)
    if (location) this.#depth = depthBelow(fiberAdapter, location.ancestors)
    return this.#depth ?? 0
  }

  get props(): Readonly<Record<string, unknown>> {
    return (propsOf(this.#withLiveProps()) ?? NO_PROPS) as Record<string, unknown>
  }

  get state(): Readonly<Record<string, unknown>> | null {
    return classStateOf(locate(this.#item)?.item ?? this.#item) as Record<string, unknown> | null
  }

  get hooks(): Hook[] {
    return publicHooksOf(this.#item)
  }

  get parent(): TreeNode | null {
    const parent = locate(this.#item)?.ancestors.at(-1)
    return parent ? this.#owner.nodeOf(parent) : null
  }

  get children(): TreeNode[] {
    const children: TreeNode[] = []
    const cursor = plainCursor(fiberAdapter, this.#below())
    for (let item; (item = cursor.next()); cursor.skip())
      children.push(this.#owner.nodeOf(item, cursor.depth))
    return children
  }

  get elements(): Element[] {
    const location = locate(this.#item)
    return location ? topmostDom(location.item).filter(isDomElement) : []
  }

  get selector(): string {
    const selector = selectorIn(this.#owner.session.scope, this.#item)
    if (selector === null)
      throw new Error(`This ${this.name} has no selector, as it is not in the inspector's tree.`)
    return selector
  }

  get hidden(): boolean {
    const location = locate(this.#item)
    return !!location && !!this.#owner.session.enforcer.verdicts.hiddenBy(location.item, location.ancestors)
  }

  get disabled(): boolean {
    const location = locate(this.#item)
    return !!location && !!this.#owner.session.enforcer.verdicts.disabledBy(location.item, location.ancestors)
  }

  get mounted(): boolean {
    return locate(this.#item) !== null
  }

  get source(): PublicLocation | null {
    // After a hot update, only the committed fiber has the new function.
    const { file, line, column } = originOf(locate(this.#item)?.item ?? this.#item) ?? {}
    return file && line && column ? { file, line, column } : null
  }

  get owner(): TreeNode | null {
    const location = locate(this.#item)
    const owner = location && ownersOf(location)[0]?.item
    return owner ? this.#owner.nodeOf(owner) : null
  }

  get usedAt(): PublicLocation | null {
    const location = jsxLocationOf(locate(this.#item)?.item ?? this.#item)
    return location?.isMapped ? { file: location.file, line: location.line, column: location.column } : null
  }

  find(target: Target, options?: FindOptions): TreeNode | null {
    return this.#owner.search(this.#below(), target, options, 1)[0] ?? null
  }

  findAll(target: Target, options?: FindOptions): TreeNode[] {
    return this.#owner.search(this.#below(), target, options, Infinity)
  }

  print(target?: Target, options?: TargetOptions): string {
    return this.#owner.print(this.#below(), target, options)
  }

  #below(): Start<Item>[] {
    const location = locate(this.#item)
    return location ? [{ ...location, exclusive: true }] : []
  }

  #withLiveProps(): Item {
    if (mayHaveStaleProps(this.#item)) this.#item = locate(this.#item)?.item ?? this.#item
    return this.#item
  }
}
