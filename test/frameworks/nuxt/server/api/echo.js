export default defineEventHandler((event) => {
  const { cookie, authorization, 'content-type': type } = getHeaders(event)
  return { cookie, authorization, type }
})
