import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, posix } from 'node:path'
import { parseSync, type ESTree } from 'vite'
import { projectRoot } from './bundle.ts'

/** One top-level statement of a declaration file, or one name of an import or a re-export. */
interface Piece {
  name: string | undefined
  text: string
  isExported: boolean
  /** The names that it mentions, in its own file or, with `from`, in that one. */
  uses: string[]
  from?: string
}

/**
 * Writes the declarations that the entries' exports reach, and no others. A file's other exports could
 * name React's types or a newer `lib`, which the user need not have.
 */
export function writeDeclarations(entries: readonly string[], outDir: string): void {
  const emitted = mkdtempSync(join(tmpdir(), 'fiberscope-types-'))
  try {
    const flags =
      '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict --jsx preserve --rootDir .'
    const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc')
    execFileSync(process.execPath, [tsc, ...flags.split(' '), '--outDir', emitted, ...entries], {
      cwd: projectRoot,
      stdio: 'inherit',
    })
    for (const [file, pieces] of reachedFrom(entries, emitted)) {
      const path = join(projectRoot, outDir, declarationFile(posix.relative('src', file)))
      mkdirSync(dirname(path), { recursive: true })
      const code = [...pieces.map(({ text }) => text), 'export {};\n'].join('\n')
      writeFileSync(path, code)
      // TypeScript goes by a declaration's ending to tell whether `require` may load it.
      writeFileSync(path.replace(/ts$/, 'cts'), code.replace(/( from '\.[^']*)\.js'/g, "$1.cjs'"))
    }
  } finally {
    rmSync(emitted, { recursive: true })
  }
}

function declarationFile(source: string): string {
  return source.replace(/\.tsx?$/, '.d.ts')
}

function reachedFrom(entries: readonly string[], emitted: string): [file: string, pieces: Piece[]][] {
  const files = new Map<string, Piece[]>()
  const reached = new Set<Piece>()

  function keep(file: string, isWanted: (piece: Piece) => boolean): void {
    if (!files.has(file))
      files.set(file, piecesOf(readFileSync(join(emitted, declarationFile(file)), 'utf8')))
    for (const piece of files.get(file)!.filter(isWanted)) {
      if (reached.has(piece)) continue
      reached.add(piece)
      const { from, uses } = piece
      if (from && !from.startsWith('.')) throw new Error(`A public type in ${file} depends on ${from}.`)
      keep(
        from ? posix.join(file, '..', from) : file,
        ({ name }) => name !== undefined && uses.includes(name),
      )
    }
  }

  for (const entry of entries) keep(entry, ({ isExported }) => isExported)
  return [...files].map(([file, pieces]) => [file, pieces.filter((piece) => reached.has(piece))])
}

function piecesOf(code: string): Piece[] {
  const { body } = parseSync('file.d.ts', code).program
  return body.flatMap((statement, index): Piece[] => {
    if ('specifiers' in statement && statement.source) return linksOf(statement, statement.source.value, code)
    const declared = 'declaration' in statement ? statement.declaration : statement
    if (!declared) return []
    const named = 'declarations' in declared ? declared.declarations[0]! : declared
    const name = 'id' in named && named.id && 'name' in named.id ? named.id.name : undefined
    const words = code.slice(statement.start, statement.end).replace(/\/\*[^]*?\*\//g, '')
    return [
      {
        name,
        // From the end of the statement before, so that its doc comment comes along.
        text: code.slice(body[index - 1]?.end ?? 0, statement.end).trim(),
        isExported: declared !== statement || name === 'global',
        uses: words.match(/[\w$]+(?![\w$]|\??:)/g) ?? [],
      },
    ]
  })
}

function linksOf(
  statement: ESTree.ImportDeclaration | ESTree.ExportNamedDeclaration,
  from: string,
  code: string,
): Piece[] {
  const opening = code.slice(statement.start, code.indexOf('{', statement.start))
  return statement.specifiers.map(({ start, end }) => {
    const specifier = code.slice(start, end)
    const names = specifier.replace(/^type /, '').split(' as ')
    return {
      name: names.at(-1),
      text: `${opening}{ ${specifier} } from '${from.replace(/\.tsx?$/, '.js')}';`,
      isExported: statement.type === 'ExportNamedDeclaration',
      uses: names.slice(0, 1),
      from,
    }
  })
}
