import type { Cell } from 'cellway'
import type { ListedAlbum } from '@/concepts/album/finder'
import type { Album } from '@/concepts/album/table'
import type { Artist } from '@/concepts/artist/table'

export declare const album: ListedAlbum & Album
export declare const ArtistItem: Cell<{ model: Artist }>
