// Compares an element's attributes with those that React's server renderer would write for the client's props.
import { ownValue } from '../../core/own-value.ts'

export interface AttributeDifference {
  attribute: string
  /** Null where it is absent. */
  server: string | null
  client: string | null
}

const words = (text: string): Set<string> => new Set(text.split(' '))

// All by the keys of `keyOf`.
const NOT_ATTRIBUTES =
  /^(?:children|ref|key|dangerouslysetinnerhtml|innerhtml|suppress\w+warning|default(?:value|checked)|on\w+)$/
/** React sets these itself as it hydrates, or the browser hides or changes them, or they are React's own marks. */
const IGNORED =
  /^(?:checked|selected|muted|autofocus|nonce|datareactroot|vt(?:name|update|enter|exit|share|parent\w+))$/
const BOOLEANS = words(
  'allowfullscreen async autoplay controls credentialless default defer disabled disablepictureinpicture ' +
    'disableremoteplayback formnovalidate hidden itemscope loop multiple nomodule novalidate open playsinline ' +
    'readonly required reversed scoped seamless',
)
const BOOLEAN_OR_TEXT = words('capture download')
const TRUE_OR_FALSE = words(
  'contenteditable spellcheck draggable value autoreverse externalresourcesrequired focusable preservealpha',
)
const POSITIVE = words('cols rows size span')
const NUMERIC = words('rowspan start')
const URLS = words('src href data action formaction xlinkhref')
/** What the server writes for a form's action that is a function. */
const FOR_ACTIONS = /^(?:(?:form)?(?:action|method|enctype|target)|name)$/
const UNITLESS =
  /(?:^|-)(?:count|columns|flex|grow|shrink|order|opacity|weight|clamp|line-height|orphans|widows|z-index|zoom|scale|ratio|tab-size|group|miterlimit)$|^(?:grid-(?:area|(?:row|column)(?!-gap))|stroke-|border-image-)/
const RENAMED: Record<string, string> = { className: 'class', htmlFor: 'for' }

const MAX_KEYS = 1000
const keys = new Map<string, string>()

/** Makes `strokeWidth` equal `stroke-width`, and `xlinkHref` equal `xlink:href`. */
function keyOf(name: string): string {
  let key = keys.get(name)
  if (key === undefined) {
    key = (Object.hasOwn(RENAMED, name) ? RENAMED[name]! : name).toLowerCase().replace(/[-:]/g, '')
    if (keys.size < MAX_KEYS) keys.set(name, key)
  }
  return key
}

/** As the HTML parser leaves a text. */
export const normalized = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/[\0\uFFFD]/g, '')

export function compareAttributes(
  tag: string,
  props: object,
  attributes: ReadonlyMap<string, string>,
): AttributeDifference[] {
  if (attributes.size === 0 && Object.keys(props).every((name) => name === 'children')) return []
  // A custom element takes props as properties, and adds attributes of its own.
  const isCustom = tag.includes('-')
  const hasAction = ['action', 'formAction'].some((name) => typeof ownValue(props, name) === 'function')
  const isIgnored = (key: string): boolean =>
    IGNORED.test(key) ||
    (key === 'value' && /^(?:input|select|textarea)$/.test(tag)) ||
    (key === 'open' && tag === 'details') ||
    (hasAction && FOR_ACTIONS.test(key))
  const unmatched = new Map([...attributes].map((entry) => [keyOf(entry[0]), entry]))
  const found: AttributeDifference[] = []
  for (const name of Object.keys(props)) {
    const key = keyOf(name)
    const value = ownValue(props, name)
    if (value == null || NOT_ATTRIBUTES.test(key)) continue
    const [attribute = RENAMED[name] ?? name, server = null] = unmatched.get(key) ?? []
    unmatched.delete(key)
    if (isIgnored(key) || (isCustom && (server === null || typeof value === 'boolean'))) continue
    const client = key === 'style' ? styleText(value, server ?? '') : attributeText(key, name, value, server)
    if (client !== undefined && !isSame(key, server, client)) found.push({ attribute, server, client })
  }
  if (!isCustom)
    for (const [key, [attribute, server]] of unmatched)
      if (!isIgnored(key) && !isSame(key, server, null)) found.push({ attribute, server, client: null })
  return found
}

/** Null if React writes none. Undefined if that cannot be known without running the app's code, or varies by version. */
function attributeText(
  key: string,
  name: string,
  value: unknown,
  server: string | null,
): string | null | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return null
  if (BOOLEANS.has(key)) return value ? (server ?? '') : null
  if (typeof value === 'object' || (key === 'inert' && value !== false)) return undefined
  if (typeof value === 'boolean') {
    if (BOOLEAN_OR_TEXT.has(key)) return value ? '' : null
    return TRUE_OR_FALSE.has(key) || /^(?:data|aria)-/i.test(name) ? `${value}` : null
  }
  const text = `${value as string}`
  if (URLS.has(key) && (text ? /^\s*javascript:/i.test(text) : !server)) return undefined
  if (POSITIVE.has(key) && !(Number(text) >= 1)) return null
  return NUMERIC.has(key) && Number.isNaN(Number(text)) ? null : text
}

function styleText(style: unknown, server: string): string {
  return Object.keys(style as object)
    .flatMap((key) => {
      const value = ownValue(style, key)
      if (typeof value !== 'number' && (typeof value !== 'string' || value === '')) return []
      const isVariable = key.startsWith('--')
      const name = isVariable ? key : key.replace(/[A-Z]|^ms(?=[A-Z])/g, '-$&').toLowerCase()
      const plain = `${name}:${`${value}`.trim()}`
      if (typeof value === 'string' || value === 0 || isVariable) return plain
      // Which properties have no unit varies by version, so the server's choice counts.
      const asOnServer = [plain, `${plain}px`].find((each) => `;${server};`.includes(`;${each};`))
      return asOnServer ?? (UNITLESS.test(name) ? plain : `${plain}px`)
    })
    .join(';')
}

function isSame(key: string, server: string | null, client: string | null): boolean {
  if (server === client) return true
  if (key === 'style') return parsedStyle(server) === parsedStyle(client)
  if (key === 'class' && !server && !client) return true
  return server !== null && client !== null && normalized(server) === normalized(client)
}

/** A minifier or a script may have written the same declarations in another way. */
function parsedStyle(text: string | null): string {
  const { style } = document.createElement('div')
  style.cssText = text ?? ''
  return Array.from(style, (name) => `${name}:${style.getPropertyValue(name).trim()}`)
    .filter((declaration) => !declaration.startsWith('view-transition-'))
    .sort()
    .join(';')
}
