export default defineEventHandler((event) => {
  if (getRouterParam(event, 'id') !== '1')
    throw createError({ status: 404, message: 'No such user' })
  return { name: 'Zoë' }
})
