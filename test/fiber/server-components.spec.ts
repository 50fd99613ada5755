import type { Page } from '@playwright/test'
import { expect, test } from '../harness/test.ts'

declare const fiberscope: typeof import('../../src/index.ts')

const scripts = ['/dist/global.js']

const outline = (page: Page, query: string) =>
  page.evaluate(
    (text) =>
      fiberscope
        .createInspector()
        .findAll(text)
        .map(({ name, depth }) => `${name}:${depth}`)
        .join(' '),
    query,
  )

test('Server Components are nodes, with props, keys and elements', async ({ page, server }) => {
  await page.goto(server.app('shop', { scripts }))
  await expect(page.getByText('Very fresh')).toBeVisible()

  expect(await outline(page, 'Shop, Shop *')).toBe(
    'Shop:2 Layout:3 main:4 ul:4 Product:4 li:5 AddToCart:5 button:6 Product:4 li:5 AddToCart:5 button:6 ' +
      'Suspense:4 Reviews:5 blockquote:6 footer:4 Notes:4 Note:5 small:6 Note:5 small:6',
  )
  expect(await outline(page, ':kind(server):not(Product, Note)')).toBe('Shop:2 Layout:3 Reviews:5 Notes:4')
  expect(await outline(page, 'Product#Pears[price=2]:text(Pears) > :kind(function)')).toBe('AddToCart:5')

  const facts = await page.evaluate(() => {
    const app = fiberscope.createInspector()
    const nodes = [...app.walk()]
    return {
      notes: app.find('Notes')!.elements.map(({ textContent }) => textContent),
      unlinked: nodes.filter((node) => node.parent && !node.parent.children.includes(node)).length,
      misnamed: nodes.filter((node) => app.find(node.selector) !== node).length,
    }
  })
  expect(facts).toEqual({ notes: ['Free delivery. ', 'Free returns.'], unlinked: 0, misnamed: 0 })
})

test("nodes keep their identity and stay live across the server's next render", async ({ page, server }) => {
  await page.goto(server.app('shop', { scripts }))
  await expect(page.getByText('Very fresh')).toBeVisible()
  const held = await page.evaluateHandle(() => {
    const app = fiberscope.createInspector()
    return {
      app,
      notes: app.find('Notes')!,
      pears: app.find('Product#Pears')!,
      button: app.find('#Pears AddToCart')!,
    }
  })
  const read = () =>
    held.evaluate(({ app, notes, pears, button }) => ({
      note: notes.children[0]!.props.text,
      price: pears.props.price,
      depths: [button.depth, pears.depth],
      isSame:
        app.find('Notes') === notes &&
        app.find('Product#Pears') === pears &&
        app.find('#Pears AddToCart') === button,
    }))

  await page.getByText('Start the sale').click()
  await expect(page.getByRole('listitem').first()).toContainText('Pears, $1')
  expect(await read()).toEqual({ note: 'No delivery. ', price: 1, depths: [6, 5], isSame: true })

  await page.getByText('End the sale').click()
  await expect(page.getByRole('listitem').last()).toContainText('Pears, $2')
  expect(await read()).toEqual({ note: 'Free delivery. ', price: 2, depths: [5, 4], isSame: true })
})

test('a production build shows what Server Components rendered, but not them', async ({ page, server }) => {
  await page.goto(server.app('shop', { build: 'production', scripts }))
  await expect(page.getByText('Very fresh')).toBeVisible()
  expect(await outline(page, ':kind(server), :kind(lazy)')).toBe('')
  expect(await outline(page, 'main :kind(function)')).toBe('AddToCart:2 AddToCart:2')
})
