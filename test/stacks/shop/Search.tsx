import { forwardRef, useId, useState } from 'react'

export const Search = forwardRef<HTMLInputElement, { placeholder: string }>(({ placeholder }, ref) => {
  const id = useId()
  const [text, setText] = useState('')
  return <input {...{ id, ref, placeholder }} value={text} onChange={({ target }) => setText(target.value)} />
})
