// Reads how a function or class is named from the text around its start, in JavaScript, TypeScript
// or JSX. It knows a few shapes and answers nothing for the rest, which is safe and needs no parser.

export interface Declaration {
  /** The name after `function` or `class`. */
  ownName?: string
  /** The variable that it is assigned to, or `default` for a default export. */
  holder?: string
  /** Whether `memo` or `forwardRef` stands between it and its holder. */
  isWrapped: boolean
}

const WINDOW = 3000
export const NAME = '[\\p{ID_Start}_$][\\p{ID_Continue}$]*'

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g
const INNERMOST_BRACKETS = /\([^()]*\)|\{[^{}]*\}|\[[^[\]]*]|<[^<>()[\]{}]*>/g
/** What stands for a pair of brackets with all that is in it, and for `=>`. */
const GROUP = '□'
const ARROW = '→'

const KEYWORD = pattern`^(export default |export )?(?:abstract |async )?(?:function\b ?\*?|class\b) ?(?!extends\b|implements\b)(${NAME})?`
const ARROW_HEAD = pattern`^(?:async ?)?(?:${NAME}|${GROUP}+(?: ?:[^=;,]*?)?) ?${ARROW}`
const WRAPPER_CALL = pattern`(?:[\w$.]*(?:[mM]emo|[fF]orwardRef) ?${GROUP}?)?\( ?$`
const ASSIGNMENT = pattern`(?:\b(?:const|let|var) (${NAME}) ?:(?:(?!\b(?:const|let|var)\b)[^=;,])*|(?:\b(?:const|let|var|static) |[,;{(${GROUP}] ?|^)(${NAME}) ?)= ?$`

/** Undefined if no function or class starts at the offset, at its name or at its first parameter. */
export function declarationAt(text: string, offset: number): Declaration | undefined {
  const lead = text.slice(Math.max(0, offset - 200), offset)
  const keyword = /\b(?:function|class)\s+$|\bfunction\b[\s\w$]*\(\s*$/.exec(lead)?.[0]
  const parenthesis = /\(\s*$/.exec(lead)?.[0]
  return readAt(text, offset) ?? readAt(text, offset - (keyword ?? parenthesis ?? '').length)
}

function readAt(text: string, offset: number): Declaration | undefined {
  const after = outline(text.slice(offset, offset + WINDOW))
  const [keyword, exported = '', ownName] = KEYWORD.exec(after) ?? []
  if (!keyword && !ARROW_HEAD.test(after)) return undefined

  let before = outline(text.slice(Math.max(0, offset - WINDOW), offset) + exported)
    .slice(-300)
    .replace(pattern`(?:async ?)?${GROUP}?$`, '')
  let isWrapped = false
  for (let call; (call = WRAPPER_CALL.exec(before)); before = before.slice(0, call.index))
    isWrapped ||= !call[0].startsWith('(')
  const [, typed, plain] = ASSIGNMENT.exec(before) ?? []
  const isDefault = !isWrapped && /\bexport default ?$/.test(before)
  return { ownName, holder: isDefault ? 'default' : (typed ?? plain), isWrapped }
}

/** Code without its comments, its strings and whatever is in closed brackets. */
function outline(code: string): string {
  let text = code
    .replace(COMMENT_OR_STRING, (found) => (found.startsWith('/') ? ' ' : '""'))
    .replace(/\(0, ?([\w$.]+)\)/g, '$1')
    .replaceAll('=>', ARROW)
    .replace(/\s+/g, ' ')
  for (let longer = ''; longer !== text; text = text.replace(INNERMOST_BRACKETS, GROUP)) longer = text
  return text
}

function pattern(parts: TemplateStringsArray, ...values: string[]): RegExp {
  return new RegExp(String.raw(parts, ...values), 'u')
}
