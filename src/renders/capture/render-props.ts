// React takes the component that calls a render prop for the owner of its JSX. Only the code shows who wrote it.
import { ownValue } from '../../core/own-value.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import { outerStep, type Step } from '../../fiber/rendering/walk-renders.ts'
import { propsOf } from '../../fiber/state/props.ts'

const MAX_CLIMB = 200

/** A render prop, and the component that has its code. */
export interface RenderProp {
  name: string
  author: Step
}

/** The render prop of `caller` that made a prop's value, or else `caller`, or `unknown` if the code shows neither. */
export function renderPropOf(
  caller: Step,
  receiverName: string,
  prop: string,
  value: unknown,
): RenderProp | 'caller' | 'unknown' {
  const props = propsOf(caller.item)
  for (const name of Object.keys(props ?? {})) {
    const render = ownValue(props, name)
    if (typeof render !== 'function' || /^on[A-Z]/.test(name)) continue
    const code = Function.prototype.toString.call(render)
    if (!code.includes(prop)) continue
    const key = prop.replace(/[^\w-]/g, '\\$&')
    if (!new RegExp(`[{,]\\s*["']?${key}["']?\\s*[:,}]`).test(code)) continue

    const literal = new RegExp(`(?<![\\w$])${key}["']?\\s*[:=]\\s*[{[]`)
    const ownCode = typeof value === 'function' ? Function.prototype.toString.call(value) : null
    // Making the value is stronger evidence than naming the receiver, whose name may be minified.
    const evidenceIn = (text: string): number =>
      (ownCode === null ? literal.test(text) : text.includes(ownCode))
        ? 1 + Number(receiverName.length > 2 && text.includes(receiverName))
        : 0
    const [here, inCaller] = [evidenceIn(code), evidenceIn(codeOf(caller.item))]
    if (here < inCaller) continue
    let author = here > inCaller ? caller.parent : null
    for (let climbed = 0; author && climbed < MAX_CLIMB; climbed++, author = author.parent)
      if (codeOf(author.item).includes(code)) return { name, author: outerStep(author) }
    return 'unknown'
  }
  return 'caller'
}
