// MUI makes each icon with `createSvgIcon(<path d="…" />, 'Close')`, and in development calls it `CloseIcon`.
import { ownValue } from '../../core/own-value.ts'
import { listAt, wordLiteral } from '../code-text.ts'
import { holderOfCall } from '../declaration.ts'
import { readerOf } from '../source-file.ts'
import { agreed, type Clue, type Definition } from './clue.ts'

interface Icon extends Definition {
  drawing: string
}

const CALL = /createSvgIcon(?:\.default)?\)?\(/g
const PATH = /\bd\s*[:=]\s*["']([^"']+)["']/g

export function isIcon(definition: object): boolean {
  return ownValue(definition, 'muiName') === 'SvgIcon'
}

export function iconClue(paths: string[]): Clue {
  const drawing = drawingOf(paths)
  return {
    users: [],
    madeIn: 'createSvgIcon',
    doubt: 'MUI’s icons share one function, and what this one draws does not show which it is.',
    definitionsIn: iconsIn,
    // Its module may be in a chunk with no component, while an icon that looks the same is not.
    wanted: () => ({ text: paths[0] }),
    identify(_, files) {
      const [path = ''] = paths
      const holders = path ? files.filter(({ source }) => source.content.text.includes(path)) : []
      // A path that is outside any call may be given to one by a factory.
      const isOnlyInCalls = holders.every((file) => iconsIn(file).some((icon) => icon.drawing.includes(path)))
      return isOnlyInCalls
        ? agreed(holders.flatMap(iconsIn).filter((icon) => icon.drawing === drawing))
        : undefined
    },
  }
}

function drawingOf(paths: string[]): string {
  return paths.toSorted().join('\n')
}

const iconsIn = readerOf('createSvgIcon', (code, file) =>
  Array.from(code.matchAll(CALL), ({ 0: call, index: offset }): Icon => {
    const list = listAt(code, offset + call.length - 1) ?? []
    const name = wordLiteral(list.at(-1))
    const paths = Array.from(list.join().matchAll(PATH), (match) => match[1]!)
    return { file, ...holderOfCall(code, offset), name: name && `${name}Icon`, drawing: drawingOf(paths) }
  }),
)
