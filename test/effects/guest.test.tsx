/** @jsxRuntime classic */
/* oxlint-disable react-hooks/exhaustive-deps -- the loop is under test */
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { EffectHistory } from '../../src/backend/effects/effect-history.ts'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { activePatches } from '../../src/fiber/patches.ts'
import { forgetHook, loadReact } from '../fiber/reacts.ts'
import { record } from '../renders/record.ts'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc') as () => void
const sleep = () => new Promise((resolve) => setTimeout(resolve, 1))

test.each(['panel', 'recording', 'stopped recording'])(
  'a %s keeps no value of a loop that was unmounted, and no setter changes',
  async (observer) => {
    forgetHook()
    installHook()
    const { React, mount } = loadReact(19, 'production')
    const values: WeakRef<object>[] = []
    let hasSetterChanged = false
    function Report() {
      const [, setRows] = React.useState<object>()
      const filter = { year: 2026 }
      values.push(new WeakRef(filter))
      const firstSetter = React.useRef(setRows)
      hasSetterChanged ||= firstSetter.current !== setRows
      React.useEffect(() => void sleep().then(() => setRows({ filter })), [filter])
      return null
    }
    const app = mount(<Report />)
    const before = [activePatches(), setTimeout, fetch]
    const recording = observer === 'panel' ? null : record(app)
    const stop = recording ? () => recording.stop() : new EffectHistory().start()
    await expect.poll(() => values.length).toBeGreaterThan(12)
    // React itself keeps the previous tree, and a late update until its next render.
    for (const title of ['a', 'b', 'c']) {
      app.render(<p title={title} />)
      await sleep()
    }
    if (observer === 'stopped recording') stop()

    await expect.poll(() => (collectGarbage(), values.filter((each) => each.deref()).length)).toBe(0)
    stop()
    if (recording) expect(recording.findings().map(({ kind }) => kind)).toContain('effect-loop')
    expect(hasSetterChanged).toBe(false)
    expect([activePatches(), setTimeout, fetch]).toEqual(before)
  },
)
