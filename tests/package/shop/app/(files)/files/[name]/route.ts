export { GET } from '../../../api/export/route'

export async function POST(request: Request) {
  const file = (await request.formData()).get('file')
  return Response.json({
    method: request.method,
    size: file instanceof File && file.size,
    relayed: request.headers.has('cellway-relayed'),
  })
}

export const PUT = POST
