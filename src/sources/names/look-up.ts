import { ownValue } from '../../core/own-value.ts'
import { isContext } from '../../fiber/components/component-types.ts'
import { displayNameOfItem } from '../../fiber/components/names.ts'
import { isLibraryOrigin, originOfDefinition, type Origin } from '../../fiber/components/origins.ts'
import { wrappedDefinitionOf } from '../../fiber/components/wrapped.ts'
import type { Item } from '../../fiber/item.ts'
import type { Finder } from './finder.ts'
import { originOfAll, type TypeKind } from './variables/candidates.ts'
import { VariableFinder, type Found } from './variables/find-variable.ts'
import { isPart } from './variables/mui.ts'

/** Functions, classes and contexts, each with a node that has it. A base class has none. */
export type Types = Map<object, Item | undefined>

/** A displayName that a styling library generates. */
const GENERATED_NAME = /^(?:styled\.[\w-]+|Styled\(.*\))$/
const WRAPPER_NAME = /^((?:[^()]+\()+)([^()]+)(\)+)$/
const INFERRED = 'It has no function of its own, so this is inferred from the source that uses it.'
const NOT_FOUND = {
  context: 'A context has no function, and the code that renders it does not show which it is.',
  styled:
    'Styled components share one function, and the code that renders this one does not show which it is.',
  made: 'A call made it, and the code that renders it does not show which.',
}

/** The origin of each function, class and context. */
export async function lookUp(types: Types, finder: Finder): Promise<[object, Origin][]> {
  const wrappers = [...types].flatMap(([key, item]) => {
    const [, before, inner, after] = WRAPPER_NAME.exec((item && displayNameOfItem(item)) ?? '') ?? []
    // In development a part of MUI has a name of its own.
    const wrapped = inner && !isPart(item!) && wrappedDefinitionOf(item!, inner)
    return wrapped ? { key, wrapped, before, inner, after } : []
  })
  const unknown = wrappers.map(({ wrapped }) => wrapped).filter((each) => !originOfDefinition(each))
  const functions = [...new Set([...types.keys(), ...unknown])].filter((key) => typeof key === 'function')
  const origins = new Map(await finder.find(functions))

  const variables = new VariableFinder(finder)
  for (const [key, item] of types) {
    const own = origins.get(key) ?? {}
    const kind = item && typeKindOf(key, own, finder)
    if (!kind) continue
    // A source that cannot be read costs only the types that it is needed for.
    const found = await variables.find(item, kind).catch(() => undefined)
    origins.set(
      key,
      merged(key, kind, displayNameOfItem(item), withoutSharedName(key, own, finder), found, finder),
    )
  }

  for (const { key, wrapped, before, inner, after } of wrappers) {
    const [origin, { name } = {}] = [origins.get(key)!, origins.get(wrapped) ?? originOfDefinition(wrapped)]
    if (name && !origin.name)
      Object.assign(origin, { name: before + name + after, generatedName: before! + inner + after })
  }
  return [...origins]
}

/** Undefined for a type that its own function identifies. */
function typeKindOf(key: object, own: Origin, finder: Finder): TypeKind | undefined {
  if (isContext(key)) return 'context'
  // React's name for a bound function says what it runs.
  if (String(ownValue(key, 'name')).startsWith('bound ')) return undefined
  const isInFactory = finder.declarationOf(key)?.isInFactory
  if (isInFactory === undefined) return !own.file || isLibraryOrigin(own) ? 'any' : undefined
  const isNameless = !own.name && (!!own.note || !ownValue(key, 'name'))
  return isInFactory && (isLibraryOrigin(own) || isNameless) ? 'made' : undefined
}

/** A library's inner function, such as `observerComponent`, gives no name to the types that share it. */
function withoutSharedName(key: object, own: Origin, finder: Finder): Origin {
  const isInner = own.name && isLibraryOrigin(own) && finder.declarationOf(key)?.isInFactory !== false
  return isInner && (/^[a-z_]|^Component$/.test(own.name!) || finder.isShared(key))
    ? { ...own, name: undefined, formerName: own.name }
    : own
}

function merged(
  key: object,
  kind: TypeKind,
  displayName: string | undefined,
  own: Origin,
  found: Found | undefined,
  finder: Finder,
): Origin {
  const generatedName = GENERATED_NAME.test(displayName ?? '') ? displayName : undefined
  const needsName = !displayName || !!generatedName
  if (!found) {
    const note = NOT_FOUND[kind === 'context' ? kind : generatedName ? 'styled' : 'made']
    const needsNote =
      needsName &&
      !own.name &&
      (kind !== 'any' || generatedName) &&
      (own.formerName || own.note || generatedName || kind === 'context')
    return needsNote ? { ...own, generatedName, note } : own
  }
  const { name, note, isVariable, ...location } = originOfAll(found.definitions)
  // A library's variable is a last resort: people know its types by the names that it gives them. But a function's
  // name is misleading if both the factory's variable and the caller's say otherwise, as with `function Grid` in MUI's Stack.
  const lacksName =
    kind === 'context' ||
    generatedName ||
    own.formerName ||
    (kind === 'made' && finder.declarationOf(key)?.holder === name)
  const chosen = isLibraryOrigin(location) && isVariable && !lacksName ? own.name : (name ?? own.name)
  const isNew =
    needsName && chosen !== (kind === 'context' ? undefined : (generatedName ?? ownValue(key, 'name')))
  return {
    ...(location.file ? location : own),
    name: isNew ? chosen : undefined,
    formerName: own.formerName ?? (own.name === chosen ? undefined : own.name),
    generatedName,
    note: note ?? (found.isRecorded ? undefined : INFERRED),
    runsLibraryCode:
      (kind === 'made' && isLibraryOrigin(own) && !found.definitions[0]!.isObserved) || undefined,
  }
}
