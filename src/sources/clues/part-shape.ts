import { ownValue } from '../../core/own-value.ts'

export interface PartShape {
  /** Emotion's `Styled(div)`. Absent if the part has a real displayName, as in development. */
  standIn?: string
  /** The DOM element that it styles, unless that is through a component or another part. */
  tagName?: string
}

const MAX_STYLES = 100

/** Undefined unless the type is an Emotion component that MUI's `styled` was given a name for. */
export function partShapeOf(type: unknown): PartShape | undefined {
  const styles = ownValue(type, '__emotion_styles')
  const length = ownValue(styles, 'length')
  if (typeof length !== 'number' || length > MAX_STYLES) return undefined

  // Only with a name does MUI add styles that read the theme's overrides or variants. `sx` may follow.
  const roles = Array.from({ length }, (_, index) => roleOf(ownValue(styles, index))).join('')
  if (!/[ov]-?$/.test(roles)) return undefined
  const base = ownValue(type, '__emotion_base')
  const baseName = typeof base === 'string' ? base : ownValue(base, 'displayName') || ownValue(base, 'name')
  const standIn = `Styled(${(typeof baseName === 'string' && baseName) || 'Component'})`
  return {
    standIn: ownValue(type, 'displayName') === standIn ? standIn : undefined,
    tagName: typeof base === 'string' && roles.match(/ov?|v/g)!.length === 1 ? base : undefined,
  }
}

function roleOf(style: unknown): string {
  if (typeof style !== 'function') return style === '' ? '' : '-'
  const text = Function.prototype.toString.call(style)
  if (text.includes('.styleOverrides')) return 'o'
  return text.includes('.components') && text.includes('.variants') ? 'v' : '-'
}
