// Both ends of the bridge parse each message once, so this counts all that crosses it. It loads ahead of
// Fiberscope, which keeps the `JSON.parse` that it finds if that looks like the browser's, as a proxy does.
const page = Object.assign(globalThis, { traffic: 0 })
JSON.parse = new Proxy(JSON.parse, {
  apply(parse, _, [text, reviver]) {
    if (typeof text === 'string' && text.startsWith('{"protocol"')) page.traffic += text.length
    return parse(text, reviver)
  },
})
