export interface Advice {
  headline: string
  remedy: string
  /** Whether a reload may help. */
  offersReload: boolean
}

const STORES =
  /^https:\/\/(?:chromewebstore\.google\.com|chrome\.google\.com\/webstore|addons\.mozilla\.org)\//

export const ORPHANED: Advice = {
  headline: 'Fiberscope was updated or switched off.',
  remedy: 'Close DevTools, reload the page, and open DevTools again.',
  offersReload: false,
}

export const NO_REACT: Advice = {
  headline: 'No React on this page.',
  remedy: 'Open a page that uses React 16.8 or later. The tree appears as soon as it renders, in any frame.',
  offersReload: false,
}

/** For a page that runs none of our scripts. `address` is undefined if the browser refused to read it. */
export function adviceForUnreachable(address: unknown): Advice {
  if (typeof address === 'string' && address.startsWith('file:')) {
    return {
      headline: 'Fiberscope is not running in this file.',
      remedy: 'Allow access to file URLs on the extension’s details page, then reload.',
      offersReload: true,
    }
  }
  if (typeof address !== 'string' || !/^https?:/.test(address) || STORES.test(address)) {
    return {
      headline: 'The browser keeps extensions out of this page.',
      remedy:
        'That goes for its own pages, error pages and its extension store. Go to your app, and the tree appears. ' +
        'For a local file, first allow access to file URLs on the extension’s details page.',
      offersReload: false,
    }
  }
  return {
    headline: 'Reload the page to inspect it.',
    remedy:
      'It was opened before Fiberscope was installed or updated. ' +
      'If a reload does not help, allow the extension on this site in the browser’s extensions menu.',
    offersReload: true,
  }
}
