import { codeOf, escaped, NAME, word } from '../declaration.ts'
import { readerOf, type SourceFile } from '../source-file.ts'
import { importOf, isModuleAt } from './imports.ts'

export interface ContextDefinition {
  file: SourceFile
  offset: number
  variable: string
  /** Its variable, those that hold its `.Provider`, and `default` if it is exported so. */
  names: string[]
}

const DECLARED = String.raw`\b(?:const|let|var)\s+(${NAME})\s*(?::[^=;]{1,200})?=\s*`
const CREATION = new RegExp(String.raw`${DECLARED}(?:[\w$]+\.)?createContext\s*[<(]`, 'gu')

/** The context that a variable of a file stands for, if that is certain. */
export function contextNamed(
  variable: string,
  file: SourceFile,
  files: SourceFile[],
): ContextDefinition | undefined {
  const imported = importOf(file, variable)
  const found = (imported ? files : [file])
    .flatMap(contextsIn)
    .filter(
      (each) =>
        each.names.includes(imported?.name ?? variable) && (!imported || isModuleAt(each.file, imported)),
    )
  return found.length === 1 && bindingCount(variable, file) === (imported ? 0 : 1) ? found[0] : undefined
}

export const contextsIn = readerOf('createContext', (code, file) =>
  [...code.matchAll(CREATION)].map(({ 1: variable = '', index: offset }): ContextDefinition => {
    const name = escaped(variable)
    const aliases = code.matchAll(new RegExp(String.raw`${DECLARED}${name}\.Provider\s*(?:;|$)`, 'gmu'))
    const names = [variable, ...[...aliases].map((alias) => alias[1]!)]
    if (new RegExp(String.raw`\bexport default ${name}(?![\w$.])|\b${name} as default\b`).test(code))
      names.push('default')
    return { file, offset, variable, names }
  }),
)

/** How many variables and parameters of a name the file may have, imports aside. It errs on the high side. */
function bindingCount(variable: string, file: SourceFile): number {
  const name = word(variable)
  const shapes = [
    String.raw`\b(?:const|let|var)\s+${name}`,
    // In a pattern or a list of parameters.
    String.raw`[{,:]\s*${name}\s*(?:[,}:)]|=(?!=))`,
    String.raw`\(\s*${name}\s*(?::|=(?!=)|(?:,[^(){}]*)?\)\s*(?:=>|\{))`,
    String.raw`${name}\s*=>`,
  ]
  const body = codeOf(file.source.content).replace(/\b(?:import[\w$\s,]{0,200}|export\s*)\{[^{}]*}/g, '')
  return body.match(new RegExp(shapes.join('|'), 'g'))?.length ?? 0
}
