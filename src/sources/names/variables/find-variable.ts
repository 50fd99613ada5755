// A context has no function, and all types that one call makes, such as `styled` or `observer`, have the same one.
// Such a type is identified by its variable: the one that its module registered, or else the one that its JSX names.
import { ownValue } from '../../../core/own-value.ts'
import { knownRoots } from '../../../fiber/commits/roots.ts'
import { definitionOf, isContext, typesOf } from '../../../fiber/components/component-types.ts'
import { currentElementOf, hasRefreshedOwner } from '../../../fiber/jsx/current-element.ts'
import { isOwnedBy, jsxSiteOf, ownerFiberOf } from '../../../fiber/jsx/jsx-site.ts'
import { Placements, shapeOf, type Placement } from '../../../fiber/components/placement.ts'
import type { Item } from '../../../fiber/item.ts'
import { propsOf } from '../../../fiber/state/props.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import { locate, type Location } from '../../../fiber/tree/locate.ts'
import { nodeOf } from '../../../fiber/tree/nodes.ts'
import { sharedState } from '../../../fiber/shared-state.ts'
import { contextOf } from '../../../fiber/versions.ts'
import type { Finder } from '../finder.ts'
import { callerIn } from '../../stacks/jsx-caller.ts'
import { pace } from '../../pace.ts'
import { isLibraryFile, type Position } from '../../maps/source-file.ts'
import { declarationOf, isInFactory } from '../../syntax/declaration.ts'
import { calleeNameOf, isFunction } from '../../syntax/expressions.ts'
import { bindingAt, pathsToName, pathTo } from '../../syntax/scope.ts'
import { pathAt } from '../../syntax/walk.ts'
import { agree, candidatesAmong, type TypeKind } from './candidates.ts'
import { Evaluator, type SourceNode, type Value } from './evaluator.ts'
import { Modules } from './modules.ts'
import { drawingOf, iconsDrawing, isPart, muiNameOf, ownClassesOf, partsWithClass } from './mui.ts'
import { valuesAtEndOf, valuesBelow, rootElements, elementAt, recordedPosition, typesAt } from './output.ts'

export interface Found {
  /** Several only if all have one name. */
  definitions: SourceNode[]
  /** Whether the build itself recorded the variable or the JSX. */
  isRecorded?: boolean
}

/** It holds on to nodes, props and syntax trees, so drop it when done. */
export class VariableFinder {
  readonly #finder: Finder
  readonly #modules: Modules
  readonly #placements = new Placements()
  readonly #found = new Map<Item, Found | undefined>()

  constructor(finder: Finder) {
    this.#finder = finder
    this.#modules = new Modules(finder.maps)
  }

