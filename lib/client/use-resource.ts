'use client'

import { useLayoutEffect, useRef, useState } from 'react'
import useSWR, { unstable_serialize as serialize, type SWRConfiguration, type SWRResponse } from 'swr'
import type { Representer, Types } from '../representer/types.ts'
import { client, type Client } from './client.ts'
import type { ApiError } from './errors.ts'

interface Options<Data> extends Omit<SWRConfiguration<Data, ApiError>, 'fallbackData' | 'fetcher'> {
  /** What the server already has, from `representer.view(model)`. With it, nothing is fetched on mount. */
  initial?: Data
  /** The default reads JSON from the page's origin. */
  client?: Client
}

/**
 * SWR for one resource, read through its representer. A `url` of null fetches nothing.
 *
 * @example
 * const { data } = useResource(AlbumRepresenter, `/api/albums/${initial.id}`, { initial, refreshInterval: 10_000 })
 */
export function useResource<Of extends Types>(
  representer: Representer<Of>,
  url: string | null,
  options: Options<NoInfer<Of['view']>> & { initial: object },
): SWRResponse<Of['view'], ApiError> & { data: Of['view'] }
export function useResource<Of extends Types>(
  representer: Representer<Of>,
  url: string | null,
  options?: Options<NoInfer<Of['view']>>,
): SWRResponse<Of['view'], ApiError>
export function useResource(
  representer: Representer,
  url: string | null,
  { initial, client: api = client(), ...config }: Options<unknown> = {},
): SWRResponse<unknown, ApiError> {
  const rendered = initial === undefined ? undefined : serialize([initial])
  // `initial` stands for the address it came with. Any other, such as a search being typed, has to be fetched.
  const [given, setGiven] = useState({ rendered, url })
  if (given.rendered !== rendered) setGiven({ rendered, url })
  const isRendered = rendered !== undefined && (given.rendered !== rendered || given.url === url)

  const resource = useSWR(url, (address: string) => api.get(representer, address), {
    ...(initial !== undefined && { fallbackData: initial, revalidateIfStale: !isRendered }),
    ...config,
  })

  // SWR prefers its cache to `fallbackData`, but a new render from the server, as after a form, is the newer one.
  const adopt = useRef(() => {})
  useLayoutEffect(() => {
    adopt.current = () => void resource.mutate(initial, { revalidate: false })
  })
  useLayoutEffect(() => {
    if (rendered !== undefined) adopt.current()
  }, [rendered])

  return resource
}
