import type { Connect } from 'vite'

/**
 * With `bundledDev`, Vite writes a hot update anew at each request, from the files as they are by then. This lets the
 * browser keep the text that ran, which is the one that stack frames point into. It still asks for every update.
 */
export const keepPatches: Connect.NextHandleFunction = ({ url }, response, next) => {
  if (url?.includes('hmr_patch.js?')) {
    const setHeader = response.setHeader.bind(response)
    response.setHeader = (name, value) => setHeader(name, /^cache-control$/i.test(name) ? 'no-cache' : value)
  }
  next()
}
