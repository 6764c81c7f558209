import { readFile } from 'node:fs/promises'
import { json } from 'cellway/formats/json'

export async function readCatalogue(path: string): Promise<unknown> {
  try {
    return json.decode(await readFile(path))
  } catch (cause) {
    throw new Error(`Nothing was loaded from ${path}:`, { cause })
  }
}
