import { expect, test } from 'vitest'
import { adviceForUnreachable } from '../../extension/panel/advice.ts'

test.each([
  ['https://shop.test/', /^Reload/, true],
  ['https://shop.test/?from=https://addons.mozilla.org/', /^Reload/, true],
  ['file:///app/index.html', /this file/, true],
  ['https://chromewebstore.google.com/', /keeps extensions out/, false],
  ['https://addons.mozilla.org/firefox/', /keeps extensions out/, false],
  ['chrome://version/', /keeps extensions out/, false],
  [undefined, /keeps extensions out/, false],
])('a silent page at %s', (address, headline, offersReload) => {
  expect(adviceForUnreachable(address)).toMatchObject({
    headline: expect.stringMatching(headline),
    offersReload,
  })
})
