import { useState, type ReactNode } from 'react'
import type { RuleLine } from '../../bridge/replies.ts'
import type { Effect } from '../../bridge/requests.ts'
import { usePageLink } from '../page-link.ts'
import { EFFECT_BUTTONS } from '../toolbar/effects.ts'
import { TextField } from '../widgets/TextField.tsx'

export function RuleEditor({ rule, onClose }: { rule: RuleLine; onClose: () => void }): ReactNode {
  const { client } = usePageLink()
  const [effect, setEffect] = useState(rule.effect)
  const [query, setQuery] = useState(rule.query)
  const [error, setError] = useState<string | null>(null)

  function save(): void {
    client
      .request('changeRule', { id: rule.id, effect, query })
      .then(onClose, ({ message }: Error) => setError(message))
  }

  return (
    <div className="editor">
      <select
        className="field"
        aria-label="Effect of the rule"
        value={effect}
        onChange={({ target }) => setEffect(target.value as Effect)}
      >
        {EFFECT_BUTTONS.map((each) => (
          <option key={each.effect}>{each.effect}</option>
        ))}
      </select>
      <TextField
        label="Query of the rule"
        autoFocus
        aria-invalid={error !== null}
        value={query}
        onText={setQuery}
        onEnter={save}
        onEscape={onClose}
      />
      <button type="button" className="text-button framed" onClick={save}>
        Apply
      </button>
      {error && (
        <p className="fault" role="alert">
          {error}
        </p>
      )}
    </div>
  )
}
