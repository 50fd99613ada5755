import { ownValue } from '../../core/own-value.ts'
import { CLASS, innerFiber, isServerItem, MEMO, type Fiber, type Item } from '../internals.ts'
import { hasDefaultsOnlyOnClasses } from '../versions.ts'

const resolved = new WeakMap<object, unknown>()

/** The props as the component gets them. */
export function propsOf(item: Item): unknown {
  if (isServerItem(item)) return item.info.props
  const { tag, memoizedProps } = item
  const mayLackDefaults = tag === CLASS || tag === MEMO || item.type !== item.elementType
  return mayLackDefaults ? withDefaults(item) : memoizedProps
}

/** React adds `defaultProps` only as it renders: for a class from 19 on, and before that inside `lazy` and `memo`. */
function withDefaults(fiber: Fiber): unknown {
  const props = fiber.memoizedProps
  const { tag, type } = innerFiber(fiber)
  if (
    typeof props !== 'object' ||
    !props ||
    Object(type) !== type ||
    (hasDefaultsOnlyOnClasses(fiber) && tag !== CLASS)
  )
    return props
  if (resolved.has(props)) return resolved.get(props)
  try {
    // If this is a getter, React runs it at each render.
    const { defaultProps } = type as { defaultProps?: Record<string, unknown> }
    if (!defaultProps) return props
    const missing = Object.keys(defaultProps).filter((key) => ownValue(props, key) === undefined)
    const defaults = Object.fromEntries(missing.map((key) => [key, ownValue(defaultProps, key)]))
    resolved.set(props, missing.length > 0 ? Object.freeze({ ...props, ...defaults }) : props)
    return resolved.get(props)
  } catch {
    return props
  }
}
