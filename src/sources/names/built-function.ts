// A bundle is too large to parse. But it is a machine's output, so the few tokens around a function's start will do.
import type { ScriptRange } from '../scripts/scripts.ts'

/** How a script declares a function or class. */
export interface BuiltFunction {
  /** The name after `function` or `class`, and its offset. */
  ownName?: string
  ownNameOffset: number
  /** The variable or property that it is the value of, and its offset. */
  holder?: string
  holderOffset: number
  /** Whether a call, such as that of `memo`, wraps it. */
  isWrapped: boolean
}

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`
const LEAD = 300
const KEYWORD = new RegExp(String.raw`^((?:async\s+)?(?:function|class)\b[\s*]*)(?!extends\b)(${NAME})?`, 'u')
const ARROW = new RegExp(String.raw`^(?:async\s*)?(?:\(|${NAME}\s*=>)`, 'u')
/** `memo(`, `(0, react.forwardRef)(`, a bare bracket, or the `_s(` in which Fast Refresh wraps what calls a hook. */
const CALL =
  /(?:\(0, ?[\w$.()]*(?:[mM]emo|[fF]orwardRef)\)|[\w$.]*(?:[mM]emo|[fF]orwardRef)|\b_s\d*|(?<![\w$)\]]))\(\s*$/
const HOLDER = new RegExp(
  String.raw`(?<![\p{ID_Continue}$.])(${NAME})\s*=\s*$|(?<=[{,]\s*)(${NAME})\s*:\s*$|default\s*$`,
  'u',
)

/** Undefined for a method, whose name is in its text. */
export function builtFunctionAt({ script, start }: ScriptRange): BuiltFunction | undefined {
  const { text } = script.code
  const head = text.slice(start, start + LEAD)
  const [keyword, beforeName = '', ownName] = KEYWORD.exec(head) ?? []
  if (!keyword && !ARROW.test(head)) return undefined

  const from = Math.max(0, start - LEAD)
  let lead = text.slice(from, start).replace(/\/\*[^*]*\*\//g, (comment) => ' '.repeat(comment.length))
  let isWrapped = false
  for (let call; (call = CALL.exec(lead)); lead = lead.slice(0, call.index))
    isWrapped ||= call[0].trim() !== '('
  const found = HOLDER.exec(lead)
  const holder = found?.[1] ?? (found && !isWrapped ? (found[2] ?? 'default') : undefined)
  return {
    ownName,
    ownNameOffset: start + beforeName.length,
    holder,
    holderOffset: from + (found?.index ?? 0),
    isWrapped,
  }
}

/**
 * The variable that Fast Refresh registers a function under. It turns `const Price = memo(() => …)` into
 * `memo(_c = () => …)`, and ends the module with `$RefreshReg$(_c, "Price$memo")`.
 */
export function registeredName(
  { script, end }: ScriptRange,
  { holder = '', ownName }: BuiltFunction,
): string | undefined {
  if (ownName || !/^_c\d*$/.test(holder)) return undefined
  const registration = new RegExp(String.raw`(?:\$RefreshReg\$|\.register)\(${holder}, "([^"]*)"`, 'g')
  registration.lastIndex = end
  const [variable = '', ...calls] = registration.exec(script.code.text)?.[1]!.split('$') ?? []
  return /^[A-Z]/.test(variable) && calls.every((call) => /(?:memo|forwardRef)$/.test(call))
    ? variable
    : undefined
}
