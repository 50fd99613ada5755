import { expect, test } from '../harness/shared-chromium.ts'
import { BOTH, expectCounters, LIGHT } from './counter-page.ts'
import { drive } from './panel-driver.ts'

test('the panel goes to the frame with React, and offers a choice of several', async ({
  chromium,
  server,
}) => {
  const { page } = chromium
  await page.goto(server.page('<p>No React up here</p>'))
  const { panel, selectTab, window } = await chromium.openDevTools()
  const { rows, apply, frameChooser, button, searchbox, selected } = drive(panel)
  const choices = frameChooser.getByRole('option')
  const addFrame = (id: string, attributes: object) =>
    page.evaluate((fields) => document.body.append(Object.assign(document.createElement('iframe'), fields)), {
      id,
      height: 200,
      ...attributes,
    })
  const removeFrame = (id: string) => page.locator(`#${id}`).evaluate((frame) => frame.remove())
  const [near, far] = [page.frameLocator('#near'), page.frameLocator('#far')]
  const appHtml = `<div id="root"></div><script type="module" src="${server.appScript('counter', LIGHT)}"></script>`

  await test.step('a same-origin frame that is added later', async () => {
    await expect(panel.getByRole('status')).toContainText('No React on this page')
    await addFrame('near', { src: server.app('counter', LIGHT) })
    await apply('Hide', 'Counter#apples', 1)
    await expectCounters(near, ['Pears'])
  })

  await test.step('a cross-origin frame is offered, and has rules of its own', async () => {
    await addFrame('far', { src: server.onSecondOrigin(server.app('counter', LIGHT)) })
    await expect(choices).toHaveCount(2)
    await frameChooser.selectOption({ index: 1 })
    await apply('Hide', 'Counter#pears', 1)
    await expectCounters(far, ['Apples'])
    await expectCounters(near, ['Pears'])
  })

  await test.step('the choice and the rules outlast a reload of the frame', async () => {
    const before = await frameChooser.inputValue()
    await far.locator('html').evaluate(() => void setTimeout(() => location.reload()))
    await expect(choices).toHaveCount(2)
    await expect(choices.and(panel.locator(`[value="${before}"]`))).toHaveCount(0)
    await expect(rows('Counter #pears')).toHaveAccessibleName(/hidden by its own rule/)
    await expectCounters(far, ['Apples'])
  })

  await test.step('a row in either frame reveals its element, and an element leads to its frame', async () => {
    // As a router would.
    await far.locator('html').evaluate(() => history.pushState(null, '', '/elsewhere#top'))
    await expect(choices.last()).toHaveText(/elsewhere/)
    const inspected = window.getByRole('treeitem', { selected: true })
    for (const [index, label] of ['Pears', 'Apples'].entries()) {
      await frameChooser.selectOption({ index })
      await searchbox.fill('')
      await rows(`Counter #${label.toLowerCase()}`).click()
      await expect(panel.locator('.details')).toContainText(label)
      await button('Reveal').click()
      await expect(inspected).toContainText('<button')
      await expect(window.getByRole('tab', { name: 'Elements' })).toHaveAttribute('aria-selected', 'true')
      await selectTab('Fiberscope')
    }
    await frameChooser.selectOption({ index: 0 })
    await selectTab('Elements')
    await window.getByRole('treeitem', { name: /^<h1/ }).last().click()
    await selectTab('Fiberscope')
    await expect(selected).toHaveAccessibleName('App, 0 deep')
    await expect(rows('Counter #pears')).toHaveAccessibleName(/hidden by its own rule/)
  })

  await test.step('removed frames leave the choice', async () => {
    await removeFrame('far')
    await expect(choices).toHaveCount(1)
    await expect(rows('Counter #apples')).toHaveAccessibleName(/hidden by its own rule/)
    await removeFrame('near')
    await expect(panel.getByRole('status')).toContainText('No React on this page')
  })

  await test.step('a srcdoc frame, one filled by document.write, and a sandboxed one', async () => {
    const classic = await (await fetch(server.appScript('counter', LIGHT))).text()
    const script = server.route('/classic.js', {
      body: classic,
      headers: { 'access-control-allow-origin': '*' },
    })
    const fills = [
      () => addFrame('near', { srcdoc: appHtml }),
      async () => {
        await addFrame('near', {})
        await page.locator('#near').evaluate(({ contentDocument }: HTMLIFrameElement, html) => {
          contentDocument!.write(html)
          contentDocument!.close()
        }, appHtml)
      },
      () =>
        addFrame('near', {
          sandbox: 'allow-scripts',
          src: server.page(`<div id="root"></div><script src="${script}"></script>`),
        }),
    ]
    for (const fill of fills) {
      await fill()
      await apply('Hide', 'Counter#pears', 1)
      await expectCounters(near, ['Apples'])
      await removeFrame('near')
      await expect(searchbox).toBeHidden()
    }
  })

  await test.step('as in Storybook, a development preview comes before the React around it', async () => {
    await page.goto(server.app('counter', { build: 'production' }))
    await addFrame('near', { src: server.app('counter', { react: 18 }).replace('?', '?story=1&') })
    await expect(choices).toHaveText(['Top frame', '/apps/counter (counter)'])
    await expect(frameChooser.getByRole('option', { selected: true })).toHaveText(/\/apps\/counter/)
    // The rule that an earlier frame at this path was given is not the top frame's.
    await expectCounters(near, ['Pears'])
    await expectCounters(page, BOTH)
  })
})
