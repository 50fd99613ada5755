// @vitest-environment node
import { expect, test } from 'vitest'
import { Lines } from '../../src/sources/scripts/lines.ts'
import { declarationOf, definitionAt } from '../../src/sources/syntax/declaration.ts'
import { parseFile } from '../../src/sources/syntax/parse.ts'

// @ marks where a map points.
async function nameAt(code: string) {
  const program = await parseFile(new Lines(code.replace('@', '')), 'a.tsx')
  const path = definitionAt(program!, code.indexOf('@'))
  const declaration = path && declarationOf(path)
  return declaration && (declaration.ownName ?? declaration.holder ?? null)
}

test.each([
  '@function Card() {}',
  'function @Card() {}',
  'function Card(@props) {}',
  '@export default async function Card() {}',
  '@export class Card<T> extends Base {}',
  'class @Card {}',
  'const Card = @class extends Base {}',
  'const Other = memo(@function Card() {})',
  'const Card = @() => null',
  'const Card = @props => null',
  'const Card = async (@props: Props): Promise<Node> => null',
  'const Card = <T,>(@{ items }: { items: T[] }) => null',
  'const a = 1, Card = @function () {}',
  'const Card: React.FC<{ a: () => void; b: "x;y" }> = @(props) => null',
  'let count: number\nconst Card: FC = @() => null',
  'const Card = /*#__PURE__*/ React.memo(React.forwardRef<A, B>(\n// const Other =\n@(props, ref) => null))',
  'var Card=(0,r().memo)(@e=>null)',
  "const Other = () => <p>It's 1 {'<'} 2</p>\nconst Card = @() => null",
  'const views = { Other, Card: @() => null }',
  'class Other { static Card = @() => null }',
])('finds Card in %j', async (code) => {
  expect(await nameAt(code)).toBe('Card')
})

test('finds names beyond ASCII, and calls an unnamed default export as JavaScript does', async () => {
  expect(await nameAt('const Größe = @() => null')).toBe('Größe')
  expect(await nameAt('@export default function () {}')).toBe('default')
  expect(await nameAt('export default @() => null')).toBe('default')
})

test.each([
  'const Card = withTheme(@() => null)',
  'const Card = connect(state)(@() => null)',
  'const Card = (pick())(@() => null)',
  'const withCard = (Inner) => @(props) => null',
  'const Card = isWide ? Other : @() => null',
  'Tabs.Card = @() => null',
  'class Other { static Card: FC = @() => null }',
  'function make() { return @function () {} }',
  'export default memo(@() => null)',
  '// const Card =\n@() => null',
])('finds no name in %j', async (code) => {
  expect(await nameAt(code)).toBeNull()
})

test.each(['const Card = @styled.div``', 'const Card = @classes.card', 'const Card = (@a + b)'])(
  'finds no function in %j',
  async (code) => expect(await nameAt(code)).toBeUndefined(),
)
