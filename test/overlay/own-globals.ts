/**
 * Runs in a page. It does what classic scripts do with `function Map() {}`, to nearly every class and function of the
 * browser, and what Prototype.js and MooTools do to arrays and objects. React cannot render after this.
 */
export function replaceGlobals(): void {
  // No page lives without the first, and only a polyfill replaces the second.
  const spared =
    /^(Object|Array|Function|String|Number|Error|Promise|eval)$|^(Abort|CSSStyle|DOMExc|FormData|MessageCh|Text..coder|URLSearch)|Observer$/
  const { getOwnPropertyNames, defineProperty } = Object
  for (const name of getOwnPropertyNames(window)) {
    if (!spared.test(name) && typeof Reflect.get(window, name) === 'function')
      defineProperty(window, name, { value: function () {} })
  }
  Object.assign(window, { innerWidth: 5, innerHeight: 5, performance: 0.98 })
  Object.assign(Array, { from: (list: unknown) => [list] })
  Object.assign(Array.prototype, { toJSON: () => 'an array' })
  Object.assign(Object.prototype, { extend() {} })
}
