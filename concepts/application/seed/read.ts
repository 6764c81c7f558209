import { readFile } from 'node:fs/promises'
import { json } from 'cellway/formats/json'

export async function readCatalogue(path: string): Promise<unknown> {
  try {
    return json.decode(await readFile(path))
  } catch (error) {
    // The causes below this one say the same again.
    throw new Error(`Nothing was loaded from ${path}:`, {
      cause: error instanceof Error ? error.message : error,
    })
  }
}
