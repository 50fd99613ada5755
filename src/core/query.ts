/** A parsed query: its alternatives. */
export type Query = readonly Chain[]

/** Steps from the outermost to the one that is the match. */
export type Chain = readonly Step[]

export interface Step {
  /** Whether `>` stands before this step. */
  direct: boolean
  tests: readonly Test[]
}

export type Operator = '=' | '!=' | '*=' | '^=' | '$=' | '>' | '<' | '>=' | '<='

export interface PropTest {
  type: 'prop'
  path: readonly string[]
  /** Absent in a test for a truthy value. */
  operator?: Operator
  value: string
  ignoreCase: boolean
}

export interface Range {
  min: number
  max: number
}

export type Test =
  | PropTest
  | { type: 'name' | 'id' | 'extends' | 'kind' | 'like'; value: string }
  | { type: 'text' | 'file'; value: string; ignoreCase: boolean }
  | { type: 'pattern'; pattern: RegExp }
  | { type: 'not' | 'has'; query: Query }
  | { type: 'nth'; position: number }
  | ({ type: 'depth' } & Range)
  | { type: 'filter'; name: string; argument: PropTest | Range | string | undefined }

/** A malformed query. The message says what was expected. */
export class QueryError extends Error {
  override name = 'QueryError'
  /** Where in the query's text the fault is, counted from 0. */
  readonly position: number

  constructor(message: string, position: number) {
    super(message)
    this.position = position
  }
}

const allTests = new WeakMap<Query, readonly Test[]>()

/** Every test in a query, those inside `:not` and `:has` included. Each change of the rules asks this of them all. */
export function testsIn(query: Query): readonly Test[] {
  let tests = allTests.get(query)
  if (!tests) {
    tests = query
      .flat()
      .flatMap((step) =>
        step.tests.flatMap((test) => ('query' in test ? [test, ...testsIn(test.query)] : test)),
      )
    allTests.set(query, tests)
  }
  return tests
}
