import { Copy, Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { wholeText } from '../../bridge/client.ts'
import { saveFile } from '../files.ts'
import { usePageLink } from '../page-link.ts'

const FORMATS = [
  { format: 'text', label: 'Text', extension: 'txt' },
  { format: 'json', label: 'JSON', extension: 'json' },
] as const

export function ExportButtons({ onlyMatches }: { onlyMatches: boolean }): ReactNode {
  const { client, run, copy } = usePageLink()
  const what = onlyMatches ? 'matches' : 'tree'
  return (
    <div className="option">
      <span aria-hidden>Export {what}</span>
      {FORMATS.map(({ format, label, extension }) => (
        <button
          key={format}
          type="button"
          className="text-button framed"
          aria-label={`Export the ${what} as ${label}`}
          onClick={() =>
            run('exportTree', { format, onlyMatches }, async (first) =>
              saveFile(`fiberscope-${what}.${extension}`, await wholeText(client, first)),
            )
          }
        >
          <Download aria-hidden /> {label}
        </button>
      ))}
      <button
        type="button"
        className="text-button framed"
        aria-label={`Copy the ${what} as text`}
        onClick={() =>
          run('exportTree', { format: 'text', onlyMatches }, (first) => copy(first, `the ${what}`))
        }
      >
        <Copy aria-hidden /> Copy
      </button>
    </div>
  )
}
