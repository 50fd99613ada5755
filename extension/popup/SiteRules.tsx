import type { ReactNode } from 'react'
import { plural } from '../../src/core/plural.ts'
import { Switch } from '../../src/panel/widgets/Switch.tsx'
import type { ToFrame } from '../tab/messages.ts'
import type { Frame } from '../tab/tab-watcher.ts'

/** The rules of a tab's frames that share an origin. */
export function SiteRules({ frames }: { frames: readonly Frame[] }): ReactNode {
  const { origin, rules } = frames[0]!
  const site = origin === 'null' ? 'A sandboxed frame or a file' : origin
  // Kept rules are one set for all the frames.
  const counted = rules.isKept ? frames.slice(0, 1) : frames
  const count = counted.reduce((sum, frame) => sum + frame.rules.count, 0)
  const inForce = counted.reduce((sum, frame) => sum + frame.rules.inForce, 0)
  const send = (message: ToFrame): void => frames.forEach(({ connection }) => connection.send(message))

  return (
    <li>
      <Switch isOn={inForce > 0} onChange={(isOn) => send({ type: 'enforce', isOn })}>
        <span className="clipped">{site}</span>
      </Switch>
      <button
        type="button"
        className="text-button framed"
        aria-label={`Remove the rules of ${site}`}
        onClick={() => send({ type: 'forget' })}
      >
        Remove
      </button>
      <p className="muted">
        {inForce} of {plural(count, 'rule')} in force,{' '}
        {rules.isKept ? 'kept for this site' : 'in this tab only'}
      </p>
      {rules.keepProblem && (
        <p className="fault" role="alert">
          {rules.keepProblem}
        </p>
      )}
    </li>
  )
}
