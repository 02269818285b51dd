// An API's `paths`, in the shape that openapi-typescript gives.
type None = { query?: never; header?: never; path?: never; cookie?: never }
type Answer<Content> = { headers: { [name: string]: unknown }; content: Content }
type Json<Body> = Answer<{ 'application/json': Body }>

export interface Book {
  id: number
  title: string
}

type Read<Value> = { readonly $read: Value }
type Write<Value> = { readonly $write: Value }
interface Member {
  id: Read<number>
  password?: Write<string>
  name: string
  friends?: Member[]
}
interface Order {
  email: string
  address?: { city?: string; zip?: string } | ''
  items?: { sku: string; count?: number }[]
  notes?: Record<string, string>
}

export interface paths {
  '/members': {
    parameters: None
    get: {
      parameters: {
        query?: { joined?: { gte?: string } | number }
        header?: { 'x-page'?: number; 'x-old'?: string | null }
      }
      responses: { 200: Answer<{ 'application/json': Member[]; 'text/csv': string }> }
    }
    post: {
      parameters: None
      requestBody: { content: { 'application/json': Member } }
      responses: { 200: Json<Member> }
    }
    put: {
      parameters: None
      requestBody: { content: { 'application/json': string | null } }
      responses: { 204: { content?: never } }
    }
  }
  '/orders': {
    parameters: None
    post: {
      parameters: None
      requestBody: { content: { 'application/x-www-form-urlencoded': Order } }
      responses: { 204: { content?: never } }
    }
  }
  '/emoji/:smile': { parameters: None; get: { parameters: None; responses: { 200: Json<string> } } }
  '/books': {
    parameters: None
    get: {
      parameters: { query?: { tag?: string[]; sort?: 'new' | 'old' }; header?: never; path?: never }
      requestBody?: never
      responses: { 200: Json<Book[]> }
    }
    post: {
      parameters: { query?: never; header: { 'x-request-id': string }; path?: never }
      requestBody: { content: { 'application/json': { title: string } } }
      responses: {
        201: Json<Book>
        409: Json<{ taken: string }>
        '5XX': Answer<{ 'text/html': string }>
      }
    }
    delete?: never
  }
  '/books/{id}': {
    parameters: None
    get: {
      parameters: { query?: never; header?: never; path: { id: number } }
      responses: {
        200: Json<Book>
        404: Json<{ missing: number }>
        default: Json<{ message: string }>
      }
    }
    delete: {
      parameters: { query?: never; header?: never; path: { id: number } }
      requestBody?: never
      responses: { 204: { headers: { [name: string]: unknown }; content?: never } }
    }
  }
  '/cover': {
    parameters: None
    get: { parameters: None; responses: { 200: Answer<{ 'image/png': string }> } }
    put: {
      parameters: None
      requestBody: { content: { 'multipart/form-data': { file: string; pages: number } } }
      responses: { 200: Answer<{ 'text/plain': string }> }
    }
  }
  '/login': {
    parameters: None
    post: {
      parameters: { query: { next: string }; header?: never; path?: never }
      requestBody?: { content: { 'application/x-www-form-urlencoded': { user: string } } }
      responses: { 200: Json<{ token: string }>; 204: { content?: never } }
    }
  }
}
