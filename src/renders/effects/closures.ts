// Two functions with the same code may close over different values, and a closure cannot be read. So this goes by
// the text of the component that makes the function, and in doubt says that it may have changed.
import { ownValue } from '../../core/own-value.ts'
import { componentsAround } from '../../fiber/activity/hook-info.ts'
import { previousPropsOf, type Item } from '../../fiber/item.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import { propsOf } from '../../fiber/state/props.ts'

const STRING = /"(?:[^"\\\n`]|\\.)*"|'(?:[^'\\\n`]|\\.)*'/g
const KEY_OR_MEMBER = /(?<=[{,]\s*)[\w$]+\s*:|(?<!\.)\.[A-Za-z_$][\w$]*/g
const NAME = /[A-Za-z_$][\w$]*/g
/** A name that is called or read from is not being declared. */
const DECLARABLE = /(?<=function\s+)[\w$]+|(?<![\w$])[A-Za-z_$][\w$]*(?![\w$(.[])/g
const KEYWORD =
  /^(?:async|await|catch|const|else|false|function|if|let|new|null|return|true|try|typeof|undefined|var|void)$/
const PARAMETERS = /^(?:async\s*)?(?:function[\w$\s]*)?(?:\(([\w$,\s]*)\)|([\w$]+)\s*=>)/
const SETTER_OR_REF =
  /,\s*([\w$]+)\s*\]\s*=\s*(?:\(0,\s*)?[\w$.]*\buse(?:State|Reducer)\b|([\w$]+)\s*=\s*(?:\(0,\s*)?[\w$.]*\buseRef\b/g
const PROPS_PATTERN = /^[^({]*\(\s*\{([^{}]*)\}/

/** Use one for each commit. */
export class ClosureReader {
  /** By the code of a component, and then of a function. */
  readonly #captures = new Map<string, Map<string, ReturnType<typeof capturedPropsOf>>>()

  /** Whether a function that reached a component closes over nothing that its latest render changed. */
  isUnchanged(callback: object, receiver: Item): boolean {
    const code = Function.prototype.toString.call(callback)
    let isFound = false
    for (const item of componentsAround(receiver)) {
      const outer = codeOf(item)
      if (!this.#captures.has(outer)) this.#captures.set(outer, new Map())
      const known = this.#captures.get(outer)!
      if (!known.has(code)) known.set(code, capturedPropsOf(code, outer))
      const props = known.get(code)!
      if (props === 'elsewhere') continue
      const isKept = (name: string): boolean =>
        Object.is(ownValue(propsOf(item), name), ownValue(previousPropsOf(item), name))
      if (props === 'unknown' || !props.every(isKept)) return false
      isFound = true
    }
    return isFound
  }
}

/** The props that a function in a component uses, if its only other variables from there are setters and refs. */
function capturedPropsOf(code: string, component: string): string[] | 'elsewhere' | 'unknown' {
  if (!component.includes(code)) return 'elsewhere'
  const [, list, single] = PARAMETERS.exec(code) ?? []
  const stable = new Set<string>((list ?? single)?.match(NAME))
  for (const [, setter, ref] of component.matchAll(SETTER_OR_REF)) stable.add((setter ?? ref)!)
  const props = new Map<string, string>()
  for (const part of PROPS_PATTERN.exec(component)?.[1]!.split(',') ?? []) {
    const [, key, alias] = /^\s*([\w$]+)(?:\s*:\s*([\w$]+))?\s*$/.exec(part) ?? []
    if (key) props.set(alias ?? key, key)
  }
  const declared = new Set(variablesOf(component.replace(code, '')).match(DECLARABLE)).add('this')
  const captured = namesIn(code).filter(
    (name) => declared.has(name) && !stable.has(name) && !KEYWORD.test(name),
  )
  return captured.every((name) => props.has(name)) ? captured.map((name) => props.get(name)!) : 'unknown'
}

/** Each use of a variable or a keyword in some code. */
export function namesIn(code: string): string[] {
  return variablesOf(code).match(NAME) ?? []
}

/** Code without its strings, keys and members. */
function variablesOf(code: string): string {
  return code.replace(STRING, '""').replace(KEY_OR_MEMBER, (text) => (text.startsWith('.') ? '.' : ' '))
}
