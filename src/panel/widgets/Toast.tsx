import { X } from 'lucide-react'
import { useEffect, type ReactNode } from 'react'
import type { Notice } from '../page-link.ts'
import { IconButton } from './IconButton.tsx'

const SHOWN_MS = 4000
const ERROR_SHOWN_MS = 15_000

export function Toast({
  notice,
  onDone,
}: {
  notice: Notice | null
  onDone: (none: null) => void
}): ReactNode {
  useEffect(() => {
    const timer = notice
      ? setTimeout(() => onDone(null), notice.isError ? ERROR_SHOWN_MS : SHOWN_MS)
      : undefined
    return () => clearTimeout(timer)
  }, [notice, onDone])

  return (
    <div className="toast-holder" aria-live="polite">
      {notice && (
        <div className="toast" role={notice.isError ? 'alert' : undefined}>
          <span>{notice.text}</span>
          <IconButton icon={X} label="Dismiss" onClick={() => onDone(null)} />
        </div>
      )}
    </div>
  )
}
