// Reads how a function or class is named from the text around its start, in JavaScript, TypeScript
// or JSX. It knows a few shapes and answers nothing for the rest, which is safe and needs no parser.
import { ARROW, GROUP, NAME, outline, TYPES, variableHead } from './code-text.ts'

export interface Declaration {
  /** The name after `function` or `class`. */
  ownName?: string
  /** The variable or property that it is the value of, or `default` for a default export. */
  holder?: string
  /** What the code around calls it: the variable that holds it, or the name of a declaration. */
  binding?: string
  /** Whether `memo` or `forwardRef` stands between it and its holder. */
  isWrapped?: boolean
}

const WINDOW = 3000

const KEYWORD = pattern`^(export default |export )?(?:abstract |async )?(?:function\b ?\*?|class\b) ?(?!extends\b|implements\b)(${NAME})?`
const ARROW_HEAD = pattern`^(?:async ?)?(?:${NAME}|${TYPES}?${GROUP}(?: ?:[^=;,)]*?)?) ?${ARROW}`
const ARROW_PREFIX = pattern`(?:\basync ?)?${TYPES}?$`
const WRAPPER_CALL = pattern`(?:[\w$.]*(?:[mM]emo|[fF]orwardRef) ?${TYPES}?)?\( ?$`
const TYPED_VARIABLE = pattern`\b(?:const|let|var) (${NAME}) ?:(?:(?!\b(?:const|let|var)\b)[^=;,])*= ?$`
const VARIABLE = pattern`(?:\b(?:const|let|var|static) |[,;{(${GROUP}] ?|^ ?)(${NAME}) ?= ?$`
const BEFORE_EXPRESSION = pattern`(?:[=,:?|&([${ARROW}]|\breturn) ?$`
const PROPERTY = pattern`[{,] ?(${NAME}) ?: ?$`
const CALL_HOLDER = pattern`${variableHead()}(?:exports\.[\w$]+\s*=\s*)?(?:\(0,\s*)?[\w$.]*$`

/** The variable that is declared as the result of a call, and where that begins. The offset is in the callee. */
export function holderOfCall(code: string, offset: number): { variable?: string; offset: number } {
  const [lead = '', variable] = CALL_HOLDER.exec(code.slice(Math.max(0, offset - 200), offset)) ?? []
  return { variable, offset: offset - lead.length }
}

/** Undefined if no function or class starts at the offset, at its name or at its first parameter. */
export function declarationAt(text: string, offset: number): Declaration | undefined {
  const lead = text.slice(Math.max(0, offset - 200), offset)
  const opening = /\b(?:function|class)\s+$|(?:\bfunction\b[\s\w$]*)?\(\s*$/.exec(lead)
  return readAt(text, offset) ?? (opening ? readAt(text, offset - opening[0].length) : undefined)
}

/** The offset of the `() =>` whose body begins at an offset, or -1. */
export function emptyArrowBefore(text: string, offset: number): number {
  const lead = text.slice(Math.max(0, offset - 200), offset)
  const arrow = /\(\s*\)\s*(?::[^=;]*)?=>(?:[\s({]|return\b|\/\*[^*]*\*\/)*$/.exec(lead)
  return arrow ? offset - arrow[0].length : -1
}

function readAt(text: string, offset: number): Declaration | undefined {
  const after = outline(text.slice(offset, offset + WINDOW))
  const [keyword, exported = '', ownName] = KEYWORD.exec(after) ?? []
  if (!keyword && !ARROW_HEAD.test(after)) return undefined

  let before = outline(text.slice(Math.max(0, offset - WINDOW), offset) + exported)
    .slice(-300)
    .replace(ARROW_PREFIX, '')
  const isExpression = BEFORE_EXPRESSION.test(before)
  let isWrapped = false
  for (let call; (call = WRAPPER_CALL.exec(before)); before = before.slice(0, call.index))
    isWrapped ||= !call[0].startsWith('(')
  const variable = (TYPED_VARIABLE.exec(before) ?? VARIABLE.exec(before))?.[1]
  const other = /\bexport default ?$/.test(before) ? 'default' : PROPERTY.exec(before)?.[1]
  const binding = variable ?? (isExpression ? undefined : ownName)
  return { ownName, holder: variable ?? (isWrapped ? undefined : other), binding, isWrapped }
}

function pattern(parts: TemplateStringsArray, ...values: string[]): RegExp {
  return new RegExp(String.raw(parts, ...values), 'u')
}
