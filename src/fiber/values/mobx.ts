import { ownValue } from '../../core/own-value.ts'
import { findProperty, member, type ValueInfo } from './reflection.ts'

/**
 * An object, class instance or array that MobX made observable. Its observable properties are read. A computed
 * one is the app's own code, and stays a getter like any other.
 */
export function readMobxObject(value: object): ValueInfo | undefined {
  const key = Object.getOwnPropertySymbols(value).find(
    ({ description }) => description === 'mobx administration',
  )
  const administration = key && ownValue(value, key)
  if (!administration) return undefined
  if (Array.isArray(value))
    return {
      collection: { kind: 'list', size: value.length, get: (index): unknown => value[index as number] },
    }

  const fields = new Map<string, () => unknown>()
  // A production build renames the field that holds the boxes, so they are known by their mark.
  for (const field of Object.keys(administration)) {
    const boxes = ownValue(administration, field)
    if (!(boxes instanceof Map)) continue
    for (const [name, box] of boxes as Map<unknown, object>) {
      // Another map holds a box for each key that was asked about.
      if (typeof name === 'string' && !fields.has(name) && isBox(box) && findProperty(value, name)?.get)
        fields.set(name, () => unbox(box))
    }
    if (fields.size > 0) break
  }
  return { fields, keepsProperties: true }
}

/** A method that only a box has, and no build renames. A bundler drops MobX's own mark unless the app tests for it. */
export const BOX_MARK = 'dehanceValue'

function isBox(box: object): boolean {
  return ownValue(Object.getPrototypeOf(Object(box)), BOX_MARK) !== undefined
}

/** `raw` is not tracked, but only `get` unwraps a node of mobx-state-tree. */
function unbox(box: object): unknown {
  const prototype = Object.getPrototypeOf(box) as object
  return member(prototype, 'raw' in prototype && !ownValue(box, 'dehancer') ? 'raw' : 'get', box)
}
