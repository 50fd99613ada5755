// Destructuring patterns.
import { excluding, flowFrom, type Flow, type KeyPath } from '../../fiber/state/hooks/value-flow.ts'
import type { Node } from '../syntax/walk.ts'

const MAX_NAMES_IN_PATTERN = 4

/** Whether Babel, TypeScript or React Compiler added a variable. */
export function isGeneratedName(name: string): boolean {
  return /^(?:_(?:use|React\$|ref\d*$|[a-z]$)|t\d+$)/.test(name)
}

/** The variables of a pattern, each as a flow whose source is its name. `from` is where the pattern starts. */
export function variablesIn(pattern: Node | null | undefined, from: KeyPath = []): Flow<string>[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [{ ...flowFrom(pattern.name), from }]
    case 'AssignmentPattern': {
      const { guards } = excluding({ ...flowFrom(null), from }, ['undefined'])
      return variablesIn(pattern.left, from).map((each) => ({ ...each, guards: [...guards, ...each.guards] }))
    }
    case 'ArrayPattern':
      return pattern.elements.flatMap((element, index) => variablesIn(element, [...from, index]))
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) => {
        if (property.type !== 'ObjectProperty') return []
        const key = fixedKeyOf(property.key, property.computed)
        return key === undefined ? [] : variablesIn(property.value, [...from, key])
      })
    default:
      return []
  }
}

/** A short form for display, such as `{ data, error }`. Null for a generated name. */
export function patternTextOf(pattern: Node): string | null {
  const listed = (parts: (Node | null)[]): string => {
    const names = parts.map((part) => (part ? (patternTextOf(part) ?? '_') : ''))
    if (names.length > MAX_NAMES_IN_PATTERN) names.splice(MAX_NAMES_IN_PATTERN, Infinity, '…')
    return names.join(', ')
  }
  switch (pattern.type) {
    case 'Identifier':
      return isGeneratedName(pattern.name) ? null : pattern.name
    case 'AssignmentPattern':
      return patternTextOf(pattern.left)
    case 'ObjectProperty':
      return patternTextOf(/^(?:Object|Array)Pattern/.test(pattern.value.type) ? pattern.key : pattern.value)
    case 'RestElement':
      return `...${patternTextOf(pattern.argument) ?? ''}`
    case 'ArrayPattern':
      return `[${listed(pattern.elements)}]`
    case 'ObjectPattern':
      return `{ ${listed(pattern.properties)} }`
    default:
      return null
  }
}

/** The name or index of a member, unless it is computed at run time. */
export function fixedKeyOf(key: Node, isComputed: boolean): string | number | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return key.value
  return key.type === 'Identifier' && !isComputed ? key.name : undefined
}
