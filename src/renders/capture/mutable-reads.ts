// Data that changes without a new identity reaches the page only through renders that look avoidable.
import { ownValue } from '../../core/own-value.ts'
import { keysOf } from '../../fiber/components/elements.ts'
import { previousPropsOf, type Item } from '../../fiber/item.ts'
import { contextValuesOf } from '../../fiber/rendering/causes.ts'
import { hasDomRef, runsEffectEveryRender } from '../../fiber/rendering/hook-dependencies.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import type { Step } from '../../fiber/rendering/walk-renders.ts'
import { propsOf } from '../../fiber/state/props.ts'

const MAX_OBJECTS = 20
const MAX_NAMES = 200
const GETTER = /^(?:get|is|has|can|read|watch)(?![a-z])/
const CALLBACK_REF = /\bref: ?(?:\(?\w+\)? ?=>|function\b)/
const GLOBAL_READ =
  /\b(?:window\.(?:location|inner\w+|scroll[XY])|document\.(?:cookie|title|hidden)|\w+Storage\.getItem|Date\.now|Math\.random|getState)\b|\bnew Date\(\)/

/** Whether a prop is a ref, an instance or an object with methods. */
export function receivesMutable(item: Item): boolean {
  return keptObjectsOf(item).some((value) => {
    try {
      return (
        isInstance(value) ||
        (!Array.isArray(value) &&
          keysOf(value).some((key) => key === 'current' || typeof ownValue(value, key) === 'function') &&
          !ownValue(value, '$$typeof'))
      )
    } catch {
      // A revoked proxy.
      return true
    }
  })
}

/**
 * Something mutable that a component's code names, such as `getRows` of an object in its props or contexts, or
 * `Date.now`. The code does not show whether that is read during render or in a handler.
 */
export function mutableReadOf(step: Step): string | null {
  const code = codeOf(step.item)
  // Following the code's own names avoids listing the keys of a large store.
  const names = [...new Set(code.match(/[a-z_$][\w$]*/gi))].slice(0, MAX_NAMES)
  const values = [propsOf(step.item), ...contextValuesOf(step)]
  try {
    // These run after every render, usually to measure the DOM.
    if (runsEffectEveryRender(step.item) && hasDomRef(step.item)) return 'useEffect'
    if (CALLBACK_REF.test(code)) return 'ref'
    for (let index = 0; index < Math.min(values.length, MAX_OBJECTS); index++) {
      const value = values[index]
      if (typeof value !== 'object' || !value || ownValue(value, '$$typeof')) continue
      const hasHiddenState = isInstance(value)
      for (const name of Array.isArray(value) ? ['0'] : names) {
        const member = ownValue(value, name)
        const isRead = hasHiddenState
          ? name in value && !(name in Object.prototype) && code.includes(`.${name}`)
          : typeof member === 'function'
            ? GETTER.test(name) && code.includes(`${name}(`)
            : name === 'current' && index > 0 && member !== undefined && keysOf(value).join() === name
        if (isRead) return name
        if (typeof member === 'object' && member) values.push(member)
      }
    }
  } catch {
    // A revoked proxy.
  }
  const ofLocation = /\blocation\s*[=,:}]/.test(code) ? null : /(?<![.\w])location\.\w+/.exec(code)
  return (GLOBAL_READ.exec(code) ?? ofLocation)?.[0] ?? null
}

/** The props that are the same object as in the previous render. */
export function keptObjectsOf(item: Item): object[] {
  const [before, after] = [previousPropsOf(item), propsOf(item)]
  return Object.keys(after ?? {}).flatMap((name) => {
    const value = ownValue(after, name)
    const isKept = name !== 'ref' && name !== 'children' && value === ownValue(before, name)
    return isKept && typeof value === 'object' && value !== null ? [value] : []
  })
}

function isInstance(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value)
  return (
    !Array.isArray(value) &&
    prototype !== null &&
    prototype !== Object.prototype &&
    prototype !== Date.prototype
  )
}
