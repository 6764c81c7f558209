import assert from 'node:assert/strict'
import { cleanUp } from '../../services/support/cleanup'
import { dataName, startSite } from '../app/site'
import { race } from '../measure'

// Two servers take turns: one on the catalogue, one on ten copies of it, each album with three reviews.
// Both show as many items, or the ratio would measure the page and not the data behind it.
const PAGES = {
  Albums: '/albums',
  ByTitleReversed: '/albums?sort=-title',
  ByArtist: '/albums?sort=artist',
  ByYear: '/albums?sort=-year',
  ByAdded: '/albums?sort=-createdAt',
  Search: '/albums?title=the',
  SearchInVain: '/albums?title=zzz',
  Genre: '/albums?genre=Rock',
  LatePage: ['/albums?page=14', '/albums?page=144'],
  Album: '/albums/1',
  Artists: '/artists',
  ArtistSearch: '/artists?name=e',
  Artist: '/artists/1',
  Reviews: '/reviews',
}

export default async function growth() {
  try {
    const [small] = (await startSite()).apps
    const [large] = (await startSite({ times: 10 })).apps
    const figures = [...(await compare(small, large, 'warm')), ...(await compare(small, large, 'cold'))]
    const value = Math.max(...figures.map((figure) => figure.value))
    return [
      {
        name: 'tenfoldWorst',
        value,
        meaning: `the highest of the next ${figures.length}, on ${dataName}`,
        target: '1.5 or less',
      },
      ...figures,
    ]
  } finally {
    await cleanUp()
  }
}

/** Cold, the cell cache is emptied as each request arrives. */
async function compare(small, large, cache) {
  for (const app of [small, large]) await app.probe(cache)
  const figures = []
  for (const [name, paths] of Object.entries(PAGES)) {
    const [smallPath, largePath = smallPath] = [paths].flat()
    const contenders = { small: () => page(small, smallPath), large: () => page(large, largePath) }
    const items = countItems(await contenders.small())
    assert.equal(countItems(await contenders.large()), items, `${largePath} differs in length`)
    assert.equal(items === 0, name === 'SearchInVain', `${smallPath} shows ${items} items`)

    const ms = await race(contenders, { rounds: 31, warmUp: figures.length === 0 ? 60 : 5 })
    figures.push({
      name: `tenfold${name}${cache === 'cold' ? 'Cold' : ''}`,
      value: ms.large / ms.small,
      meaning: `${largePath}, ${cache}: ${ms.large.toFixed(1)} ms at ten times the size over ${ms.small.toFixed(1)} ms`,
      target: '1.5 or less',
    })
  }
  assert.equal((await large.probe(cache)).cacheBytes === 0, cache === 'cold', `The cache was not ${cache}`)
  return figures
}

async function page({ url }, path) {
  const response = await fetch(url + path, { headers: { 'accept-encoding': 'identity' } })
  assert.equal(response.status, 200, path)
  return response.text()
}

const countItems = (html) => html.match(/<a [^>]*href="\/(albums|artists)\/\d+"/g)?.length ?? 0
