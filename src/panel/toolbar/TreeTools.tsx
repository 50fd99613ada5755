import { CodeXml, UserRound, X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { grouped, plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import type { ChangeSettings, Settings } from '../settings.ts'
import { BarSwitch } from '../widgets/BarSwitch.tsx'
import { IconButton } from '../widgets/IconButton.tsx'

export type MainTab = 'Tree' | 'Types' | 'Renders'

interface Props {
  status: Status | undefined
  settings: Settings
  onChange: ChangeSettings
  tab: MainTab
}

/** The root and the filters of the view, beside its tabs. */
export function TreeTools({ status, settings, onChange, tab }: Props): ReactNode {
  const { run } = usePageLink()
  const { root, isOwnerView, onlyOwnCode = settings.onlyOwnCode, libraryComponents = 0 } = status ?? {}
  const leavesOut = onlyOwnCode && libraryComponents > 0 && tab !== 'Renders'
  return (
    <>
      {root && tab !== 'Renders' && (
        <span className="root-chip">
          <span className="clipped">
            {isOwnerView ? 'JSX of' : 'In'} {root.name}
          </span>
          <IconButton
            icon={X}
            label="Back to the whole tree"
            onClick={() => run('setRoot', { handle: null })}
          />
        </span>
      )}
      {(!isOwnerView || tab === 'Renders') && (
        <>
          <BarSwitch
            icon={UserRound}
            caption="My code"
            note={leavesOut ? `−${grouped(libraryComponents)}` : undefined}
            label="Only my code"
            title={
              leavesOut
                ? `Only my code: ${plural(libraryComponents, 'component')} internal to libraries not listed`
                : "Only my code: do not list libraries' internal components"
            }
            isOn={onlyOwnCode}
            onChange={(isOn) => onChange({ onlyOwnCode: isOn })}
          />
          {tab !== 'Renders' && (
            <BarSwitch
              icon={CodeXml}
              caption="DOM"
              label="DOM elements"
              title="List DOM elements too"
              isOn={settings.showsElements}
              onChange={(isOn) => onChange({ showsElements: isOn })}
            />
          )}
        </>
      )}
      {tab === 'Tree' && <span className="column-title">Depth</span>}
    </>
  )
}
