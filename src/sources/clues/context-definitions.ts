import { NAME, variableHead, word } from '../code-text.ts'
import { readerOf, type SourceFile } from '../source-file.ts'
import { defaultExportOf, importOf, isModuleAt } from './imports.ts'

export interface ContextDefinition {
  file: SourceFile
  offset: number
  variable: string
  /** Its variable, those that hold its `.Provider`, and `default` if it is exported so. */
  names: string[]
}

const CREATION = new RegExp(String.raw`${variableHead()}(?:[\w$]+\.)?createContext\s*[<(]`, 'gu')
const ALIAS = new RegExp(String.raw`${variableHead()}(${NAME})\.Provider\s*(?:;|$)`, 'gmu')
/** A declaration, an entry of a pattern, or a parameter, with `@` for the name. It errs towards yes. */
const BINDING =
  /\b(?:const|let|var)\s+@|[{,:]\s*@\s*(?:[,}:)]|=(?!=))|\(\s*@\s*(?::|=(?!=)|(?:,[^(){}]*)?\)\s*(?:=>|\{))|@\s*=>/

/** The context that a variable of a file stands for, if that is certain. */
export function contextNamed(
  variable: string,
  file: SourceFile,
  files: SourceFile[],
): ContextDefinition | undefined {
  const imported = importOf(file, variable)
  const name = imported?.name ?? variable
  const atHand = imported
    ? files.flatMap(contextsIn).filter((each) => isModuleAt(each.file, imported))
    : contextsIn(file)
  const [found, second] = atHand.filter(({ names }) => names.includes(name))
  // A folder's index may export `NewTheme as Theme`.
  const mayBeRenamed = atHand.some(
    (each) => each.file.source !== found?.file.source && each.variable.includes(name),
  )
  return found && !second && !mayBeRenamed && bindingCount(variable, file) === (imported ? 0 : 1)
    ? found
    : undefined
}

export const contextsIn = readerOf('createContext', (code, file) => {
  const aliases = [...code.matchAll(ALIAS)]
  return Array.from(code.matchAll(CREATION), ({ 1: variable = '', index: offset }): ContextDefinition => {
    const names = [variable, ...aliases.filter((alias) => alias[2] === variable).map((alias) => alias[1]!)]
    return {
      file,
      offset,
      variable,
      names: defaultExportOf(file) === variable ? [...names, 'default'] : names,
    }
  })
})

/** How many variables and parameters of a name the file may have, imports aside. */
function bindingCount(variable: string, file: SourceFile): number {
  const [body = ''] = bodyOf(file)
  return [...body.matchAll(new RegExp(word(variable), 'g'))].filter(({ index }) => {
    const end = index + variable.length
    return BINDING.test(`${body.slice(Math.max(0, index - 40), index)}@${body.slice(end, end + 200)}`)
  }).length
}

const bodyOf = readerOf('', (code) => [
  code.replace(/\b(?:import[\w$\s,]{0,200}|export\s*)\{[^{}]*}/g, '').replaceAll('@', ''),
])
