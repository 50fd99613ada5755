const { transformSync } = require('esbuild')

/** Compiles TSX for webpack, and hands on the source map as Babel's loader would. */
module.exports = function tsxLoader(source) {
  const options = { loader: 'tsx', jsx: 'automatic', sourcemap: true, sourcefile: this.resourcePath }
  const { code, map } = transformSync(source, options)
  this.callback(null, code, JSON.parse(map))
}
