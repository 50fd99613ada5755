import { useRef, useState, type ReactNode } from 'react'
import type { ValueLine } from '../../bridge/replies.ts'
import { plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { TextField } from '../widgets/TextField.tsx'

interface Props {
  handle: number
  /** The value to edit, or the section of props to add one to. */
  line: ValueLine
  matches: number | null
  onClose: () => void
}

export function ValueEditor({ handle, line, matches, onClose }: Props): ReactNode {
  const { run, say } = usePageLink()
  const holder = useRef<HTMLDivElement>(null)
  const isNew = line.path.length === 1
  const [name, setName] = useState('')
  const [text, setText] = useState(line.editText ?? '')

  function close(): void {
    holder.current?.closest<HTMLElement>('.details')?.focus()
    onClose()
  }

  function apply(everyMatch: boolean): void {
    if (isNew && name.trim() === '') return say('Give the prop a name.')
    // An object that JSON cannot hold starts with an empty field, which must not replace it by accident.
    if (text === '' && line.editText === '') return say('Type the new value.')
    const path = isNew ? [...line.path, name.trim()] : line.path
    run('edit', { handle, path, text, everyMatch }, ({ changed, note }) => {
      if (everyMatch) say(`Changed ${plural(changed, 'match', 'matches')}. ${note}`.trim())
      else if (note) say(note)
      close()
    })
  }

  const keys = { onEnter: () => apply(false), onEscape: close }
  return (
    <div className="editor" ref={holder}>
      {isNew && (
        <TextField
          label="Name of the new prop"
          placeholder="name"
          autoFocus
          value={name}
          onText={setName}
          {...keys}
        />
      )}
      <TextField
        label={isNew ? 'Value of the new prop' : `New value of ${line.label}`}
        placeholder="JSON or text"
        autoFocus={!isNew}
        onFocus={({ target }) => selectValue(target)}
        value={text}
        onText={setText}
        {...keys}
      />
      <button type="button" className="text-button framed" onClick={() => apply(false)}>
        Set
      </button>
      {!!matches && (
        <button type="button" className="text-button framed" onClick={() => apply(true)}>
          Set on {plural(matches, 'match', 'matches')}
        </button>
      )}
      <button type="button" className="text-button" onClick={close}>
        Cancel
      </button>
    </div>
  )
}

/** A text's quotes are left out, so that what is typed over it is a text too. */
function selectValue(field: HTMLInputElement): void {
  const quote = /^".*"$/s.test(field.value) ? 1 : 0
  field.setSelectionRange(quote, field.value.length - quote)
}
