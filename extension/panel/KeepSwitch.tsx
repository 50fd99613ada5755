import type { ReactNode } from 'react'
import { Switch } from '../../src/panel/widgets/Switch.tsx'
import type { Frame } from '../tab/tab-watcher.ts'

export function KeepSwitch({ frame: { origin, rules, connection } }: { frame: Frame }): ReactNode {
  return (
    <>
      <span className="keep" title={`Apply these rules on ${origin} in every tab, with DevTools closed too`}>
        <Switch
          isOn={rules.isKept}
          obstacle={rules.keepObstacle}
          onChange={(isOn) => connection.send({ type: 'keep', isOn })}
        >
          Keep for this site
        </Switch>
      </span>
      {rules.keepProblem && (
        <p className="fault keep-problem" role="alert">
          {rules.keepProblem}
        </p>
      )}
    </>
  )
}
