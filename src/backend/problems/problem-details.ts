import type { Details, Status } from '../../bridge/replies.ts'
import type { ProblemCounts } from '../../bridge/tree-replies.ts'
import { clip } from '../../core/clip.ts'
import {
  boundaryAround,
  forcingObstacle,
  isForced,
  type FallbackKind,
} from '../../fiber/problems/forced-fallbacks.ts'
import { crash, problemsOf, problemsWithoutNode, showsError } from '../../fiber/problems/node-problems.ts'
import type { Problem } from '../../fiber/problems/problem.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import type { Handles } from '../handles.ts'
import { sourceLineOf } from '../tree/rows/source-lines.ts'
import { hydrationStatusOf, mismatchDetailsOf } from './mismatch-details.ts'
import { framesOf, headlineOf, readStacks, textOfProblem } from './problem-list.ts'

const NO_MESSAGE = 'The boundary has not kept the error. Reload with the panel open to see it.'

/** A node's problems, and the boundaries around it that can be forced. */
export function problemDetailsOf(
  handles: Handles,
  location: Location,
): Pick<Details, 'problems' | 'suspense' | 'errorBoundary'> {
  function switchFor(kind: FallbackKind): Details['suspense'] {
    const boundary = forcingObstacle(location, kind) === null && boundaryAround(location, kind)
    return boundary && !showsError(boundary)
      ? { handle: handles.of(boundary), isForced: isForced(boundary) }
      : null
  }

  return {
    problems: describeProblems(handles, problemsOf(location.item)),
    suspense: switchFor('loading'),
    errorBoundary: switchFor('error'),
  }
}

/** The totals, and under a search for `:error` or `:warning` the messages of that level which no row can show. */
export function problemStatusOf(
  handles: Handles,
  ofNodes: ProblemCounts,
  query: string,
): Pick<Status, 'problems' | 'problemsWithoutNode' | 'crash' | 'hydration'> {
  const fatal = crash()
  const others = problemsWithoutNode()
  const errors = others.filter(({ level }) => level === 'error').length
  return {
    problems: {
      errors: ofNodes.errors + errors + (fatal ? 1 : 0),
      warnings: ofNodes.warnings + others.length - errors,
    },
    problemsWithoutNode: describeProblems(
      handles,
      others.filter(({ level, kind }) => [`:${level}`, `:${kind}`].includes(query.trim())),
    ),
    hydration: hydrationStatusOf(query),
    crash: fatal && textOfProblem({ item: null, problem: fatal }),
  }
}

function describeProblems(handles: Handles, problems: readonly Problem[]): Details['problems'] {
  void readStacks(problems)
  return problems.map((problem) => ({
    level: problem.level,
    isLogged: problem.kind === 'logged' || problem.kind === 'thrown',
    mismatch: problem.mismatch && mismatchDetailsOf(handles, problem.mismatch),
    headline: clip(headlineOf(problem)),
    message: problem.message || (problem.kind === 'caught' ? NO_MESSAGE : ''),
    frames: framesOf(problem).flatMap(({ functionName, source }) =>
      source ? { name: clip(functionName), source: sourceLineOf(source), isLibrary: source.isLibrary } : [],
    ),
  }))
}
