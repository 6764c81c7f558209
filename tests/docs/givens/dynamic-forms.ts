export declare function citiesOf(country?: string): Promise<{ value: string; label: string }[]>
export declare function firstArtistsLike(text: string): Promise<{ id: number; name: string }[]>