  async find(item: Item, kind: TypeKind): Promise<Found | undefined> {
    await pace()
    if (!this.#found.has(item)) this.#found.set(item, await this.#search(item, kind))
    return this.#found.get(item)
  }

  /** The JSX that made a node, if the source of its owner leaves no doubt. */
  async elementOf(location: Location): Promise<SourceNode | undefined> {
    const written = ownerFiberOf(location.item)
    const owner = written && locate(nodeOf(written))?.item
    const props = [propsOf(location.item), currentElementOf(location)?.props].filter(Boolean)
    const steps = owner && this.#placements.pathToElement(props, owner)
    const source = steps && (await this.#sourceOf(owner))
    const [only, ...others] = source ? await valuesAtEndOf(steps, source, this.#modules) : []
    const isSole =
      typeof only === 'object' && others.every((each) => typeof each === 'object' && each.node === only.node)
    return isSole ? only : undefined
  }

  async #search(item: Item, kind: TypeKind): Promise<Found | undefined> {
    const registered = unambiguous(await registeredValuesOf(item, this.#modules), kind)
    if (registered) return { ...registered, isRecorded: true }
    const position = await this.#jsxPositionOf(item)
    const recorded = position && unambiguous(await typesAt(position, shapeOf(item), this.#modules), kind)
    if (recorded && 'stack' in jsxSiteOf(item)!) return { ...recorded, isRecorded: true }
    // Some compilers count an added header in `__source` lines, so inference overrules those.
    const inferred = await this.#infer(item, kind)
    const isConfirmed =
      recorded && (!inferred || inferred.definitions[0]!.node === recorded.definitions[0]!.node)
    return isConfirmed ? { ...recorded, isRecorded: true } : (inferred ?? this.#byOwnJsx(item, kind))
  }

  async #jsxPositionOf(item: Item): Promise<Position | undefined> {
    const site = jsxSiteOf(item)
    if (!site || 'file' in site) return site ? recordedPosition(site, this.#modules) : undefined
    const location = hasRefreshedOwner(item) ? locate(item) : undefined
    const stack = location === undefined ? site.stack : location && currentElementOf(location)?.stack
    const frame = stack && callerIn(stack)
    return frame ? this.#finder.frames.positionOf(frame) : undefined
  }

  /** What `observer` made runs the user's function, and so the JSX of its output lies in that. */
  async #byOwnJsx(item: Item, kind: TypeKind): Promise<Found | undefined> {
    const current = locate(item)?.item
    const child = current && kind !== 'context' && outputOf(current)
    const position = child && isOwnedBy(child, current) && (await this.#jsxPositionOf(child))
    if (!position || !elementAt(position, shapeOf(child))) return undefined
    const { file, offset } = position
    const path = pathAt(file.program, offset)
    const node = path.findLast(isFunction)
    const call = path[path.indexOf(node!) - 1]
    const found =
      call &&
      calleeNameOf(call) === 'observer' &&
      unambiguous([{ node: node!, file, isObserved: true }], kind)
    return found ? { ...found, isRecorded: true } : undefined
  }

  async #infer(item: Item, kind: TypeKind): Promise<Found | undefined> {
    const location = locate(item)
    if (!location) return undefined
    const placement = this.#placements.of(location)
    const [drawing, classes] = [drawingOf(location.item), ownClassesOf(location)]
    const owner = placement.owner && (await this.#sourceOf(placement.owner))
    const outcomes: Value[][] = []
    // Of several roots, one may be a library's.
    const isInRoot = !placement.owner && placement.paths.length > 0 && knownRoots().length === 1
    const elements = isInRoot ? await rootElements(this.#modules) : []
    for (const steps of owner || isInRoot ? placement.paths : []) {
      outcomes.push(
        await (owner
          ? valuesAtEndOf(steps, owner, this.#modules)
          : valuesBelow(steps, elements, this.#modules)),
      )
      const found = unambiguous(outcomes.at(-1)!, kind)
      // Only MUI's own call shows what development calls an icon.
      if (found && (!drawing || found.definitions.every(({ node, file }) => muiNameOf(node, file))))
        return found
    }
    if (drawing) return unambiguous(await iconsDrawing(drawing, this.#modules), kind)
    const [values = ['unknown']] = outcomes
    if (!isPart(item) || !candidatesAmong(values, kind).hasUnknown) return undefined
    if (placement.owner && this.#placements.hasInContext(placement.owner, location)) return undefined
    // MUI lets props and the theme replace a part, and this one came from neither.
    const defaults = owner && isLibraryFile(owner.file) ? candidatesAmong(values, kind).definitions : []
    return (await this.#partByClass(classes, placement, location)) ?? unambiguous(defaults, kind)
  }

  /** A part with its own class, among those that the code which rendered it mentions. */
  async #partByClass(
    classes: string[],
    { components, owner }: Placement,
    location: Location,
  ): Promise<Found | undefined> {
    const parts = await partsWithClass(classes, this.#modules)
    // The classes of those further up may be passed down, so they count only if the owner calls their function.
    const callsChildren = owner && typeof ownValue(propsOf(owner), 'children') === 'function'
    for (const component of callsChildren
      ? components
      : components.slice(0, owner ? components.indexOf(owner) + 1 : 1)) {
      if (parts.length === 0 || this.#placements.hasInContext(component, location)) break
      const source = await this.#sourceOf(component)
      const mentioned = source ? parts.filter((part) => mentions(source, part)) : []
      if (mentioned.length > 0) return unambiguous(mentioned, 'made')
      // A factory, such as `createStack`, is given its part or else has one of its own.
      if (
        source &&
        isInFactory(pathTo(source.file, source.node)) &&
        parts.some(({ file }) => file.source === source.file.source)
      )
        return unambiguous(parts, 'made')
    }
    return undefined
  }

  /** The function or class whose code made a component's output. */
  async #sourceOf(component: Item): Promise<SourceNode | undefined> {
    const own = await this.#finder.definitionOf(definitionOf(component)!)
    if (!own?.file.text.includes('useObserver(') || !isLibraryFile(own.file)) return own
    const [only, other] = (await this.find(component, 'made'))?.definitions ?? []
    return only?.isObserved && !other ? only : undefined
  }
}

/** The source of the variable that holds a node's type. Empty if no module registered the type. */
async function registeredValuesOf(item: Item, modules: Modules): Promise<Value[]> {
  const registry = sharedState('variables', () => new WeakMap<object, { file: string; name: string }>())
  const types = typesOf(item).map((type) => (isContext(contextOf(type)) ? contextOf(type) : type))
  const entry = types.map((type) => registry.get(type)).findLast(Boolean)
  const file = entry && (await modules.atDiskPath(entry.file))
  const [variable, ...keys] = entry?.name.split('.') ?? []
  const binding = file && bindingAt([file.program], variable!)
  if (!binding) return []
  const evaluator = new Evaluator(modules)
  let values = await evaluator.valuesOf(binding.id, file)
  for (const key of keys) values = await evaluator.membersOf(values, key)
  return values
}

function outputOf(component: Item): Item | null | undefined {
  const child = fiberAdapter.child(component, null, 0)
  return child && nodeOf(child) === component ? outputOf(child) : child
}

function unambiguous(values: Value[], kind: TypeKind): Found | undefined {
  const { definitions, hasUnknown } = candidatesAmong(values, kind)
  return !hasUnknown && agree(definitions) ? { definitions } : undefined
}

/** In `wide ? Wide : Narrow`, either may be given the class of the other. */
function mentions({ node, file }: SourceNode, part: SourceNode): boolean {
  const { holder } = declarationOf(pathTo(part.file, part.node))
  return (
    !!holder && pathsToName(file, holder, node).some((path) => path.at(-2)!.type !== 'ConditionalExpression')
  )
}
