import { useState } from 'react'

export function useToggle() {
  const [isOn, setOn] = useState(false)
  return [isOn, () => setOn(!isOn)] as const
}
