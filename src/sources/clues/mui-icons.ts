// MUI makes each icon with `createSvgIcon(<path d="…" />, 'Close')`, and in development calls it `CloseIcon`.
import { ownValue } from '../../core/own-value.ts'
import { readerOf } from '../source-file.ts'
import { agreed, type Clue, type Definition } from './clue.ts'

interface Icon extends Definition {
  drawing: string
}

const CALL = /\bcreateSvgIcon\(([^]{1,20000}?),\s*["'](\w+)["']\s*,?\s*\)/g
const PATH = /\bd\s*[:=]\s*["']([^"']+)["']/g

export function isIcon(definition: object): boolean {
  return ownValue(definition, 'muiName') === 'SvgIcon'
}

export function iconClue(definition: object, paths: string[]): Clue {
  const drawing = drawingOf(paths)
  return {
    users: [definition],
    doubt: 'MUI’s icons share one function, and what this one draws does not show which it is.',
    definitionsIn: iconsIn,
    identify: ([own], files) =>
      drawing && own?.file.source.path.includes('createSvgIcon')
        ? agreed(files.flatMap(iconsIn).filter((icon) => icon.drawing === drawing))
        : undefined,
  }
}

function drawingOf(paths: string[]): string {
  return paths.toSorted().join('\n')
}

const iconsIn = readerOf('createSvgIcon(', (code, file) =>
  [...code.matchAll(CALL)].map(({ 1: elements = '', 2: name, index: offset }): Icon => {
    const paths = [...elements.matchAll(PATH)].map((match) => match[1]!)
    // A call whose name is not written out runs on into the next, and neither is then known.
    const isOneCall = !elements.includes('createSvgIcon(')
    return { file, offset, name: isOneCall ? `${name}Icon` : undefined, drawing: drawingOf(paths) }
  }),
)
