import { serveImage } from 'cellway/image'
import { uploads } from '@/concepts/album/covers'

export async function GET(_request: Request, { params }: { params: Promise<{ key: string }> }) {
  return serveImage(uploads, (await params).key)
}
