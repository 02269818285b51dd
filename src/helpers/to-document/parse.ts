// Under Trusted Types `DOMParser` takes no plain text, and a page may close each other way in turn.
export type Type = 'text/html' | 'text/xml' | 'application/xhtml+xml'

interface Policy {
  createHTML(text: string): string
}
interface Page {
  trustedTypes?: { createPolicy(name: string, rules: Policy): Policy }
}
interface Sanitizing {
  parseHTML(text: string, options: object): Document
}

/**
 * This policy lets any markup through. That is safe because it is used only here, for documents
 * that run no scripts.
 */
let policy: Policy | undefined

const withPolicy = (text: string, type: Type): Document => {
  policy ??= (globalThis as Page).trustedTypes?.createPolicy('fetchlet', {
    createHTML: (html) => html,
  })
  return new DOMParser().parseFromString(policy?.createHTML(text) ?? text, type)
}

const plainly = (text: string, type: Type): Document => new DOMParser().parseFromString(text, type)

/** This needs `blob:` under the page's `connect-src`. */
const byRequest = (text: string, type: Type): Promise<Document> =>
  new Promise((resolve, reject) => {
    const url = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }))
    const xhr = new XMLHttpRequest()
    xhr.open('GET', url)
    xhr.responseType = 'document'
    xhr.onloadend = () => {
      URL.revokeObjectURL(url)
      if (xhr.response) resolve(xhr.response)
      else reject()
    }
    xhr.send()
  })

/** This drops scripts, frames and event handlers, so it comes last. */
const sanitized = (text: string, type: Type): Document | undefined =>
  type === 'text/html'
    ? (Document as object as Sanitizing).parseHTML(text, { sanitizer: { removeElements: [] } })
    : undefined

export const parseMarkup = async (text: string, type: Type): Promise<Document> => {
  for (const parse of [withPolicy, plainly, byRequest, sanitized]) {
    try {
      const parsed = await parse(text, type)
      if (parsed) return parsed
    } catch {
      // The page refuses this way.
    }
  }
  throw new TypeError(
    "toDocument: this page's Content-Security-Policy allows no way to parse markup",
  )
}
