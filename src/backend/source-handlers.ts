import { clip } from '../core/clip.ts'
import { addMapFile, hookActivity, MAX_MAP_BYTES, recoveryStatus } from '../sources/index.ts'
import type { Announcer } from './announcer.ts'
import type { Handlers } from './serve.ts'

const MAX_FILE_PROBLEMS = 10

/** Reports the progress of name recovery, and receives the map files that the panel sends in parts. */
export function sourceHandlers(announcer: Announcer): Handlers<'sources' | 'addMapPart'> {
  const fileProblems = new Map<string, string>()
  let received = ''

  return {
    sources() {
      const { activity, problems, ...counts } = recoveryStatus()
      const all = [...[...fileProblems.values()].slice(-MAX_FILE_PROBLEMS), ...problems]
      return {
        ...counts,
        activity: activity ? clip(activity) : hookActivity(),
        problems: all.map((each) => clip(each, 500)),
      }
    },
    addMapPart({ name, text, isFirst, isLast }) {
      // Past the limit nothing more is kept, and `addMapFile` refuses what there is.
      received = isFirst ? text : received.length > MAX_MAP_BYTES ? received : received + text
      if (!isLast) return
      fileProblems.delete(name)
      addMapFile(name, received).catch((error: Error) => {
        fileProblems.set(name, error.message)
        announcer.soon(['sources'])
      })
      received = ''
    },
  }
}
