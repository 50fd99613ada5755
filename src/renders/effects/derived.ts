// Whether an effect only copies or derives a state. What a function reads cannot be observed, so this goes by
// the values and by the effect's text, and says no in doubt.
import { ownValue } from '../../core/own-value.ts'
import type { EffectRun, Update } from '../../fiber/activity/events.ts'
import { isDomNode } from '../../fiber/dom/dom-links.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import { hasIdentity } from '../capture/equal-content.ts'
import { namesIn } from './closures.ts'

const MAX_CODE = 1500
const MAX_ITEMS = 1000
const READS_OUTSIDE =
  /\.current\b|\b(?:document|window|globalThis|navigator|location|performance|Date|random|await|then)\b|Storage\b|\.(?:offset|client|scroll|inner)[A-Z]/
const PURE_CALLS =
  /^(?:if|switch|return|function|Number|String|Boolean|parse(?:Int|Float)|\.(?:filter|map|flat(?:Map)?|reduce|find(?:Last)?(?:Index)?|some|every|slice|sort|toSorted|reverse|concat|join|split|includes|indexOf|(?:starts|ends)With|trim|to(?:Lower|Upper)Case|toFixed|toString|localeCompare|replace(?:All)?|keys|values|entries|min|max|round|floor|ceil|abs))$/
const SETS_CONSTANT = /\(\s*(?:!?\d+|true|false|null|undefined|void 0|(["'`])[^"'`$]*\1|\[\]|\{\})\s*\)/

/** `states` is how many states the run set. */
export function isDerived(update: Update, run: EffectRun, states: number): boolean {
  const { before, after: value, hasUpdater, instance } = update
  const { hook, after: dependencies } = run
  if (!dependencies?.length || instance !== hook.instance || hasUpdater || Object.is(before, value))
    return false
  if (run.hasCleanup || dependencies.some(isDomNode)) return false
  const { code } = hook
  if (code.length > MAX_CODE || READS_OUTSIDE.test(code) || SETS_CONSTANT.test(code)) return false
  if (mayKeepOldValue(code) || hasOtherInputs(code, codeOf(instance.item))) return false
  // What a transpiler makes of an imported function is `(0, module.name)(…)`.
  const calls = [...code.matchAll(/(\.?[\w$]+|\))\s*\(/g)].map(([, name]) => name!)
  const others = new Set(calls.filter((name) => !PURE_CALLS.test(name))).size - states
  // One more call may be a helper that selects from a list.
  if (others > 0) return others === 1 && isSelection(value, dependencies)
  return dependencies.includes(value) || !accumulates(before, value, run)
}

/** A state that is set only under some condition remembers an earlier render. */
function mayKeepOldValue(code: string): boolean {
  return /\b(?:if|switch)\b|(?:&&|\|\|)\s*\(?[\w$]+\(/.test(code) && !/\b(?:else|default)\b/.test(code)
}

/** Whether the effect reads a state that it sets, or the component sets that state elsewhere or lets it lag. */
function hasOtherInputs(code: string, component: string): boolean {
  const [inside, outside] = [namesIn(code), namesIn(component.replace(code, ''))]
  return [...component.matchAll(/\[\s*([\w$]*)\s*,\s*([\w$]+)\s*\]\s*=/g)].some(
    ([, state, setter]) =>
      inside.includes(setter!) &&
      (inside.includes(state!) ||
        /^(?:prev|last|old)(?!Name)/.test(state!) ||
        outside.filter((name) => name === setter).length > 1),
  )
}

function isSelection(value: unknown, dependencies: readonly unknown[]): boolean {
  const itemsOf = (list: unknown): unknown[] =>
    Array.isArray(list)
      ? Array.from({ length: Math.min(list.length, MAX_ITEMS) }, (_, at) => ownValue(list, at))
      : []
  const items = itemsOf(value)
  return (
    items.length > 0 &&
    dependencies.some((each) => {
      const all = new Set(itemsOf(each))
      return items.every((item) => all.has(item))
    })
  )
}

/** A counter or a history depends on its own past, which a render cannot compute. */
function accumulates(before: unknown, value: unknown, run: EffectRun): boolean {
  if (typeof value === 'number')
    return /[+-]\s*1\s*\)/.test(run.hook.code) && Math.abs(value - (before as number)) === 1
  return hasIdentity(value) && /\.\.\.|\.concat\(/.test(run.hook.code) && !run.after!.some(hasIdentity)
}
