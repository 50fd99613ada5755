import { ownValue } from '../../core/own-value.ts'
import { isHost, isServerItem, type Fiber, type Item } from '../internals.ts'
import { definitionOf, layersOf, typesOf } from './component-types.ts'

/** Where react-redux and its like, Emotion and styled-components keep what they wrap. */
const WRAPPED_KEYS = ['WrappedComponent', '__emotion_base', 'target']
const MAX_LAYERS = 8
const MAX_FIBERS = 30

/** The function or class that a higher-order component wraps, identified by its name in the build. */
export function wrappedDefinitionOf(item: Item, builtName: string): object | undefined {
  const hasBuiltName = (definition: object | undefined): boolean => ownValue(definition, 'name') === builtName
  let layers = typesOf(item)
  for (let depth = 0; depth < MAX_LAYERS && layers.length > 0; depth++) {
    layers = layersOf(
      layers.flatMap((layer) => WRAPPED_KEYS.map((key) => ownValue(layer, key))).find(Boolean),
    )
    // A function that the minifier left with no name is called `Component`.
    const isNameless = builtName === 'Component' && layers.length === 1 && ownValue(layers[0], 'name') === ''
    if (isNameless || hasBuiltName(layers.at(-1))) return layers.at(-1)
  }
  if (isServerItem(item)) return undefined

  // Minified names repeat, so the search ends at the first DOM, and only a sole match counts.
  const below: Fiber[] = [item]
  for (const fiber of below)
    for (let child = fiber.child; child && below.length < MAX_FIBERS; child = child.sibling)
      if (!isHost(child)) below.push(child)
  const [only, other] = new Set(
    below.map(definitionOf).filter((each) => hasBuiltName(each) && each !== definitionOf(item)),
  )
  return other ? undefined : only
}
