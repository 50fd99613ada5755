import { Bug, Hourglass } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { IconButton } from '../widgets/IconButton.tsx'

const KINDS = [
  { kind: 'loading', fallback: 'Suspense fallback', icon: Hourglass },
  { kind: 'error', fallback: 'error state', icon: Bug },
] as const

interface Props {
  forced: Status['forced']
  scope: 'matches' | 'selection'
  /** What the scope holds. Null if there is nothing to act on. */
  name: string | null
}

/** Each holds the boundaries around the matches on their fallbacks and, while any is held, releases them all. */
export function FallbackButtons({ forced, scope, name }: Props): ReactNode {
  const { run } = usePageLink()
  return KINDS.map(({ kind, fallback, icon }) => {
    const held = forced[kind]
    return (
      held !== null && (
        <IconButton
          key={kind}
          icon={icon}
          label={
            held > 0
              ? `Release ${plural(held, fallback)}`
              : `Force the ${fallback}${name ? ` of ${name}` : ''}`
          }
          isPressed={held > 0}
          isOff={held === 0 && name === null}
          onClick={() => run('forceFallbacks', { kind, subject: held > 0 ? null : { of: scope } })}
        />
      )
    )
  })
}
