import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ValueLine } from '../../bridge/replies.ts'
import { grouped } from '../../core/plural.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { indentOf } from './ValueRow.tsx'

interface Props {
  line: ValueLine
  page: NonNullable<ValueLine['page']>
  onPage: (offset: number) => void
}

export function Pager({ line, page: { offset, size, total }, onPage }: Props): ReactNode {
  const end = Math.min(offset + size, total)
  const [from, to, all] = [offset + 1, end, total].map(grouped)
  return (
    <div className="pager" role="group" aria-label={`Pages of ${line.label}`} style={indentOf(line, 2)}>
      <IconButton icon={ChevronsLeft} label="First page" isOff={offset === 0} onClick={() => onPage(0)} />
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        isOff={offset === 0}
        onClick={() => onPage(offset - size)}
      />
      {from}–{to} of {all}
      <IconButton icon={ChevronRight} label="Next page" isOff={end === total} onClick={() => onPage(end)} />
      <IconButton
        icon={ChevronsRight}
        label="Last page"
        isOff={end === total}
        onClick={() => onPage(total)}
      />
    </div>
  )
}
