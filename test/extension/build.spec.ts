import { readdirSync, readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import webExt from 'web-ext'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'

for (const browser of ['chrome', 'firefox']) {
  test(`the ${browser} zip holds its folder, with the icons, and asks for no more than it needs`, () => {
    const files = unzipSync(readFileSync(projectPath('dist', `fiberscope-${browser}.zip`)))
    const inFolder = readdirSync(projectPath('dist', browser), { recursive: true, withFileTypes: true })
    expect(Object.keys(files)).toHaveLength(inFolder.filter((entry) => entry.isFile()).length)

    const manifest = JSON.parse(Buffer.from(files['manifest.json']!).toString())
    expect(Object.entries(manifest).filter(([key]) => /permissions|resources|connectable/.test(key))).toEqual(
      [
        ['permissions', ['storage', 'scripting']],
        ['host_permissions', ['<all_urls>']],
        ...(browser === 'chrome'
          ? [['web_accessible_resources', [{ resources: ['request.html'], matches: ['<all_urls>'] }]]]
          : []),
      ],
    )
    const inEveryFrame = (manifest.content_scripts as { js: string[] }[]).flatMap(({ js }) => js)
    expect(inEveryFrame.reduce((sum, path) => sum + files[path]!.length, 0)).toBeLessThanOrEqual(8000)
    // A PNG gives its width at byte 16.
    const widths = Object.values<string>(manifest.icons).map((path) =>
      Buffer.from(files[path]!).readUInt32BE(16),
    )
    expect(widths).toEqual([16, 32, 48, 128])
  })
}

test('web-ext lint finds no error', async () => {
  const options = { sourceDir: projectPath('dist/firefox'), output: 'none' }
  const { errors } = await webExt.cmd.lint(options, { shouldExitProgram: false })
  expect(errors).toEqual([])
})
