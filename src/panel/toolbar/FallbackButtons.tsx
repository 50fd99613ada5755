import { Bug, Hourglass } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { Menu, MenuItem } from '../widgets/Menu.tsx'

const KINDS = [
  { kind: 'loading', fallback: 'Suspense fallback', icon: Hourglass },
  { kind: 'error', fallback: 'error state', icon: Bug },
] as const

interface Props {
  forced: Status['forced']
  scope: 'matches' | 'selection'
  /** Such as "3 matches". */
  name: string
}

/** Forces the boundaries around the matches or the selection to show their fallbacks. */
export function ForceMenu({ forced, scope, name }: Props): ReactNode {
  const { run } = usePageLink()
  const kinds = KINDS.filter(({ kind }) => forced[kind] !== null)
  if (kinds.length === 0) return null
  return (
    <Menu label="Force a state">
      {kinds.map(({ kind, fallback, icon }) => (
        <MenuItem
          key={kind}
          icon={icon}
          onClick={() => run('forceFallbacks', { kind, subject: { of: scope } })}
        >
          Force the {fallback} of {name}
        </MenuItem>
      ))}
    </Menu>
  )
}

/** Stays in view for as long as any fallback is forced. */
export function ReleaseButtons({ forced }: Pick<Props, 'forced'>): ReactNode {
  const { run } = usePageLink()
  const kinds = KINDS.filter(({ kind }) => forced[kind])
  if (kinds.length === 0) return null
  return (
    <div className="forced">
      {kinds.map(({ kind, fallback, icon: Icon }) => (
        <button
          key={kind}
          type="button"
          className="text-button"
          onClick={() => run('forceFallbacks', { kind, subject: null })}
        >
          <Icon aria-hidden /> Release {plural(forced[kind]!, fallback)}
        </button>
      ))}
    </div>
  )
}
