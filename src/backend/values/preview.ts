import { ownValue } from '../../core/own-value.ts'
import { isDomNode } from '../../fiber/dom/dom-links.ts'
import { isReactElement } from '../../fiber/components/elements.ts'
import { nameOfType } from '../../fiber/components/names.ts'
import type { ValueLine } from '../../bridge/replies.ts'
import { clip } from '../clip.ts'
import { builtIn, collectionOf, isPlain } from './built-ins.ts'
import { childrenOf, GETTER, TEXT_PART, type Child } from './children.ts'

const CHILDREN_IN_PREVIEW = 4
const NESTED_TEXT = 30

const WRAPPERS = new Map<unknown, string>([
  [Symbol.for('react.memo'), 'memo'],
  [Symbol.for('react.forward_ref'), 'forwardRef'],
])

type Sketch = Pick<ValueLine, 'type' | 'preview'>

export function previewOf(value: unknown): string {
  return sketchOf(value).preview
}

export function labelOf({ label }: Child): string {
  return typeof label === 'string' ? clip(label) : previewOf(label.key)
}

/** One line that tells what a value is. It runs none of the value's code, and never throws. */
export function sketchOf(value: unknown, isNested = false): Sketch {
  if (value === GETTER) return { type: 'unreadable', preview: '(getter)' }
  switch (typeof value) {
    case 'string':
      return { type: 'string', preview: JSON.stringify(clip(value, isNested ? NESTED_TEXT : TEXT_PART)) }
    case 'number':
      return { type: 'number', preview: Object.is(value, -0) ? '-0' : `${value}` }
    case 'bigint':
      return { type: 'number', preview: clip(`${value}n`) }
    case 'symbol':
      return { type: 'symbol', preview: clip(String(value)) }
    case 'function':
      return { type: 'function', preview: `ƒ ${textAt(value, 'name')}()` }
    case 'object':
      if (value === null) break
      try {
        return sketchOfObject(value, isNested)
      } catch {
        return { type: 'unreadable', preview: '(unreadable)' }
      }
  }
  return { type: 'keyword', preview: `${value as boolean | null | undefined}` }
}

function sketchOfObject(value: object, isNested: boolean): Sketch {
  if (isReactElement(value)) return { type: 'element', preview: `<${clip(nameOfElement(value))} />` }
  const wrapper = WRAPPERS.get(ownValue(value, '$$typeof'))
  if (wrapper) return { type: 'function', preview: `${wrapper}(${clip(nameOfType(value))})` }
  const collection = collectionOf(value)
  const special = collection || isPlain(value) ? null : sketchOfBuiltIn(value)
  if (special) return special

  const name = classNameOf(value)
  const title = collection ? `${name}(${collection.size})` : name === 'Object' ? '' : name
  if (isNested) return { type: 'object', preview: title || '{…}' }
  const children = childrenOf(value)
  const parts = (children?.slice(0, CHILDREN_IN_PREVIEW) ?? []).map((child) => {
    const { preview } = sketchOf(child.value, true)
    if (typeof child.label !== 'string') return `${sketchOf(child.label.key, true).preview} => ${preview}`
    return collection ? preview : `${clip(child.label, NESTED_TEXT)}: ${preview}`
  })
  if (children && children.total > parts.length) parts.push('…')
  const body = collection?.sort === 'list' ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`
  return { type: 'object', preview: `${title} ${body}`.trim() }
}

function sketchOfBuiltIn(value: object): Sketch | null {
  if (isDomNode(value)) {
    const id = builtIn(Element.prototype, 'id', value) as string | undefined
    const name = (builtIn(Node.prototype, 'nodeName', value) as string).toLowerCase()
    return { type: 'element', preview: clip(`<${name}${id ? `#${id}` : ''}>`) }
  }
  const time = builtIn(Date.prototype, 'getTime', value) as number | undefined
  if (time !== undefined) return { type: 'object', preview: new Date(time).toJSON() ?? 'Invalid Date' }
  const pattern = builtIn(RegExp.prototype, 'source', value) as string | undefined
  if (pattern !== undefined) return { type: 'string', preview: `/${clip(pattern)}/` }
  const address = builtIn(URL.prototype, 'href', value) as string | undefined
  if (address !== undefined) return { type: 'object', preview: `URL ${clip(address)}` }
  return value instanceof Error
    ? { type: 'object', preview: `${classNameOf(value)}: ${textAt(value, 'message')}` }
    : null
}

function nameOfElement(element: object): string {
  const type = ownValue(element, 'type')
  if (typeof type === 'string') return type
  if (typeof type !== 'symbol') return nameOfType(Object(type) as object)
  return (type.description ?? '').replace(/^react\.(.)/, (_, first: string) => first.toUpperCase())
}

function classNameOf(value: object): string {
  let prototype: unknown = value
  // A few steps reach a generator's name; a proxy could make the chain endless.
  for (let step = 0; step < 3 && (prototype = Object.getPrototypeOf(prototype)); step++) {
    const name = textAt(ownValue(prototype, 'constructor'), 'name') || textAt(prototype, Symbol.toStringTag)
    if (name) return name
  }
  return 'Object'
}

function textAt(holder: unknown, key: PropertyKey): string {
  const text = ownValue(holder, key)
  return typeof text === 'string' ? clip(text) : ''
}
