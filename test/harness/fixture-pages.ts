export interface Reply {
  body: string | Uint8Array
  status?: number
  /** The content type defaults to that of the path's extension, or to HTML. */
  headers?: Record<string, string>
}

export interface PageOptions {
  /** Classic scripts that run before the app, such as /dist/global.js. */
  scripts?: string[]
  /** Serves the page under STRICT_CSP. */
  csp?: boolean
}

export const CSP_NONCE = 'fixture'

/** Scripts and styles by nonce alone, and Trusted Types with no policy allowed. */
export const STRICT_CSP = [
  "default-src 'self'",
  `script-src 'nonce-${CSP_NONCE}'`,
  `style-src 'nonce-${CSP_NONCE}'`,
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ')

function script(src: string, type = 'text/javascript'): string {
  return `<script type="${type}" nonce="${CSP_NONCE}" src="${src}"></script>`
}

function page(title: string, head: string, body: string, { scripts = [], csp }: PageOptions): Reply {
  return {
    headers: csp ? { 'content-security-policy': STRICT_CSP } : {},
    body: `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${scripts.map((src) => script(src)).join('')}${head}
</head>
<body>${body}</body>
</html>`,
  }
}

export function appPage(title: string, bundlePath: string, options: PageOptions): Reply {
  return page(title, script(bundlePath, 'module'), '<div id="root"></div>', options)
}

export function swaggerPage(options: PageOptions): Reply {
  return page(
    'Swagger UI',
    `<link rel="stylesheet" nonce="${CSP_NONCE}" href="/swagger/swagger-ui.css">`,
    `<div id="root"></div>${script('/swagger/swagger-ui-bundle.js')}
<script nonce="${CSP_NONCE}">
  SwaggerUIBundle({ dom_id: '#root', url: '/static/openapi.json', validatorUrl: null })
</script>`,
    options,
  )
}
