import { clip } from '../../core/clip.ts'
import { ownValue } from '../../core/own-value.ts'
import { isReactElement } from '../components/elements.ts'
import { nameOfType } from '../components/names.ts'
import { isDomElement, isDomNode, nodeField } from '../dom/dom-links.ts'
import { childrenOf, GETTER, STRING_CHUNK, type Child } from './children.ts'
import { valueInfoOf } from './readers.ts'
import { isPlain } from './reflection.ts'

const CHILDREN_IN_PREVIEW = 4
const NESTED_TEXT = 30

const WRAPPERS = new Map<unknown, string>([
  [Symbol.for('react.memo'), 'memo'],
  [Symbol.for('react.forward_ref'), 'forwardRef'],
])

interface TypedPreview {
  type: 'string' | 'number' | 'keyword' | 'symbol' | 'function' | 'element' | 'object' | 'unreadable'
  preview: string
}

export function previewOf(value: unknown): string {
  return typedPreviewOf(value).preview
}

export function labelOf({ label }: Child): string {
  return typeof label === 'string' ? clip(label) : previewOf(label.key)
}

/** One line that tells what a value is. It runs none of the value's code, and never throws. */
export function typedPreviewOf(value: unknown, isNested = false): TypedPreview {
  if (value === GETTER) return { type: 'unreadable', preview: '(getter)' }
  switch (typeof value) {
    case 'string':
      return { type: 'string', preview: JSON.stringify(clip(value, isNested ? NESTED_TEXT : STRING_CHUNK)) }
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
        return previewOfObject(value, isNested)
      } catch {
        return { type: 'unreadable', preview: '(unreadable)' }
      }
  }
  return { type: 'keyword', preview: `${value as boolean | null | undefined}` }
}

function previewOfObject(value: object, isNested: boolean): TypedPreview {
  if (isReactElement(value)) return { type: 'element', preview: `<${clip(nameOfElement(value))} />` }
  const wrapper = WRAPPERS.get(ownValue(value, '$$typeof'))
  if (wrapper) return { type: 'function', preview: `${wrapper}(${clip(nameOfType(value))})` }
  // Asking what it is would scan all its keys, and a store may have 100,000.
  if (isNested && Object.getPrototypeOf(value) === Object.prototype) return { type: 'object', preview: '{…}' }
  const info = valueInfoOf(value)
  if (info?.summary)
    return { type: 'object', preview: clip(info.summary, isNested ? 2 * NESTED_TEXT : STRING_CHUNK) }
  if (!info && !isPlain(value) && isDomNode(value)) return { type: 'element', preview: clip(tagOf(value)) }

  const collection = info?.collection
  const name = info?.name ? clip(info.name) : classNameOf(value)
  const title = collection ? `${name}(${collection.size})` : name === 'Object' ? '' : name
  if (isNested) return { type: 'object', preview: title || '{…}' }
  const children = childrenOf(value)
  const parts = (children?.slice(0, CHILDREN_IN_PREVIEW) ?? []).map((child) => {
    const { preview } = typedPreviewOf(child.value, true)
    if (typeof child.label !== 'string')
      return `${typedPreviewOf(child.label.key, true).preview} => ${preview}`
    return collection && typeof child.step === 'number'
      ? preview
      : `${clip(child.label, NESTED_TEXT)}: ${preview}`
  })
  const hasMoreMembers = !!collection && collection.size > parts.length
  if (hasMoreMembers || (children && children.total > parts.length)) parts.push('…')
  const body = collection?.kind === 'list' ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`
  return { type: 'object', preview: `${title} ${body}`.trim() }
}

function tagOf(node: Node): string {
  const id = isDomElement(node) ? Reflect.get(Element.prototype, 'id', node) : ''
  return `<${nodeField(node, 'nodeName').toLowerCase()}${id ? `#${id}` : ''}>`
}

function nameOfElement(element: object): string {
  const type = ownValue(element, 'type')
  if (typeof type === 'string') return type
  if (typeof type !== 'symbol') return nameOfType(Object(type) as object)
  return (type.description ?? '').replace(/^react\.(.)/, (_, first: string) => first.toUpperCase())
}

export function classNameOf(value: object): string {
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
