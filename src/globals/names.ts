// The globals that the build binds to the browser's own. See scripts/bind-globals.ts.

/** Where a page's originals are saved. A string, since code that comes late cannot trust `Symbol` until it has found this. */
export const ORIGINALS_KEY = '__fiberscopeOriginals'

/** Every JavaScript engine has these. */
export const LANGUAGE: readonly string[] = (
  'Array ArrayBuffer BigInt Boolean DataView Date Error FinalizationRegistry Float64Array Function Int8Array ' +
  'Int32Array JSON Map Math Number Object Promise Proxy RangeError Reflect RegExp Set String Symbol SyntaxError ' +
  'TypeError Uint8Array Uint16Array Uint32Array WeakMap WeakRef WeakSet decodeURI decodeURIComponent ' +
  'encodeURI encodeURIComponent isNaN parseFloat parseInt'
).split(' ')

/** Prototype.js and MooTools put functions of their own here, which do something else. */
export const STATICS: readonly string[] =
  'Array.from JSON.parse JSON.stringify Object.entries Object.keys Object.values'.split(' ')

export const PLATFORM: readonly string[] = (
  'Blob URL addEventListener atob btoa cancelAnimationFrame clearInterval clearTimeout fetch getComputedStyle ' +
  'matchMedia performance queueMicrotask removeEventListener requestAnimationFrame setInterval setTimeout'
).split(' ')

/**
 * A browser builds each of these classes when it is first read, which takes kilobytes in every frame. They can be
 * found again from an instance, so they are not read until they are needed.
 */
export const DOM_CLASSES: readonly string[] = (
  'Comment CustomEvent Document DOMRect Element Event EventTarget HTMLDialogElement ' +
  'HTMLElement HTMLInputElement Node Range ShadowRoot Text Window'
).split(' ')

/** These too are read only when they are needed, since nothing but a polyfill takes such a name. */
export const RARELY_REPLACED: readonly string[] = /* @__PURE__ */ (
  'AbortController AbortSignal CSS CSSStyleSheet DOMException FormData MessageChannel MutationObserver ' +
  'PerformanceObserver ResizeObserver TextDecoder TextEncoder URLSearchParams'
).split(' ')
