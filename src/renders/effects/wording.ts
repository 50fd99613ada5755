// The sentences that the panel, `print` and the matchers share. Code is between backticks.
import { listed, milliseconds } from '../text/wording.ts'
import { candidatesOf, dependencyName, type DependencyChange, type EffectSite } from './model.ts'
import type { LoggedRun, LoggedUpdate, Source } from './model.ts'

export function lineOf(source: Source): string {
  return source ? `${source.file}${source.line ? `:${source.line}` : ''}` : ''
}

export function withLine(text: string, source: Source): string {
  return source ? `${text} (${lineOf(source)})` : text
}

/** Such as "useEffect in useReport of Report". */
export function titleOfEffect({ hook, within, type }: EffectSite): string {
  return `${hook}${within ? ` in ${within}` : ''} of ${type.name}`
}

type Origin = Pick<LoggedUpdate, 'from' | 'wait' | 'interaction'> & { effect: object | null }

export function describeOrigin({ from, wait, effect, interaction }: Origin): string {
  if (from !== 'other')
    return { event: 'in an event handler', effect: 'in an effect', render: 'during a render' }[from]
  const starter = effect ? 'an effect' : interaction === null ? null : 'an event handler'
  if (!wait || !starter) return 'outside any event or effect'
  return wait === 'timer' ? `in a timer that ${starter} set` : `after a wait that ${starter} began`
}

export function describeValues({
  before,
  after,
  action,
}: Pick<LoggedUpdate, 'before' | 'after' | 'action'>): string {
  if (after !== null && before === after && /^[\d"tfnu-]/.test(after) && action === null)
    return `: still ${after}`
  const values =
    after === null
      ? before === null
        ? ''
        : `: was ${before}`
      : `: ${before === null ? '' : `${before} `}→ ${after}`
  return `${values}${action === null ? '' : `, by the action ${action}`}`
}

export function describeUpdate(update: LoggedUpdate): string {
  const candidates = candidatesOf(update)
  const doubt = candidates.length > 1 ? `, at one of ${candidates.map(lineOf).join(', ')}` : ''
  return `\`${update.state.name}\` of ${update.node.type.name} set ${describeOrigin(update)}${doubt}${describeValues(update)}`
}

export function describeChanges(
  site: Pick<EffectSite, 'dependencies'>,
  changes: readonly DependencyChange[],
): string {
  return listed(
    changes.map(({ position, before, after, lookalike }) => {
      const name = `\`${dependencyName(site, position)}\``
      if (lookalike)
        return `${name} is a new ${lookalike} with the same ${lookalike === 'function' ? 'code' : 'content'}`
      return before === after ? `${name} is a new value, ${after}` : `${name} went from ${before} to ${after}`
    }),
  )
}

/** Why an effect ran. */
export function describeCause(
  site: Pick<EffectSite, 'hook' | 'dependencies'>,
  { phase, changes }: Pick<LoggedRun, 'phase' | 'changes'>,
): string {
  if (phase === 'mount' || phase === 'unmount') return `at ${phase}`
  if (phase === 'repeat') return 'again with no render, as under StrictMode'
  if (changes.length > 0) return `because ${describeChanges(site, changes)}`
  return site.hook.startsWith('use') ? 'after a render, with no dependency to stop it' : 'after a render'
}

export function describeRun(run: LoggedRun): string {
  const { site, time, isCleanup, phase } = run
  const cost = time >= 0.05 ? ` for ${milliseconds(time)}` : ''
  if (!isCleanup || !site.hook.startsWith('use'))
    return `${titleOfEffect(site)} ran${cost} ${describeCause(site, run)}`
  return `${titleOfEffect(site)} cleaned up${cost}${phase === 'unmount' ? ' at unmount' : ''}`
}
