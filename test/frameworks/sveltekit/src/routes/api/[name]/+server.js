export const GET = ({ params: { name } }) =>
  Response.json({ name, owner: 'Zoë' }, { status: name === 'gone' ? 404 : 200 })
