import type { Details } from '../../bridge/replies.ts'
import { clip } from '../../core/clip.ts'
import {
  boundaryAround,
  forcingObstacle,
  isForced,
  type FallbackKind,
} from '../../fiber/problems/forced-fallbacks.ts'
import { problemsOf } from '../../fiber/problems/node-problems.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import type { Handles } from '../handles.ts'
import { sourceLineOf } from '../tree/rows/source-lines.ts'
import { framesOf, headlineOf, readStacks } from './problem-list.ts'

const NO_MESSAGE = 'The boundary has not kept the error. Reload with the panel open to see it.'

/** A node's problems, and the boundaries around it that can be forced. */
export function problemDetailsOf(
  handles: Handles,
  location: Location,
): Pick<Details, 'problems' | 'suspense' | 'errorBoundary'> {
  const problems = problemsOf(location.item)
  void readStacks(problems)

  function switchFor(kind: FallbackKind): Details['suspense'] {
    const boundary = forcingObstacle(location, kind) === null && boundaryAround(location, kind)
    return boundary ? { handle: handles.of(boundary), isForced: isForced(boundary) } : null
  }

  return {
    problems: problems.map((problem) => ({
      level: problem.level,
      isLogged: problem.kind !== 'caught',
      headline: clip(headlineOf(problem)),
      message: problem.message || (problem.kind === 'caught' ? NO_MESSAGE : ''),
      frames: framesOf(problem).flatMap(({ functionName, place }) =>
        place ? { name: clip(functionName), source: sourceLineOf(place), isLibrary: place.isLibrary } : [],
      ),
    })),
    suspense: switchFor('loading'),
    errorBoundary: switchFor('error'),
  }
}
