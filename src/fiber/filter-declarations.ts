// Data only, so that the panel can have it through the bridge. tree/filters.ts gathers the implementations.
import {
  CORE_FILTERS,
  type FilterCompilers,
  type FilterDeclaration,
  type FilterDeclarations,
} from '../core/filter.ts'
import { testsIn, type Query, type Test } from '../core/query.ts'

/** The filters that only React's tree has. */
export const REACT_FILTERS = {
  state: { takes: 'test', example: 'open=true', help: 'a state, by its variable', needs: 'hookNames' },
  hook: { takes: 'name', example: 'useCart', help: 'calls this hook', needs: 'hookNames' },
  context: {
    takes: 'name',
    example: 'Theme',
    help: 'reads this context',
    needs: 'sourceMaps',
    mayNeed: 'hookNames',
  },
  error: { takes: 'nothing', help: 'has an error' },
  warning: { takes: 'nothing', help: 'has a warning' },
  mismatch: { takes: 'nothing', help: "hydrated to other than the server's HTML", needs: 'sourceMaps' },
  suspended: { takes: 'nothing', help: 'shows its fallback' },
  compiled: { takes: 'nothing', help: 'optimized by React Compiler' },
  mine: { takes: 'nothing', help: "in the app's own code", needs: 'sourceMaps' },
  rendered: { takes: 'optionalRange', example: '5..', help: 'rendered in the recording', needs: 'recording' },
  avoidable: { takes: 'optionalRange', help: 'had avoidable renders', needs: 'recording' },
  looping: { takes: 'nothing', help: 'has an effect that is in a loop' },
} as const satisfies FilterDeclarations

export const ALL_FILTERS: FilterDeclarations = { ...CORE_FILTERS, ...REACT_FILTERS }

/** The implementations of some of React's filters. */
export type ReactFilters<T, Names extends keyof typeof REACT_FILTERS> = FilterCompilers<
  T,
  Pick<typeof REACT_FILTERS, Names>
>

/** What a test needs before it can match, if it is a filter that needs anything. */
export function needOf(test: Test): FilterDeclaration['needs'] {
  return declarationOf(test)?.needs
}

function declarationOf(test: Test): FilterDeclaration | undefined {
  return ALL_FILTERS[test.type === 'filter' ? test.name : test.type]
}

export function queryNeeds(query: Query, need: FilterDeclaration['needs']): boolean {
  return testsIn(query).some((test) => needOf(test) === need || declarationOf(test)?.mayNeed === need)
}
