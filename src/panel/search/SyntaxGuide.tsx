import type { ReactNode } from 'react'

export const SYNTAX: readonly (readonly [examples: readonly string[], meaning: string])[] = [
  [['menu'], 'A lone word: part of a name or id'],
  [['"Button"', '/^icon/i', '*'], 'A name, a pattern, anything'],
  [['#save', 'Row#42'], 'An id prop, a test id or a key'],
  [['[disabled]', '[size=small]'], 'A truthy prop, a value'],
  [['[user.role=admin]', '[count>3]'], 'A nested prop, a number'],
  [['[title*=sale i]'], 'Contains, any case. Also ^= $= !='],
  [['Form Button', 'Form > Field'], 'Anywhere below, directly below'],
  [['Dialog, Toast'], 'Either'],
  [[':not([open])', ':has(Icon)'], 'Negation, has below it'],
  [[':nth(2)', ':depth(2..5)'], 'The second match, by depth'],
  [[':kind(class)', ':extends(Field)'], 'By kind, subclasses and wrappers'],
  [[':state(open=true)'], 'A state, by its variable'],
  [[':hook(useCart)', ':context(Theme)'], 'Calls a hook, reads a context'],
  [[':rendered(5..)', ':avoidable'], 'In the latest recording'],
  [[':text(Save)', ':file(cart/)'], 'Shown text, source path'],
  [[':error', ':warning', ':suspended'], 'What is wrong, or waits'],
  [[':mine', ':compiled'], 'My code, memoized by React Compiler'],
]

const SHORTCUTS = [
  ['/ or Ctrl+F', 'Search'],
  ['↓, Tab', 'Select, accept a completion'],
  ['Alt+↓', 'Go to the tree'],
  ['Enter, Shift+Enter', 'Next and previous match'],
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
