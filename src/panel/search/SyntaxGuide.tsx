import type { ReactNode } from 'react'
import { ALL_FILTERS } from '../../bridge/requests.ts'
import { exampleOf } from '../../core/filter.ts'

export const SYNTAX: readonly (readonly [examples: readonly string[], meaning: string])[] = [
  [['menu'], 'A lone word: that name or id, or else a part of one'],
  [['"Button"', '/^icon/i', '*'], 'A name, a pattern, anything'],
  [['#save', 'Row#42'], 'An id prop, a test id or a key'],
  [['[disabled]', '[size=small]'], 'A truthy prop, a value'],
  [['[user.role=admin]', '[count>3]'], 'A nested prop, a number'],
  [['[title*=sale i]'], 'Contains, any case. Also ^= $= !='],
  [['Form Button', 'Form > Field'], 'Anywhere below, directly below'],
  [['Dialog, Toast'], 'Either'],
  ...Object.entries(ALL_FILTERS).map(
    ([name, filter]) =>
      [[exampleOf(name, filter)], filter.help[0]!.toUpperCase() + filter.help.slice(1)] as const,
  ),
]

const SHORTCUTS = [
  ['/ or Ctrl+F', 'Search'],
  ['↓, Tab', 'Select, accept a completion'],
  ['Alt+↓', 'Go to the tree'],
  ['Enter, Shift+Enter', 'Next and previous match'],
  ['Alt+L', 'Switch a word between exact and loose'],
  ['Alt+P', 'Pick on the page'],
  ['Alt+H, Alt+D', 'Hide, disable'],
  ['Ctrl+Z, Ctrl+Shift+Z', 'Undo, redo'],
]

export function SyntaxGuide(): ReactNode {
  return (
    <dl className="guide">
      {SYNTAX.map(([examples, meaning]) => (
        <div key={meaning}>
          <dt>
            {examples.map((example) => (
              <code key={example}>{example}</code>
            ))}
          </dt>
          <dd>{meaning}</dd>
        </div>
      ))}
      {SHORTCUTS.map(([keys, meaning], index) => (
        <div key={meaning} className={index === 0 ? 'apart' : undefined}>
          <dt>{keys}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  )
}
