export interface DevServer {
  /** A folder of projects/. */
  project: string
  /** A script for Node, and its arguments. */
  command: string
  env?: Record<string, string>
  /** The path of the page to open. */
  page?: string
  /** The frame that holds the app, if the page itself does not. */
  frame?: string
  /** Whether a click on a location opens the editor. */
  opensEditor: boolean
  /** Set if neither the Vite plugin nor the loader has the modules note their variables. */
  lacksNotes?: true
  /** Whether the browser's cache is off, as with DevTools' "Disable cache". */
  isUncached?: true
}

const vite = (folder: string) =>
  `node_modules/${folder}/bin/vite.js --host 127.0.0.1 --port PORT --strictPort`
const next = 'node_modules/next/dist/bin/next dev --hostname 127.0.0.1 --port PORT'
const webpack = 'node_modules/webpack/bin/webpack.js serve --host 127.0.0.1 --port PORT --devtool'
const LOADER_UNCACHED = { env: { LOADER: '1' }, isUncached: true } as const

export const DEV_SERVERS: Record<string, DevServer> = {
  next: { project: 'next', command: next, opensEditor: true, lacksNotes: true },
  'next-loader-uncached': { project: 'next', command: next, opensEditor: true, ...LOADER_UNCACHED },
  'next-webpack': { project: 'next', command: `${next} --webpack`, opensEditor: true, lacksNotes: true },
  vite6: { project: 'vite7', command: vite('vite6'), opensEditor: true },
  vite7: { project: 'vite7', command: vite('vite'), opensEditor: true },
  vite8: { project: 'vite8', command: vite('vite'), opensEditor: true },
  'vite8-bundled': { project: 'vite8', command: vite('vite'), env: { BUNDLED_DEV: '1' }, opensEditor: true },
  'react-router': {
    project: 'react-router',
    command: 'node_modules/@react-router/dev/bin.js dev --host 127.0.0.1 --port PORT --strictPort',
    opensEditor: true,
  },
  storybook: {
    project: 'storybook',
    command:
      'node_modules/.bin/storybook dev --host 127.0.0.1 --port PORT --exact-port --ci --no-version-updates --disable-telemetry',
    page: '/?path=/story/shop--orders',
    frame: '#storybook-preview-iframe',
    opensEditor: true,
  },
  'webpack-source-map': {
    project: 'webpack',
    command: `${webpack} source-map`,
    opensEditor: false,
    lacksNotes: true,
  },
  'webpack-loader-uncached': {
    project: 'webpack',
    command: `${webpack} source-map`,
    opensEditor: false,
    ...LOADER_UNCACHED,
  },
  'webpack-eval': {
    project: 'webpack',
    command: `${webpack} eval-source-map`,
    opensEditor: false,
    lacksNotes: true,
  },
}
